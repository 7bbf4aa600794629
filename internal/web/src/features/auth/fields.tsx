import { Field } from "@/ui/Field";

const verbatim = { autoCapitalize: "none", spellCheck: false, required: true };

export function LoginField({ defaultValue }: { defaultValue?: string }) {
  return (
    <Field
      label="Username or email"
      name="login"
      autoComplete="username"
      defaultValue={defaultValue}
      autoFocus={!defaultValue}
      {...verbatim}
    />
  );
}

export function UsernameField({ defaultValue, hint }: { defaultValue?: string; hint?: string }) {
  return (
    <Field
      label="Username"
      name="username"
      autoComplete="username"
      defaultValue={defaultValue}
      hint={hint}
      {...verbatim}
    />
  );
}

export function PasswordField({ label = "Password", name = "password", autoFocus = false }) {
  return (
    <Field label={label} name={name} type="password" autoComplete="current-password" autoFocus={autoFocus} required />
  );
}

export function NewPasswordField({ label = "Password" }) {
  return (
    <Field
      label={label}
      name="password"
      type="password"
      autoComplete="new-password"
      hint="At least 10 characters."
      required
    />
  );
}

export function CodeField() {
  return <Field label="Code" name="code" inputMode="numeric" autoComplete="one-time-code" autoFocus required />;
}

/** What an account is made from, after signing up or from an invite. */
export function NewAccountFields({ withEmail = false }) {
  return (
    <>
      <Field label="Full name" name="fullName" autoComplete="name" autoFocus />
      {withEmail && <Field label="Email" name="email" type="email" autoComplete="email" required />}
      <UsernameField hint="Others mention you by it. It cannot be changed." />
      <NewPasswordField />
    </>
  );
}
