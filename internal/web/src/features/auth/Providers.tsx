import { useQuery } from "@tanstack/react-query";
import { Link, Navigate } from "@tanstack/react-router";
import { KeyRound } from "lucide-react";
import { messageOf } from "@/api/errors";
import { signOut } from "@/api/session";
import { meQuery } from "@/features/account/queries";
import { ActionButton } from "@/ui/Button";
import { AuthPage } from "./AuthPage";
import { providersQuery } from "./queries";
import { finishSignOn, startSignOn } from "./sso";

/** A button for each single sign-on provider. */
export function Providers({ next = "/" }: { next?: string }) {
  return useQuery(providersQuery).data?.map((provider) => (
    <ActionButton key={provider.name} icon={<KeyRound />} action={() => startSignOn(provider, next)}>
      Continue with {provider.name}
    </ActionButton>
  ));
}

/** Where a provider sends the browser back to. */
export function Callback() {
  const signOn = useQuery({ queryKey: ["signOn"], queryFn: finishSignOn, retry: false, staleTime: "static" });
  // Reading the profile creates it, and no other route answers before that.
  const profile = useQuery({ ...meQuery, enabled: signOn.isSuccess });
  if (signOn.data && profile.data) return <Navigate to="." href={signOn.data} replace />;

  const error = signOn.error ?? profile.error;
  if (!error) return <AuthPage title="Signing you in…" />;
  const back = signOn.isSuccess ? (
    <ActionButton action={() => signOut()}>Back to sign in</ActionButton>
  ) : (
    <Link className="link" to="/sign-in">
      Back to sign in
    </Link>
  );
  return <AuthPage title="You are not signed in" intro={messageOf(error)} footer={back} />;
}
