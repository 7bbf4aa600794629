import { Link, useNavigate, useSearch } from "@tanstack/react-router";
import { ok, publicApi } from "@/api/client";
import { signIn } from "@/api/session";
import { ActionButton } from "@/ui/Button";
import { Form, type FormValues } from "@/ui/Form";
import { attempt, toast } from "@/ui/toasts";
import { AuthPage } from "./AuthPage";
import { CodeField, LoginField, NewPasswordField } from "./fields";

const sendCode = (login: string) => ok(publicApi.POST("/v1/auth/forgot-password", { body: { login } }));

export function Reset() {
  const { next, login } = useSearch({ from: "/reset" });
  const navigate = useNavigate();
  const back = (
    <Link className="link" to="/sign-in" search={{ next }}>
      Back to sign in
    </Link>
  );

  if (!login) {
    const ask = async (values: FormValues) => {
      const typed = values.text("login").trim();
      await sendCode(typed);
      await navigate({ to: "/reset", search: { next, login: typed } });
    };
    return (
      <AuthPage title="Reset your password" intro="We will mail you a code." footer={back}>
        <Form key="ask" submit="Send the code" onSubmit={ask}>
          <LoginField />
        </Form>
      </AuthPage>
    );
  }

  const reset = async (values: FormValues) => {
    const password = values.text("password");
    await ok(
      publicApi.POST("/v1/auth/reset-password", { body: { login, password, code: values.text("code").trim() } }),
    );
    toast("Your password is changed.");
    await attempt(() => signIn(login, password));
    await navigate({ to: "/sign-in", search: { next, login }, replace: true });
  };
  const again = (
    <ActionButton tone="quiet" action={() => sendCode(login).then(() => toast("A new code is on its way."))}>
      Send a new code
    </ActionButton>
  );
  return (
    <AuthPage title="Choose a new password" intro={`If ${login} has an account, a code is on its way.`} footer={back}>
      <Form key="reset" submit="Change password" onSubmit={reset} footer={again}>
        <CodeField />
        <NewPasswordField label="New password" />
      </Form>
    </AuthPage>
  );
}
