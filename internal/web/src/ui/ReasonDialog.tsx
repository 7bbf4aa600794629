import { useDraft } from "@/lib/drafts";
import type { Tone } from "./Button";
import { FormDialog } from "./Dialog";
import { TextAreaField } from "./Field";

type Props = {
  title: string;
  hint: string;
  submit: string;
  tone?: Tone;
  onSubmit: (reason: string) => Promise<unknown>;
};

/** Asks why, for an action whose reason is kept. The title names its draft, so it must name the subject. */
export function ReasonDialog({ title, hint, submit, tone, onSubmit }: Props) {
  const [reason = "", setReason] = useDraft(title);
  return (
    <FormDialog
      title={title}
      submit={submit}
      tone={tone}
      onSubmit={() => onSubmit(reason).then(() => setReason(undefined))}
    >
      <TextAreaField
        label="Reason"
        name="reason"
        hint={hint}
        value={reason}
        onChange={({ target }) => setReason(target.value)}
        autoFocus
        required
      />
    </FormDialog>
  );
}
