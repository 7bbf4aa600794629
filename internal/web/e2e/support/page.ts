// What people do on a page, in the words that the tests use.
import { expect, type Locator, type Page } from "@playwright/test";

type Scope = Page | Locator;

export const button = (scope: Scope, name: string | RegExp) => scope.getByRole("button", { name, exact: true });
export const link = (scope: Scope, name: string | RegExp) => scope.getByRole("link", { name, exact: true });
export const field = (scope: Scope, name: string | RegExp) =>
  scope.getByLabel(name, { exact: true }).and(scope.locator("input, textarea, select"));
export const region = (scope: Scope, name: string) => scope.getByRole("region", { name, exact: true });
export const dialog = (page: Page) => page.locator(".dialog").last();
export const card = (scope: Scope, title: string) => scope.locator("[data-card]").filter({ hasText: title });
export const cardTitles = (page: Page, column: string) => region(page, column).locator(".card-title");

/** Fills fields by their labels. */
export async function fill(scope: Scope, values: Record<string, string>): Promise<void> {
  for (const [name, value] of Object.entries(values)) await field(scope, name).fill(value);
}

/** Fills the open dialog, sends it, and waits for it to close. */
export async function submit(page: Page, name: string, values: Record<string, string> = {}): Promise<void> {
  await fill(dialog(page), values);
  await button(dialog(page), name).click();
  await expect(button(dialog(page), name)).toBeHidden();
}

/** Opens a menu or a picker, and chooses from it. */
export async function choose(trigger: Locator, item: string): Promise<void> {
  const page = trigger.page();
  await trigger.click();
  const menu = page.getByRole("menu");
  const staysOpen =
    (await menu.getByText(item, { exact: true }).evaluate((label) => label.closest("[role]")?.role)) ===
    "menuitemcheckbox";
  await menu.getByText(item, { exact: true }).click();
  if (staysOpen) await page.keyboard.press("Escape");
  await expect(menu).toBeHidden();
}

export async function centerOf(target: Locator): Promise<{ x: number; y: number }> {
  await target.waitFor();
  const box = await target.boundingBox();
  if (!box) throw new Error("It is not on screen.");
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

export async function drag(source: Locator, target: Locator, offsetY = 0): Promise<void> {
  const { mouse } = source.page();
  const [from, to] = [await centerOf(source), await centerOf(target)];
  await mouse.move(from.x, from.y);
  await mouse.down();
  await mouse.move(from.x + 10, from.y, { steps: 2 });
  await expect(source.page().locator(".card.lifted")).toBeVisible();
  await mouse.move(to.x, to.y + offsetY, { steps: 4 });
  await mouse.up();
  // For a moment after a drop the board ignores clicks, and a test is quicker than a hand.
  await source.page().waitForFunction(() => {
    const probe = document.body.appendChild(document.createElement("span"));
    let arrived = false;
    probe.addEventListener("click", (event) => (arrived = !event.defaultPrevented));
    probe.click();
    probe.remove();
    return arrived;
  });
}

/** Goes to a path as a link of the app would, without loading the page again. */
export async function visit(page: Page, path: string): Promise<void> {
  await page.evaluate((url) => history.pushState(null, "", url), path);
  await page.locator(`html[data-location="${path}"]`).waitFor({ state: "attached" });
}

/** Waits until the screen with this title shows its content, or says why it has none. */
export async function settled(page: Page, title: string): Promise<void> {
  await expect.poll(() => page.title()).toContain(title);
  await expect(page.getByRole("status", { name: "Loading" })).toHaveCount(0);
}

/** The first match in the newest mail to an address that has one. */
export async function mailed(page: Page, address: string, pattern: RegExp): Promise<string> {
  const find = async () => {
    const answer = await page.request.get("/_dev/mail", { params: { to: address } });
    const { items } = (await answer.json()) as { items: { text: string }[] };
    return items.flatMap(({ text }) => pattern.exec(text)?.[0] ?? [])[0] ?? "";
  };
  await expect.poll(find, { message: `mail to ${address}`, timeout: 60_000 }).not.toBe("");
  return find();
}
