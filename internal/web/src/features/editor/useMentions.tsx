import { keepPreviousData, skipToken, useQuery } from "@tanstack/react-query";
import { useId, useState, type KeyboardEvent, type RefObject } from "react";
import { flushSync } from "react-dom";
import { useDebounced } from "@/lib/hooks";
import { fold } from "@/lib/text";
import { stepOf } from "@/ui/listbox";
import type { Option, OptionSource } from "@/ui/Picker";

const shownPeople = 6;

/** An @ that starts a word, and what is typed of a name after it. */
const started = /(?<![\w@/])@([\w.-]*)$/;

/** Completes a name after an @ in a textarea. */
export function useMentions(
  input: RefObject<HTMLTextAreaElement | null>,
  value: string,
  onChange: (value: string) => void,
  source?: OptionSource,
) {
  const id = useId();
  const [caret, setCaret] = useState<number>();
  const [active, setActive] = useState(0);
  const [dismissedAt, setDismissedAt] = useState<number>();

  const match = caret === undefined ? null : started.exec(value.slice(0, caret));
  const typed = match && match.index !== dismissedAt ? match[1] : undefined;
  const search = useDebounced(typed, 80);
  const { data = [] } = useQuery({
    queryKey: [...(source?.queryKey ?? []), "options", search],
    queryFn: source && search !== undefined ? () => source.load(search) : skipToken,
    placeholderData: keepPreviousData,
  });
  const people =
    typed === undefined
      ? []
      : data.filter(({ label, hint }) => fold(`${label} ${hint}`).includes(fold(typed))).slice(0, shownPeople);
  const index = Math.min(active, people.length - 1);

  function insert(person: Option | undefined) {
    if (!person || !match) return;
    const before = `${value.slice(0, match.index)}@${person.label} `;
    flushSync(() => onChange(before + value.slice(caret).replace(/^ /, "")));
    input.current?.setSelectionRange(before.length, before.length);
    setCaret(before.length);
    setActive(0);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (people.length === 0 || event.nativeEvent.isComposing) return;
    if (event.key === "Enter" || event.key === "Tab") insert(people[index]);
    else if (event.key === "Escape") setDismissedAt(match?.index);
    else return setActive(stepOf(event, index, people.length));
    event.preventDefault();
    event.stopPropagation();
  }

  const list = people.length > 0 && (
    <div id={id} className="popover menu mentions" role="listbox" aria-label="People">
      {people.map((person, at) => (
        <button
          key={person.id}
          id={`${id}-${at}`}
          type="button"
          className="menu-item"
          role="option"
          aria-selected={at === index}
          tabIndex={-1}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => insert(person)}
        >
          {person.icon} {person.label} <span className="small truncate">{person.hint}</span>
        </button>
      ))}
    </div>
  );

  return {
    list,
    onKeyDown,
    follow: () => setCaret(input.current?.selectionStart),
    attributes: {
      "aria-controls": list ? id : undefined,
      "aria-activedescendant": list ? `${id}-${index}` : undefined,
      onBlur: () => setCaret(undefined),
    },
  };
}
