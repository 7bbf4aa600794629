// Single sign-on: the authorization code flow with PKCE, against Cognito's managed login.
import { adoptRefreshToken } from "@/api/session";
import type { Provider } from "@/api/types";

const key = "signoff.sso";

type Attempt = { url: string; state: string; verifier: string; next: string };

function base64Url(bytes: Uint8Array): string {
  return btoa(String.fromCharCode(...bytes))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
}

const randomText = () => base64Url(crypto.getRandomValues(new Uint8Array(32)));

const callbackUrl = `${location.origin}/auth/callback`;

export async function startSignOn({ url }: Provider, next: string): Promise<void> {
  const attempt: Attempt = { url, next, state: randomText(), verifier: randomText() };
  sessionStorage.setItem(key, JSON.stringify(attempt));
  const challenge = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(attempt.verifier));
  const target = new URL(url);
  // The provider's URL may name another frontend. A stage that serves this app allows its callback too.
  target.searchParams.set("redirect_uri", callbackUrl);
  target.searchParams.set("state", attempt.state);
  target.searchParams.set("code_challenge", base64Url(new Uint8Array(challenge)));
  target.searchParams.set("code_challenge_method", "S256");
  location.assign(target);
}

/** Trades the code in the page's URL for a session, and returns where to go on. */
export async function finishSignOn(): Promise<string> {
  const answer = new URLSearchParams(location.search);
  const attempt = JSON.parse(sessionStorage.getItem(key) ?? "null") as Attempt | null;
  sessionStorage.removeItem(key);
  if (!attempt || attempt.state !== answer.get("state")) throw new Error("This sign-in was not started in this tab.");
  const code = answer.get("code");
  if (!code) throw new Error(answer.get("error_description") ?? "The provider refused the sign-in.");

  const response = await fetch(new URL("/oauth2/token", attempt.url), {
    method: "POST",
    body: new URLSearchParams({
      grant_type: "authorization_code",
      code,
      code_verifier: attempt.verifier,
      client_id: new URL(attempt.url).searchParams.get("client_id") ?? "",
      redirect_uri: callbackUrl,
    }),
  });
  if (!response.ok) throw new Error("The sign-in has expired.");
  await adoptRefreshToken(((await response.json()) as { refresh_token: string }).refresh_token);
  return attempt.next;
}
