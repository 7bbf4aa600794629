// The daily digest's settings, and the time zone that it goes by.
import type { Page } from "@playwright/test";
import { apiAs, ok } from "./support/api";
import { button, field, link, visit } from "./support/page";
import { digestUnsubscribePath } from "./support/screens";
import { expect, test } from "./support/test";

const arrivals = (page: Page) => page.locator(".mail-kind .badge");

test("someone chooses the digest, and sees how each kind arrives", async ({ open, server }) => {
  const api = await apiAs(server.url, "emi");
  await ok(api.PATCH("/v1/me/notification-settings", { body: { digest: "off" } }));
  await ok(api.PATCH("/v1/me", { body: { timezone: "Asia/Tokyo" } }));
  const page = await open("emi", { timezoneId: "Asia/Kolkata" });
  await visit(page, "/settings/mail");
  await expect(arrivals(page)).toHaveText(Array.from({ length: 7 }, () => "At once"));
  await expect(field(page, "Time zone")).toHaveValue("Asia/Tokyo");

  await field(page, "Send mail").selectOption("In a daily digest");
  await field(page, "Reminders").uncheck();
  await field(page, "Time zone").selectOption("America/New York");
  const digest = "In the digest";
  await expect(arrivals(page)).toHaveText(["At once", "At once", digest, digest, digest, "No mail", "At once"]);
  await button(page, "Save").click();
  await expect(page.getByText("Saved.")).toBeVisible();
  expect(await ok(api.GET("/v1/me/notification-settings"))).toMatchObject({
    digest: "daily",
    reminder: false,
    task: true,
  });
  expect(await ok(api.GET("/v1/me"))).toMatchObject({ timezone: "America/New_York" });

  await field(page, "Send mail").selectOption("At once");
  await expect(field(page, "Send mail")).toHaveAccessibleDescription(/one last digest/);

  const offer = button(page, /^Use this browser’s/);
  await offer.click();
  await expect(offer).toBeHidden();
  await expect(field(page, "Time zone")).toHaveValue(/^Asia\/(Kolkata|Calcutta)$/);
  // The browser may know the zone under its older name.
  await ok(api.PATCH("/v1/me", { body: { timezone: "Asia/Kolkata" } }));
  await page.goto("/settings/profile");
  await expect(field(page, "Time zone")).toHaveValue("Asia/Kolkata");
  await expect(offer).toBeHidden();
});

test("a missing time zone becomes the browser's, once and quietly", async ({ open, server, allowErrors }) => {
  allowErrors(/status of 503/);
  // A read-only account, whose profile is still its own to edit.
  const api = await apiAs(server.url, "quinn");
  const page = await open("quinn", { timezoneId: "Europe/Lisbon" });
  await expect.poll(async () => (await ok(api.GET("/v1/me"))).timezone).not.toBeNull();
  await ok(api.PATCH("/v1/me", { body: { timezone: null } }));

  let writes = 0;
  let release: (() => void) | undefined;
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route("**/v1/me", async (route, request) => {
    if (request.method() === "PATCH" && ++writes === 1) return route.fulfill({ status: 503 });
    if (request.method() === "PATCH") await held;
    return route.fallback();
  });
  await page.goto("/settings/mail");
  await link(page, "Profile").click();
  await expect(field(page, "Time zone")).toHaveValue("UTC");
  await expect(page.getByRole("alert")).toHaveCount(0);
  expect(writes).toBe(1);

  // This time it is set while the form is being filled in.
  await page.reload();
  await field(page, "Gender").fill("unsaid");
  release?.();
  await expect(field(page, "Time zone")).toHaveValue("Europe/Lisbon");
  await button(page, "Save").click();
  await expect(page.getByText("Saved.")).toBeVisible();
  expect(await ok(api.GET("/v1/me"))).toMatchObject({ timezone: "Europe/Lisbon", gender: "unsaid" });
  expect(writes).toBe(3);
});

test("unsubscribing from the digest says what stops and what does not", async ({ open, allowErrors }) => {
  allowErrors(/status of 404.*\/unsubscribe\//);
  const page = await open("zoe");
  await page.goto((await digestUnsubscribePath(page)).replace(/.{5}#.*/, ""));
  await button(page, "Unsubscribe").click();
  await expect(page.getByRole("heading", { name: "This link does not work" })).toBeVisible();

  await page.goto(await digestUnsubscribePath(page));
  const effect = /comments, assignments, changes to tasks and reminders.*mentions, reviews and membership stays/;
  await expect(page.getByText(effect)).toContainText("This is for the account zoe.");
  await button(page, "Unsubscribe").click();
  await expect(page.getByRole("heading", { name: "You are unsubscribed" })).toBeVisible();
  await expect(page.getByText(effect)).toBeVisible();
  await link(page, "Choose which mail you get").click();
  await expect(arrivals(page)).toHaveText([
    "At once",
    "At once",
    "No mail",
    "No mail",
    "No mail",
    "No mail",
    "At once",
  ]);
});
