// After a deploy, a tab that was left open asks for scripts that are gone. A reload brings the new ones, and drafts outlast it.

const reloadedAtKey = "signoff.reloadedAt";
const minIntervalMs = 10_000;

export class MissingScript extends Error {
  override message = "A part of the app did not arrive. Check your connection, then try again.";
}

/** Marks a failed import, on which the router would otherwise reload even without a connection. */
export function loadScript<Module>(load: () => Promise<Module>): Promise<Module> {
  return load().catch((cause) => Promise.reject(new MissingScript(undefined, { cause })));
}

export async function reloadIfReachable(): Promise<void> {
  // If the script is missing from the new version too, reloading again would never end.
  if (Date.now() - Number(sessionStorage.getItem(reloadedAtKey)) < minIntervalMs) return;
  // Without a connection, a reload would replace the app with the browser's error page.
  const page = await fetch("/", { cache: "no-store" }).catch(() => undefined);
  if (!page?.ok) return;
  sessionStorage.setItem(reloadedAtKey, String(Date.now()));
  location.reload();
}
