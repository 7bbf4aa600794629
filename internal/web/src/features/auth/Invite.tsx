import { useQuery } from "@tanstack/react-query";
import { Link, useNavigate, useParams } from "@tanstack/react-router";
import { notKept, queryClient } from "@/api/cache";
import { ok, publicApi } from "@/api/client";
import { hasStatus, messageOf } from "@/api/errors";
import { restoreSession, signIn, signOut } from "@/api/session";
import type { Invitation } from "@/api/types";
import { meQuery } from "@/features/account/queries";
import { Form, type FormValues } from "@/ui/Form";
import { Loaded } from "@/ui/states";
import { attempt } from "@/ui/toasts";
import { AuthPage } from "./AuthPage";
import { NewAccountFields } from "./fields";
import { Providers } from "./Providers";

export function Invite() {
  const { token } = useParams({ from: "/invites/$token" });
  const invitation = useQuery({
    queryKey: ["invitation", token],
    queryFn: () => ok(publicApi.GET("/v1/invites/{token}", { params: { path: { token } } })),
    staleTime: Infinity,
    ...notKept,
  });
  if (hasStatus(invitation.error, 404, 410, 422)) {
    const home = (
      <Link className="link" to="/">
        Go to Signoff
      </Link>
    );
    return <AuthPage title="This invite cannot be used" intro={messageOf(invitation.error)} footer={home} />;
  }
  return <Loaded query={invitation}>{(data) => <Accept token={token} invitation={data} />}</Loaded>;
}

function Accept({ token, invitation }: { token: string; invitation: Invitation }) {
  const { org, orgName, inviter, email, accountExists } = invitation;
  const navigate = useNavigate();

  async function accept(values: FormValues) {
    const password = values.text("password");
    const body = accountExists
      ? {}
      : { username: values.text("username").trim(), fullName: values.text("fullName") || undefined, password };
    const { user } = await ok(publicApi.POST("/v1/invites/{token}/accept", { params: { path: { token } }, body }));
    const search = { next: `/orgs/${org}`, login: user.username };
    // The link is used up, so a failed sign-in must not bring this form back.
    await attempt(async () => {
      if (!accountExists) return signIn(user.username, password);
      const someoneElse = (await restoreSession()) && (await queryClient.fetchQuery(meQuery)).id !== user.id;
      if (someoneElse) await signOut(`/sign-in?${new URLSearchParams(search)}`);
    });
    await navigate({ to: "/sign-in", search, replace: true });
  }

  return (
    <AuthPage title={`Join ${orgName}`} intro={`${inviter.username} has invited ${email}.`}>
      {!accountExists && <Providers next={location.pathname} />}
      <Form submit={accountExists ? "Accept the invite" : "Create account and join"} onSubmit={accept}>
        {!accountExists && <NewAccountFields />}
      </Form>
    </AuthPage>
  );
}
