// The refresh token is in a cookie that no script can read. The access token is in this module alone.
import { clearDrafts } from "@/lib/drafts";
import { storage } from "@/lib/storage";
import { createStore } from "@/lib/store";
import { hasStatus } from "./errors";
import { ok, publicApi } from "./transport";

/** While the session is `expired`, the app stays on screen and its requests wait for a new sign-in. */
export const sessionState = createStore<"signedOut" | "signedIn" | "expired">("signedOut");

// Holds the id of whoever signed in last. That spares a visitor a refresh that would be refused, and tells other tabs.
const hintKey = "signoff.signedIn";

let token: { value: string; subject: string; renewAt: number } | undefined;
let renewal: Promise<void> | undefined;

function subjectOf(accessToken: string): string {
  const claims = (accessToken.split(".")[1] ?? "").replaceAll("-", "+").replaceAll("_", "/");
  return (JSON.parse(atob(claims)) as { sub: string }).sub;
}

function accept({ accessToken, expiresIn }: { accessToken: string; expiresIn: number }): void {
  const subject = subjectOf(accessToken);
  storage.set(hintKey, subject);
  if (token && token.subject !== subject) {
    // All that is cached and typed here is the earlier person's, and must not go out under the new name.
    location.reload();
    throw new Error("Someone else has signed in. The page is reloading.");
  }
  token = { value: accessToken, subject, renewAt: Date.now() + expiresIn * 900 };
  sessionState.set("signedIn");
}

function renew(): Promise<void> {
  renewal ??= ok(publicApi.POST("/v1/auth/refresh", { body: { cookie: true } }))
    .then(accept)
    .finally(() => (renewal = undefined));
  return renewal;
}

/** Reports whether someone is signed in, after trying the cookie of an earlier visit. */
export async function restoreSession(): Promise<boolean> {
  if (token) return true;
  if (!storage.get(hintKey)) return false;
  try {
    await renew();
    return true;
  } catch (error) {
    if (!hasStatus(error, 401)) throw error;
    storage.remove(hintKey);
    return false;
  }
}

/** Returns a token that has not expired and is not the refused one. It may wait for a new sign-in. */
export async function getAccessToken(refused?: string): Promise<string> {
  for (;;) {
    if (sessionState.get() === "expired") await sessionState.changed();
    if (token && token.value !== refused && Date.now() < token.renewAt) return token.value;
    try {
      await renew();
      if (token) return token.value;
    } catch (error) {
      if (!hasStatus(error, 401)) throw error;
      sessionState.set("expired");
    }
  }
}

export async function signIn(login: string, password: string): Promise<void> {
  // An invite or a reset can be opened where someone else is signed in, whose session must not outlive its cookie.
  if (storage.get(hintKey) && sessionState.get() !== "expired") await endSession();
  const tokens = await ok(publicApi.POST("/v1/auth/login", { body: { login, password, cookie: true } })).catch(
    (error) => {
      throw hasStatus(error, 401) ? new Error("That name and password do not match.", { cause: error }) : error;
    },
  );
  accept(tokens);
}

/** Moves a refresh token from single sign-on into the cookie. */
export async function adoptRefreshToken(refreshToken: string): Promise<void> {
  accept(await ok(publicApi.POST("/v1/auth/refresh", { body: { refreshToken, cookie: true } })));
}

async function endSession(): Promise<void> {
  await ok(publicApi.POST("/v1/auth/logout", { body: { cookie: true } }));
  storage.remove(hintKey);
}

/** Ends the session. A new page load follows, which drops everything that was cached. */
export async function signOut(destination = "/sign-in"): Promise<void> {
  await endSession();
  clearDrafts();
  location.assign(destination);
}

// A sign-out in another tab holds for this one too, as does someone else's sign-in.
addEventListener("storage", ({ key, newValue }) => {
  if (key === hintKey && token && newValue !== token.subject) location.reload();
});
