import { keepPreviousData, skipToken, useQuery, type QueryKey } from "@tanstack/react-query";
import { Check, Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Autocomplete, Input, Menu, MenuItem, MenuTrigger, Popover, TextField } from "react-aria-components";
import { messageOf } from "@/api/errors";
import { useDebounced } from "@/lib/hooks";
import { fold } from "@/lib/text";
import { Scroller } from "./Page";
import { attempt } from "./toasts";

export type Option = { id: string; label: string; icon?: ReactNode; hint?: string };

/** Options that are loaded when the picker opens. With `searches`, they are loaded again for what is typed. */
export type OptionSource = { queryKey: QueryKey; load: (text: string) => Promise<Option[]>; searches?: boolean };

type Props = {
  label: string;
  /** Listed first. With a source, these are the ones that must show whatever it gives, such as those selected. */
  options?: Option[];
  source?: OptionSource;
  selected?: readonly string[];
  /** Whether it stays open for another pick. */
  multiple?: boolean;
  /** Whether the typed text itself can be picked. */
  creates?: boolean;
  /** What it says when it has no options. */
  none?: string;
  onPick: (option: Option) => unknown;
  /** The button that opens it. */
  children: ReactNode;
};

/** A menu that is narrowed by typing. */
export function Picker({ children, ...props }: Props) {
  return (
    <MenuTrigger>
      {children}
      <Popover className="popover picker" placement="bottom start" offset={4} aria-label={props.label}>
        <Options {...props} />
      </Popover>
    </MenuTrigger>
  );
}

function Options({ label, options = [], source, selected, multiple, creates, none, onPick }: Omit<Props, "children">) {
  const [text, setText] = useState("");
  // Taken once, so that the rows keep their places while some are picked.
  const [first] = useState(options);
  const search = useDebounced(source?.searches ? text.trim() : "");
  const loaded = useQuery({
    queryKey: [...(source?.queryKey ?? []), "options", search],
    queryFn: source ? () => source.load(search) : skipToken,
    placeholderData: keepPreviousData,
  });

  const rest = (loaded.data ?? []).filter((option) => !first.some(({ id }) => id === option.id));
  const typed = fold(text.trim());
  const shown = [...first, ...rest].filter((option) => fold(`${option.label} ${option.hint ?? ""}`).includes(typed));
  if (creates && typed && !shown.some((option) => fold(option.label) === typed)) {
    shown.push({ id: text.trim(), label: text.trim(), icon: <Plus />, hint: "New" });
  }

  let empty = "No match";
  if (loaded.isFetching) empty = "Loading…";
  else if (loaded.error) empty = messageOf(loaded.error);
  else if (!typed) empty = none ?? (creates ? "Type to add one" : "Nothing to choose from");

  return (
    <Autocomplete inputValue={text} onInputChange={setText}>
      <TextField aria-label={label} autoFocus>
        <Input className="picker-input" placeholder={`${label}…`} />
      </TextField>
      <Scroller label="Choices" className="picker-choices">
        <Menu
          className="menu"
          aria-label={label}
          items={shown}
          selectionMode={selected && (multiple ? "multiple" : "single")}
          selectedKeys={selected}
          escapeKeyBehavior="none"
          shouldCloseOnSelect={!multiple}
          renderEmptyState={() => <p className="menu-empty">{empty}</p>}
          dependencies={[onPick]}
        >
          {(option) => (
            <MenuItem
              className="menu-item"
              textValue={option.label}
              onAction={() => void attempt(() => onPick(option))}
            >
              {option.icon}
              <span className="truncate">{option.label}</span>
              <span className="grow truncate muted small">{option.hint}</span>
              <Check className="menu-check" />
            </MenuItem>
          )}
        </Menu>
      </Scroller>
    </Autocomplete>
  );
}
