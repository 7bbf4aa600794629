// The steps of the story that both the local server and the rehearsal play.
import { expect, type Page } from "@playwright/test";
import { button, dialog, field, fill, link, mailed, region, submit } from "./page";

const password = "correct horse battery";

/** A PNG of one pixel. */
export const picture = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);

export async function signUp(page: Page, username: string, fullName: string): Promise<void> {
  await page.goto("/");
  await link(page, "Create an account").click();
  await fill(page, { "Full name": fullName, Username: username, Email: `${username}@example.com`, Password: password });
  await button(page, "Create account").click();
  await field(page, "Code").fill(await mailed(page, `${username}@example.com`, /\b\d{6}\b/));
  await button(page, "Confirm").click();
  await expect(page.getByRole("heading", { name: "Welcome to Signoff" })).toBeVisible();
}

export async function createOrgAndProject(page: Page): Promise<void> {
  await field(page, "Organization name").fill("Café Nord");
  await button(page, "Create organization").click();
  await button(page, "Create the first project").click();
  await submit(page, "Create project", { "Project name": "Menu" });
  await expect(page).toHaveURL(/\/orgs\/cafe-nord\/projects\/MEN$/);
}

/** The owner invites someone, who joins by the mailed link in a browser of their own. */
export async function invite(owner: Page, invitee: Page, username: string, org = "Café Nord"): Promise<void> {
  await link(owner, org).click();
  await link(owner, "People and settings").click();
  await button(owner, "Invite someone").click();
  await submit(owner, "Send the invite", { Email: `${username}@example.com` });
  await expect(owner.getByText(/^Invited, and yet to join/)).toContainText(`${username}@example.com`);

  await invitee.goto(await mailed(owner, `${username}@example.com`, /http\S+\/invites\/\S+/));
  await fill(invitee, { Username: username, Password: password });
  await button(invitee, "Create account and join").click();
  await expect(invitee.getByRole("heading", { name: org, exact: true })).toBeVisible();
}

export async function handIn(page: Page, opener: string, content: string, file: string): Promise<void> {
  await button(page, opener).click();
  await field(dialog(page), "Report").fill(content);
  const chooser = page.waitForEvent("filechooser");
  await button(dialog(page), "Attach files").click();
  await (await chooser).setFiles({ name: file, mimeType: "image/png", buffer: picture });
  await submit(page, "Hand in");
}

/** Opens the one report that waits, once the navigation has counted it, and checks that its evidence shows. */
export async function openReview(page: Page, content: string): Promise<void> {
  await link(page, "Reviews 1").click();
  await expect(region(page, "What was handed in")).toContainText(content);
  await expect(region(page, "Evidence").locator("img")).toHaveJSProperty("naturalWidth", 1);
}
