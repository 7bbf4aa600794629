import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { keys, refresh } from "@/api/cache";
import { api, ok } from "@/api/client";
import { signOut } from "@/api/session";
import type { Profile } from "@/api/types";
import { CodeField, NewPasswordField, PasswordField } from "@/features/auth/fields";
import { orgsQuery } from "@/features/org/queries";
import { Button } from "@/ui/Button";
import { confirm, Dialog, FormDialog, openDialog, useCloseDialog } from "@/ui/Dialog";
import { Field } from "@/ui/Field";
import { Form, type FormValues } from "@/ui/Form";
import { Section } from "@/ui/Page";
import { SettingRow } from "@/ui/SettingsLayout";
import { toast } from "@/ui/toasts";
import { useMe } from "./queries";

function signOutEverywhere(): void {
  confirm({
    title: "Sign out everywhere?",
    text: "Every session ends, this one too.",
    submit: "Sign out everywhere",
    action: () => ok(api.POST("/v1/me/sign-out-everywhere")).then(() => signOut()),
  });
}

export function Security() {
  const me = useMe();
  const can = (action: Profile["allowedActions"][number]) => me.allowedActions.includes(action);
  // Deleting the account leaves each organization, which its last owner cannot.
  const orgs = useQuery(orgsQuery).data;
  const kept = orgs?.filter((org) => !org.allowedActions.includes("leave")).map((org) => org.name) ?? [];
  return (
    <Section title="Security">
      <ul className="rows panel">
        <SettingRow title="Email" text={me.email ?? "None"}>
          {can("changeEmail") && <Button onPress={() => openDialog(<EmailDialog />)}>Change email</Button>}
        </SettingRow>
        <SettingRow
          title="Password"
          text={me.hasPassword ? "Changing it ends no session." : "You sign in through your company’s provider."}
        >
          {can("changePassword") && <Button onPress={() => openDialog(<PasswordDialog />)}>Change password</Button>}
        </SettingRow>
        <SettingRow title="Sessions" text="End them all if a device is lost.">
          <Button onPress={signOutEverywhere}>Sign out everywhere</Button>
        </SettingRow>
        <SettingRow
          title="Account"
          text={
            kept.length === 0
              ? "Your username stays on your work. All else is erased."
              : `It can be deleted once ${kept.join(", ")} has another owner.`
          }
        >
          {can("delete") && orgs && kept.length === 0 && (
            <Button onPress={() => openDialog(<DeleteDialog me={me} />)}>Delete account</Button>
          )}
        </SettingRow>
      </ul>
    </Section>
  );
}

function PasswordDialog() {
  async function change(values: FormValues) {
    await ok(
      api.POST("/v1/me/password", {
        body: { currentPassword: values.text("currentPassword"), password: values.text("password") },
      }),
    );
    toast("Your password is changed.");
  }
  return (
    <FormDialog title="Change your password" submit="Change password" onSubmit={change}>
      <PasswordField label="Current password" name="currentPassword" autoFocus />
      <NewPasswordField label="New password" />
    </FormDialog>
  );
}

function EmailDialog() {
  const close = useCloseDialog();
  const [email, setEmail] = useState<string>();

  async function ask(values: FormValues) {
    await ok(api.POST("/v1/me/email", { body: { email: values.text("email"), password: values.text("password") } }));
    setEmail(values.text("email"));
  }
  async function finish(values: FormValues) {
    await ok(api.POST("/v1/me/email/confirm", { body: { code: values.text("code").trim() } }));
    await refresh(keys.me);
    close();
  }

  return (
    <Dialog title="Change your email">
      {email ? (
        <Form key="code" submit="Confirm" onCancel={close} onSubmit={finish}>
          <p className="muted">Enter the code that we sent to {email}.</p>
          <CodeField />
        </Form>
      ) : (
        <Form key="email" submit="Send the code" onCancel={close} onSubmit={ask}>
          <Field label="New email" name="email" type="email" autoFocus required />
          <PasswordField />
        </Form>
      )}
    </Dialog>
  );
}

function DeleteDialog({ me }: { me: Profile }) {
  async function remove(values: FormValues) {
    await ok(api.POST("/v1/me/delete", { body: { password: values.text("password") || undefined } }));
    await signOut();
  }
  return (
    <FormDialog title="Delete your account?" submit="Delete account" tone="danger" onSubmit={remove}>
      <p className="muted">You leave every organization, and it cannot be undone.</p>
      {me.hasPassword && <PasswordField autoFocus />}
    </FormDialog>
  );
}
