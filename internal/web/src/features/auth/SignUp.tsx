import { Link, useNavigate, useSearch } from "@tanstack/react-router";
import { ok, publicApi } from "@/api/client";
import { signIn } from "@/api/session";
import { Button } from "@/ui/Button";
import { Form, type FormValues } from "@/ui/Form";
import { attempt, toast } from "@/ui/toasts";
import { AuthPage } from "./AuthPage";
import { CodeField, NewAccountFields, UsernameField } from "./fields";

// Kept in memory between the two screens, so that confirming also signs in.
let unconfirmed: { username: string; email: string; password: string } | undefined;

export function SignUp() {
  const { next } = useSearch({ from: "/sign-up" });
  const navigate = useNavigate();

  async function submit(values: FormValues) {
    const password = values.text("password");
    const body = {
      email: values.text("email"),
      username: values.text("username").trim(),
      fullName: values.text("fullName") || undefined,
      password,
    };
    const account = await ok(publicApi.POST("/v1/auth/signup", { body }));
    unconfirmed = { ...account, password };
    await navigate({ to: "/confirm", search: { next, login: account.username } });
  }

  return (
    <AuthPage title="Create your account" footer={<SignInLink next={next} />}>
      <Form submit="Create account" onSubmit={submit}>
        <NewAccountFields withEmail />
      </Form>
    </AuthPage>
  );
}

export function Confirm() {
  const { next, login } = useSearch({ from: "/confirm" });
  const navigate = useNavigate();
  const known = unconfirmed?.username === login ? unconfirmed : undefined;

  async function submit(values: FormValues) {
    const username = login ?? values.text("username").trim();
    await ok(publicApi.POST("/v1/auth/confirm", { body: { username, code: values.text("code").trim() } }));
    // The code is used up, so a failed sign-in must not bring this form back.
    if (known) await attempt(() => signIn(username, known.password));
    else toast("Your account is confirmed.");
    unconfirmed = undefined;
    await navigate({ to: "/sign-in", search: { next, login: username }, replace: true });
  }

  async function resend(form: HTMLFormElement | null) {
    const username = login ?? String(new FormData(form ?? undefined).get("username")).trim();
    await ok(publicApi.POST("/v1/auth/resend", { body: { username } }));
    toast("A new code is on its way.");
  }

  const again = (
    <Button tone="quiet" onPress={({ target }) => attempt(() => resend(target.closest("form")))}>
      Send a new code
    </Button>
  );
  return (
    <AuthPage
      title="Check your mail"
      intro={`Enter the code that we sent to ${known?.email ?? "you"}.`}
      footer={<SignInLink next={next} />}
    >
      <Form submit="Confirm" onSubmit={submit} footer={again}>
        {!login && <UsernameField />}
        <CodeField />
      </Form>
    </AuthPage>
  );
}

function SignInLink({ next }: { next?: string }) {
  return (
    <>
      Have an account?{" "}
      <Link className="link" to="/sign-in" search={{ next }}>
        Sign in
      </Link>
    </>
  );
}
