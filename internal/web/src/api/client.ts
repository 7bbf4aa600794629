import createClient from "openapi-fetch";
import type { paths } from "./schema";
import { getAccessToken } from "./session";
import { send } from "./transport";

export { ok, publicApi } from "./transport";

/**
 * The Idempotency-Key of each POST that has no sure answer yet. Whoever sends the same again
 * after a lost connection sends the same key, and so creates nothing twice.
 */
const unanswered = new Map<string, string>();

const parentOf = (url: string) => url.slice(0, url.lastIndexOf("/"));

async function sendOnce(request: Request): Promise<Response> {
  // A ticket works once, so the repeat of an earlier answer would be of no use.
  if (request.method === "GET" || request.url.endsWith("/tickets")) return sendSignedIn(request);
  const fingerprint = `${request.url} ${request.headers.get("If-Match")} ${await request.clone().text()}`;
  if (request.method === "POST") {
    const key = unanswered.get(fingerprint) ?? crypto.randomUUID();
    unanswered.set(fingerprint, key);
    request.headers.set("Idempotency-Key", key);
  }
  const response = await sendSignedIn(request);
  if (response.status < 500) unanswered.delete(fingerprint);
  // After `reopen`, the same `complete` is a new step, and no repeat of one whose answer was lost.
  for (const earlier of unanswered.keys()) {
    const [url = ""] = earlier.split(" ");
    if (response.ok && url !== request.url && parentOf(url) === parentOf(request.url)) unanswered.delete(earlier);
  }
  return response;
}

async function sendSignedIn(request: Request): Promise<Response> {
  const sendWith = (token: string) => {
    const copy = request.clone();
    copy.headers.set("Authorization", `Bearer ${token}`);
    return send(copy);
  };
  const token = await getAccessToken();
  const response = await sendWith(token);
  return response.status === 401 ? sendWith(await getAccessToken(token)) : response;
}

/** The client for routes that need a sign-in. */
export const api = createClient<paths>({ fetch: sendOnce });
