import type { Locator, Page } from "@playwright/test";
import { apiAs, newProject, newTask, ok, taskUrl } from "./support/api";
import { button, cardTitles, choose, dialog, field, link, region, visit } from "./support/page";
import { expect, test } from "./support/test";

async function tabTo(target: Locator): Promise<void> {
  await target.waitFor();
  for (let presses = 0; presses < 80; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await target.page().keyboard.press("Tab");
  }
  throw new Error("The Tab key does not reach it.");
}

async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

async function command(page: Page, text: string): Promise<void> {
  await press(page, "Control+k");
  await expect(page.getByRole("combobox")).toBeFocused();
  await page.keyboard.type(text);
  await expect(page.getByRole("option").first()).toContainText(text);
  await press(page, "Enter");
}

test("a task is created, moved, edited and reviewed by keyboard alone", async ({ open, ann, server }) => {
  const project = await newProject(ann, { name: "Keys only" });
  const first = await newTask(ann, project, { title: "First", columnId: "in_progress", assignees: ["bob"] });
  const page = await open("ann");

  await command(page, "Keys only");
  await expect(cardTitles(page, "In progress")).toHaveText(["First"]);
  await press(page, "c");
  await expect(field(dialog(page), "Title")).toBeFocused();
  await page.keyboard.type("Second");
  await press(page, "Enter");
  await expect(dialog(page)).toBeHidden();

  const second = link(region(page, "Board"), /Second/);
  await tabTo(second);
  await press(page, "Space", "ArrowRight", "Escape");
  await expect(cardTitles(page, "To do")).toHaveText(["Second"]);
  const moved = page.waitForResponse("**/status");
  await press(page, "Space", "ArrowRight", "ArrowDown", "Space");
  expect((await moved).status()).toBe(200);
  await expect(cardTitles(page, "In progress")).toHaveText(["First", "Second"]);
  await expect(second).toBeFocused();

  await press(page, "Enter");
  await tabTo(button(page, "Edit title"));
  await press(page, "Enter");
  await page.keyboard.type(" try");
  await press(page, "Enter");
  await expect(button(page, "Edit title")).toBeFocused();
  await tabTo(button(page, /^Assignees/));
  await press(page, "Enter");
  await page.keyboard.type("bob");
  await expect(page.getByRole("menuitemcheckbox")).toHaveAttribute("data-focused");
  await press(page, "Enter", "Escape");
  const path = { ...first.path, number: 2 };
  await expect
    .poll(() => ok(ann.GET(taskUrl, { params: { path } })))
    .toMatchObject({ title: "Second try", assignees: [{ username: "bob" }] });

  const bob = await apiAs(server.url, "bob");
  for (const at of [first.path, path])
    await ok(
      bob.POST(`${taskUrl}/reports`, {
        params: { path: at },
        body: { title: `Report ${at.number}`, content: "Done." },
      }),
    );

  await expect(link(page, "Reviews 3")).toBeVisible();
  await command(page, "Reviews");
  await expect(page.getByText("1 of 3")).toBeVisible();
  await press(page, "j");
  await expect(region(page, "What was handed in")).toContainText("Report 1");
  await press(page, "r");
  await page.keyboard.type("Not yet.");
  await press(page, "Control+Enter");
  await expect(region(page, "What was handed in")).toContainText("Report 2");
  await expect(button(page, "Approve")).toBeEnabled();
  await press(page, "a");
  await expect(page.getByText("1 of 1")).toBeVisible();
  expect(await ok(ann.GET(taskUrl, { params: { path } }))).toMatchObject({ signOff: { outcome: "approved" } });
  expect(await ok(ann.GET(taskUrl, { params: { path: first.path } }))).toMatchObject({ status: "in_progress" });
});

test("what is typed after a menu or into a dialog goes to its field, and no key ends a sign-off unasked", async ({
  open,
  ann,
  server,
}) => {
  const project = await newProject(ann);
  const task = await newTask(ann, project, { title: "Typed", assignees: ["bob"], reviewers: ["vera"] });
  const params = { path: task.path };
  const bob = await apiAs(server.url, "bob");
  const { id } = await ok(bob.POST(`${taskUrl}/reports`, { params, body: { title: "Done", content: "All of it." } }));
  const page = await open("ann");
  await visit(page, `${task.url}/reports/${id}`);

  await field(page, "Comment").fill("Many");
  await button(page, "Comment").click();
  await choose(button(page, "Actions for the comment by ann"), "Edit");
  await page.keyboard.type(" thanks");
  await expect(field(page, "Edit the comment")).toHaveValue("Many thanks");
  await button(page, "Approve").click();
  await expect(region(page, "Decision")).toContainText("Approved by ann");

  await visit(page, project.url);
  await tabTo(link(region(page, "Done"), /Typed/));
  await press(page, "Space", "ArrowLeft", "ArrowLeft", "Space");
  await expect(dialog(page)).toContainText(`Reopen ${task.key}?`);
  await press(page, "Escape");
  await expect(cardTitles(page, "Done")).toHaveText(["Typed"]);

  await press(page, "c");
  await page.keyboard.type("Half");
  await press(page, "Escape");
  await expect(field(dialog(page), "Title")).toHaveValue("Half");
  await press(page, "Escape");
  await expect(dialog(page)).toBeHidden();
});
