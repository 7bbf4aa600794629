import { Copy } from "lucide-react";
import { ActionButton, Button } from "@/ui/Button";
import { Dialog, openDialog, useCloseDialog } from "@/ui/Dialog";
import { Field } from "@/ui/Field";
import { toast } from "@/ui/toasts";

/** Shows a secret that the server gives only once. */
export function showSecret(name: string, secret = ""): void {
  openDialog(<SecretDialog name={name} secret={secret} />);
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
