import type { ComponentProps, ReactNode } from "react";
import { Button, Dialog, DialogTrigger, Popover } from "react-aria-components";
import { Field } from "@/ui/Field";
import { Form } from "@/ui/Form";
import { Picker } from "@/ui/Picker";
import { attempt } from "@/ui/toasts";

type Props = { name: string; editable: boolean; /** Nothing stands for "None". */ children: ReactNode };

function Property({ name, editable, children, editor }: Props & { editor: (button: ReactNode) => ReactNode }) {
  if (!editable && !children) return null;
  const value = children || <span className="muted">None</span>;
  return (
    <div className="property">
      <dt>{name}</dt>
      <dd>
        {editable ? (
          editor(
            <Button className="property-value">
              <span className="visually-hidden">{name}: </span>
              {value}
            </Button>,
          )
        ) : (
          <span className="property-value">{value}</span>
        )}
      </dd>
    </div>
  );
}

export function PickedProperty({
  name,
  editable,
  children,
  ...picker
}: Props & Omit<ComponentProps<typeof Picker>, "label" | "children">) {
  const editor = (button: ReactNode) => (
    <Picker label={name} {...picker}>
      {button}
    </Picker>
  );
  return (
    <Property name={name} editable={editable} editor={editor}>
      {children}
    </Property>
  );
}

type TypedProps = Props & { type: "date" | "number"; value: string; onSave: (value: string) => Promise<unknown> };

export function TypedProperty({ type, value, onSave, ...property }: TypedProps) {
  const editor = (button: ReactNode) => (
    <DialogTrigger>
      {button}
      <Popover className="popover" placement="bottom start" offset={4}>
        <Dialog className="property-form" aria-label={property.name}>
          {({ close }) => {
            const save = async (typed: string) => {
              close();
              await attempt(() => onSave(typed));
            };
            const clear = type === "date" && value && (
              <Button className="button quiet" onPress={() => save("")}>
                Remove
              </Button>
            );
            return (
              <Form submit="Save" footer={clear} onSubmit={(values) => save(values.text("value"))}>
                <Field
                  label={property.name}
                  name="value"
                  type={type}
                  min={type === "number" ? 0 : undefined}
                  defaultValue={value}
                  autoFocus
                />
              </Form>
            );
          }}
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
  return <Property {...property} editor={editor} />;
}
