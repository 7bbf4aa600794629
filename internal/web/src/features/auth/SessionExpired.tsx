import { sessionState, signIn } from "@/api/session";
import type { Profile } from "@/api/types";
import { useStore } from "@/lib/store";
import { Dialog } from "@/ui/Dialog";
import { Form } from "@/ui/Form";
import { PasswordField } from "./fields";
import { Providers } from "./Providers";

/** Asks for a new sign-in on top of the app, so that everything on screen stays as it is. */
export function SessionExpired({ me }: { me?: Profile }) {
  if (useStore(sessionState) !== "expired") return null;
  const next = location.pathname + location.search;
  const other = (
    <a className="link small grow" href={`/sign-in?${new URLSearchParams({ next })}`}>
      {me ? "Use another account" : "Sign in"}
    </a>
  );
  return (
    <Dialog title="Sign in again" required>
      <p className="muted">Your session has ended. Sign in to go on where you were.</p>
      <Providers next={next} />
      {me?.hasPassword ? (
        <Form submit="Sign in" footer={other} onSubmit={(values) => signIn(me.username, values.text("password"))}>
          <PasswordField label={`Password for ${me.username}`} autoFocus />
        </Form>
      ) : (
        other
      )}
    </Dialog>
  );
}
