import type { ReactNode } from "react";
import { Form, type FormValues } from "./Form";
import { Scroller } from "./Page";
import { Empty } from "./states";
import { Tabs } from "./Tabs";
import { toast } from "./toasts";

export type SettingsSection = { id: string; label: string; content: ReactNode };

type Props = {
  /** `false` stands for a section that the user may not see. */
  sections: (SettingsSection | false)[];
  current: string;
  link: (section: SettingsSection) => ReactNode;
};

export function SettingsLayout({ sections, current, link }: Props) {
  const shown = sections.filter((section) => section !== false);
  return (
    <div className="settings">
      <Tabs label="Settings">{shown.map(link)}</Tabs>
      <Scroller key={current} label="Content" className="page-body">
        <div className="page-column narrow">
          {shown.find(({ id }) => id === current)?.content ?? (
            <Empty title="There are no such settings">They do not exist, or your role does not include them.</Empty>
          )}
        </div>
      </Scroller>
    </div>
  );
}

/** A setting or an action with its explanation, in a `.rows` list. */
export function SettingRow({ title, text, children }: { title: string; text: ReactNode; children?: ReactNode }) {
  return (
    <li className="list-row setting-row">
      <div className="grow">
        <strong>{title}</strong>
        <p className="muted">{text}</p>
      </div>
      {children}
    </li>
  );
}

type FormProps = { editable?: boolean; onSubmit: (values: FormValues) => Promise<unknown>; children: ReactNode };

/** Whoever may not change the settings sees them with no button. */
export function SettingsForm({ editable = true, onSubmit, children }: FormProps) {
  if (!editable) {
    return (
      <fieldset className="form panel padded" disabled>
        {children}
      </fieldset>
    );
  }
  return (
    <Form className="panel padded" submit="Save" onSubmit={(values) => onSubmit(values).then(() => toast("Saved."))}>
      {children}
    </Form>
  );
}
