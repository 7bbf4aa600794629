import { Ellipsis } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Menu, MenuItem, MenuTrigger, Popover } from "react-aria-components";
import { flushSync } from "react-dom";
import { Button } from "./Button";
import { attempt } from "./toasts";

export type Action = { label: string; icon?: ReactNode; danger?: boolean; run: () => unknown };

type Props = {
  label: string;
  /** `false` stands for an action that is not allowed, so that a list can read `can("x") && {…}`. */
  actions: (Action | false)[];
  trigger?: ReactNode;
};

/** A menu of actions, which is left out if none is allowed. */
export function ActionMenu({ label, actions, trigger }: Props) {
  const [opener, setOpener] = useState<Element | null>(null);
  const allowed = actions.filter((action) => action !== false);
  if (allowed.length === 0) return null;

  // An open menu holds the focus. It closes first, so that a field which the action shows can take it.
  function run(action: Action) {
    flushSync(() => setOpener(null));
    if (opener instanceof HTMLElement) opener.focus();
    void attempt(action.run);
  }

  return (
    <MenuTrigger isOpen={opener !== null} onOpenChange={(open) => setOpener(open ? document.activeElement : null)}>
      {trigger ?? <Button tone="quiet" icon={<Ellipsis />} aria-label={label} />}
      <Popover className="popover" placement="bottom end" offset={4}>
        <Menu className="menu" aria-label={label}>
          {allowed.map((action) => (
            <MenuItem
              key={action.label}
              id={action.label}
              className={`menu-item ${action.danger ? "danger" : ""}`}
              textValue={action.label}
              onAction={() => run(action)}
            >
              {action.icon}
              {action.label}
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
