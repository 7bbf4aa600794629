import { createContext, useState, type ReactNode, type SubmitEvent } from "react";
import { ApiError, messageOf } from "@/api/errors";
import type { FieldError } from "@/api/types";
import { Button, type Tone } from "./Button";
import { Notice } from "./Notice";

/** Reads a submitted form's fields by name. */
export class FormValues {
  readonly #data: FormData;

  constructor(form: HTMLFormElement) {
    this.#data = new FormData(form);
  }

  text(name: string): string {
    return String(this.#data.get(name) ?? "");
  }

  number(name: string): number {
    return Number(this.text(name));
  }

  checked(name: string): boolean {
    return this.#data.has(name);
  }

  oneOf<Value extends string>(name: string, choices: readonly Value[]): Value | undefined {
    return choices.find((choice) => choice === this.text(name));
  }
}

/** What the server found wrong with the fields of the surrounding form. */
export const FieldErrors = createContext<FieldError[]>([]);

export function fieldName({ location }: FieldError): string {
  return location.split(".").at(-1) ?? "";
}

export type FormProps = {
  submit: string;
  onSubmit: (values: FormValues, form: HTMLFormElement) => Promise<unknown>;
  onCancel?: () => void;
  tone?: Tone;
  /** Goes before the buttons. */
  footer?: ReactNode;
  label?: string;
  className?: string;
  children?: ReactNode;
};

/** A form that keeps what was typed when it is refused, and shows why beside the field that caused it. */
export function Form({
  submit,
  onSubmit,
  onCancel,
  tone = "primary",
  footer,
  label,
  className = "",
  children,
}: FormProps) {
  const [pending, setPending] = useState(false);
  const [failure, setFailure] = useState<{ message?: string; fields: FieldError[] }>({ fields: [] });

  async function handleSubmit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    // React passes an event on through a portal, to a form around the button that opened it.
    event.stopPropagation();
    if (pending) return;
    const form = event.currentTarget;
    setPending(true);
    setFailure({ fields: [] });
    try {
      await onSubmit(new FormValues(form), form);
    } catch (error) {
      const fields = error instanceof ApiError ? error.fields : [];
      const inputs = fields.map((field) =>
        form.querySelector<HTMLElement>(`.field [name="${CSS.escape(fieldName(field))}"]`),
      );
      const allShown = inputs.length > 0 && inputs.every(Boolean);
      setFailure({ fields, message: allShown ? undefined : messageOf(error) });
      inputs[0]?.focus();
    }
    setPending(false);
  }

  return (
    <form className={`form ${className}`} aria-label={label} onSubmit={handleSubmit}>
      <FieldErrors value={failure.fields}>{children}</FieldErrors>
      {failure.message && <Notice tone="danger">{failure.message}</Notice>}
      <div className="form-buttons">
        {footer}
        {onCancel && (
          <Button tone="quiet" onPress={onCancel}>
            Cancel
          </Button>
        )}
        <Button type="submit" tone={tone} isPending={pending}>
          {submit}
        </Button>
      </div>
    </form>
  );
}
