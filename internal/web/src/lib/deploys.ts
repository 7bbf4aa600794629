const reloadedAtKey = "signoff.reloadedAt";
const minIntervalMs = 10_000;

/**
 * After a deploy, a tab that was left open asks for scripts that are gone. A reload brings the
 * new ones, and drafts outlast it.
 */
export function reloadAfterDeploys(): void {
  addEventListener("vite:preloadError", () => void reloadIfOutdated());
}

async function reloadIfOutdated(): Promise<void> {
  // If the script is missing from the new version too, reloading again would never end.
  if (Date.now() - Number(sessionStorage.getItem(reloadedAtKey)) < minIntervalMs) return;
  // Without a connection, a reload would replace the app with the browser's error page.
  const page = await fetch("/", { cache: "no-store" }).catch(() => undefined);
  if (!page?.ok) return;
  sessionStorage.setItem(reloadedAtKey, String(Date.now()));
  location.reload();
}
