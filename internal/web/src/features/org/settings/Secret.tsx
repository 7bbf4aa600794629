import { Copy } from "lucide-react";
import { ActionButton, Button } from "@/ui/Button";
import { Dialog, openDialog, useCloseDialog } from "@/ui/Dialog";
import { Field } from "@/ui/Field";
import { toast } from "@/ui/toasts";

/** Shows a secret that the server gives only once. */
export function showSecret(name: string, secret?: string): void {
  if (secret) openDialog(<SecretDialog name={name} secret={secret} />);
  // The repeat of a request whose answer was lost has none.
  else toast("It was made, but its secret was lost with the connection. Rotate it to get a new one.", { failed: true });
}

function SecretDialog({ name, secret }: { name: string; secret: string }) {
  return (
    <Dialog title="Copy it now">
      <Field
        label={name}
        name="secret"
        hint="It will not be shown again."
        value={secret}
        onFocus={({ target }) => target.select()}
        readOnly
        autoFocus
      />
      <div className="form-buttons">
        <ActionButton
          icon={<Copy />}
          action={() => navigator.clipboard.writeText(secret).then(() => toast("It is copied."))}
        >
          Copy
        </ActionButton>
        <Button tone="primary" onPress={useCloseDialog()}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
