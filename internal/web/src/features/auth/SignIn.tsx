import { useQuery } from "@tanstack/react-query";
import { Link, useNavigate, useSearch } from "@tanstack/react-router";
import { hasCode } from "@/api/errors";
import { signIn } from "@/api/session";
import { Form, type FormValues } from "@/ui/Form";
import { AuthPage } from "./AuthPage";
import { LoginField, PasswordField } from "./fields";
import { Providers } from "./Providers";
import { configQuery } from "./queries";

export function SignIn() {
  const { next, login } = useSearch({ from: "/sign-in" });
  const navigate = useNavigate();
  const config = useQuery(configQuery).data;

  async function submit(values: FormValues) {
    const typed = values.text("login").trim();
    try {
      await signIn(typed, values.text("password"));
    } catch (error) {
      if (!hasCode(error, "not_confirmed")) throw error;
      return navigate({ to: "/confirm", search: { next, login: typed.includes("@") ? undefined : typed } });
    }
    return navigate({ href: next ?? "/", replace: true });
  }

  const signUp = (
    <>
      {config?.signUp === "invite" ? "New here? Ask your team for an invite, or " : "New here? "}
      <Link className="link" to="/sign-up" search={{ next }}>
        {config?.signUp === "invite" ? "sign up as its first admin" : "Create an account"}
      </Link>
    </>
  );
  const reset = (
    <Link className="link small" to="/reset" search={{ next }}>
      Forgot your password?
    </Link>
  );
  return (
    <AuthPage title="Sign in to Signoff" footer={signUp}>
      <Providers next={next} />
      <Form submit="Sign in" onSubmit={submit} footer={reset}>
        <LoginField defaultValue={login} />
        <PasswordField autoFocus={Boolean(login)} />
      </Form>
    </AuthPage>
  );
}
