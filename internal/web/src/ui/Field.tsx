import { use, useId, type ComponentProps, type ReactNode } from "react";
import { describeField } from "@/api/errors";
import { isSubmitKey } from "@/lib/hooks";
import { FieldErrors, fieldName } from "./Form";

type Labelled = { label: string; name: string; hint?: ReactNode };
type ControlProps = { id: string; name: string; "aria-describedby"?: string; "aria-invalid"?: true };

function Labelled({ label, name, hint, children }: Labelled & { children: (control: ControlProps) => ReactNode }) {
  const id = useId();
  const error = use(FieldErrors).find((field) => fieldName(field) === name);
  const note = error ? describeField(error) : hint;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, name, "aria-describedby": note ? `${id}-note` : undefined, "aria-invalid": error && true })}
      {note && (
        <p id={`${id}-note`} className={error ? "field-error" : "field-hint"} role={error && "alert"}>
          {note}
        </p>
      )}
    </div>
  );
}

export function Field({ label, name, hint, ...input }: Labelled & ComponentProps<"input">) {
  return (
    <Labelled label={label} name={name} hint={hint}>
      {(control) => <input className="input" autoComplete="off" {...control} {...input} />}
    </Labelled>
  );
}

export function TextAreaField({ label, name, hint, ...input }: Labelled & ComponentProps<"textarea">) {
  return (
    <Labelled label={label} name={name} hint={hint}>
      {(control) => (
        <textarea
          className="input"
          dir="auto"
          rows={3}
          onKeyDown={(event) => isSubmitKey(event) && event.currentTarget.form?.requestSubmit()}
          {...control}
          {...input}
        />
      )}
    </Labelled>
  );
}

export type Choice = { id: string; label: string };

export function Select({ choices, ...input }: { choices: readonly Choice[] } & ComponentProps<"select">) {
  return (
    <span className="select">
      <select className="input" {...input}>
        {choices.map(({ id, label }) => (
          <option key={id} value={id}>
            {label}
          </option>
        ))}
      </select>
    </span>
  );
}

export function SelectField({ label, name, hint, ...select }: Labelled & ComponentProps<typeof Select>) {
  return (
    <Labelled label={label} name={name} hint={hint}>
      {(control) => <Select {...control} {...select} />}
    </Labelled>
  );
}

export function Checkbox({ label, hint, ...input }: { label: string; hint?: string } & ComponentProps<"input">) {
  const id = useId();
  return (
    <div className="checkbox">
      <input id={id} type="checkbox" aria-describedby={hint && `${id}-hint`} {...input} />
      <label htmlFor={id}>{label}</label>
      {hint && (
        <p id={`${id}-hint`} className="field-hint">
          {hint}
        </p>
      )}
    </div>
  );
}
