import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { apiAs, newProject, newTask, ok, projectUrl, taskUrl } from "./support/api";
import { button, cardTitles, choose, field, region, settled, visit } from "./support/page";
import { expect, soak, test } from "./support/test";

const taskCount = soak ? 10_000 : 300;
const maxScriptBytes = 250_000;
const maxRequests = 4;

function record(page: Page, pattern: RegExp): string[] {
  const paths: string[] = [];
  page.on("request", (request) => pattern.test(request.url()) && paths.push(new URL(request.url()).pathname));
  return paths;
}

const gzippedSize = (path: string) => readFileSync(join(import.meta.dirname, "../dist/app", `${path}.gz`)).length;

test(`the budgets hold in a project of ${taskCount} tasks`, async ({ open, ann, server }) => {
  test.setTimeout(600_000);
  const project = await newProject(ann);
  const task = await newTask(ann, project, {
    title: "Reviewed",
    description: "Some **text**.",
    assignees: ["bob"],
    reviewers: ["vera"],
  });
  let created = 1;
  await Promise.all(
    Array.from({ length: 16 }, async () => {
      while (created < taskCount) await newTask(ann, project, { title: `Task ${++created}` });
    }),
  );
  const bob = await apiAs(server.url, "bob");
  const report = await ok(
    bob.POST(`${taskUrl}/reports`, { params: { path: task.path }, body: { title: "Done", content: "All of it." } }),
  );

  const screens = [
    { title: "Home", path: "/" },
    { title: "Board", path: project.url },
    { title: "List", path: `${project.url}/list` },
    { title: task.key, path: task.url },
    { title: "Review", path: `${task.url}/reports/${report.id}` },
    { title: "Plan", path: `${project.url}/plan` },
    { title: "Overview", path: `${project.url}/overview` },
    { title: "Sign-off record", path: `${project.url}/record` },
    { title: "Settings", path: `${project.url}/settings/members` },
    { title: "Import and export", path: `${project.url}/imports` },
  ];

  const params = { path: project };
  // A worker keeps the board's totals.
  const counted = async () =>
    (
      await ok(ann.GET(`${projectUrl}/board`, { params: { ...params, query: { order: "manual", limit: 1 } } }))
    ).columns.reduce((sum, { total }) => sum + (total ?? 0), 0);
  await expect.poll(counted, { timeout: 240_000 }).toBe(taskCount);
  // For 40 seconds after the tasks were made, opening the project also reads what changed in it.
  const isQuiet = async () => {
    const { cursor } = await ok(ann.GET(`${projectUrl}/changes`, { params }));
    return !(await ok(ann.GET(`${projectUrl}/changes`, { params: { ...params, query: { since: cursor } } }))).more;
  };
  await expect.poll(isQuiet, { timeout: 120_000 }).toBe(true);

  const page = await open("ann");
  await test.step("the board and the list hold only what is in view, and read a page at a time", async () => {
    await visit(page, project.url);
    await expect(region(page, "To do")).toContainText((taskCount - 1).toLocaleString("en"));
    await expect(cardTitles(page, "To do")).toHaveCount(40);
    await button(region(page, "To do"), "Show more").click();
    await expect(cardTitles(page, "To do")).toHaveCount(140);

    const requests = record(page, /\/v1\/.*\/tasks\?/);
    await visit(page, `${project.url}/list`);
    await expect(page.getByText(`${taskCount.toLocaleString("en")} tasks`)).toBeVisible();
    const last = page.getByRole("link", { name: "Reviewed" });
    await expect(async () => {
      await page.locator(".task-table").evaluate((table) => table.scrollTo(0, table.scrollHeight));
      expect(await last.count()).toBe(1);
    }).toPass({ intervals: [20], timeout: 180_000 });
    expect(requests).toHaveLength(taskCount / 100);
    expect(await page.locator("tbody tr").count()).toBeLessThan(60);
  });

  await test.step("script and requests, from an empty cache", async () => {
    const requests = record(page, /\/v1\//);
    for (const { title, path } of screens) {
      await page.goto("/nowhere");
      await page.waitForLoadState("networkidle");
      requests.length = 0;
      await visit(page, path);
      await settled(page, title);
      // Socket tickets and catching up come after the content.
      await page.waitForResponse(/\/v1\//, { timeout: 500 }).catch(() => undefined);
      const scripts = await page.evaluate(() =>
        performance.getEntriesByType("resource").map(({ name }) => new URL(name).pathname),
      );
      const bytes = [...new Set(scripts)]
        .filter((name) => name.endsWith(".js"))
        .reduce((sum, name) => sum + gzippedSize(name), 0);
      console.log(`${title}: ${Math.round(bytes / 1000)} KB of script, ${requests.length} requests`);
      expect.soft(bytes, `script for ${title}`).toBeLessThanOrEqual(maxScriptBytes);
      expect.soft(requests.length, `${title}: ${requests.join(" ")}`).toBeLessThanOrEqual(maxRequests);
    }
  });

  await test.step("an edit shows before the server has answered", async () => {
    await visit(page, `${project.url}/tasks/2`);
    await page.route("**/tasks/2", () => undefined);
    await choose(button(page, /^Priority/), "High");
    await expect(button(page, /^Priority/)).toContainText("High");
    await button(page, "Edit title").click();
    await field(page, "Title").fill("Renamed");
    await button(page, "Save").click();
    await expect(page.getByRole("heading", { name: "Renamed" })).toBeVisible();
  });
});

test("an edit reads its task once, as does someone else's", async ({ open, ann }) => {
  const task = await newTask(ann, await newProject(ann), { title: "Edited" });
  const page = await open("ann");
  const connected = page.waitForEvent("websocket");
  await visit(page, task.url);
  await connected;
  await button(page, "Activity").click();
  const activity = region(page, "Comments and activity");
  await expect(activity).toContainText("created the task");

  const reads = record(page, /\/detail$/);
  async function expectOneRead(change: () => Promise<unknown>, shown: string) {
    reads.length = 0;
    await change();
    await expect(button(page, /^Priority/)).toContainText(shown);
    await expect(activity).toContainText(`priority to ${shown.toLowerCase()}`);
    // Outlasts the delay after which lists are read again.
    await page.waitForResponse(/\/detail$/, { timeout: 3_000 }).catch(() => undefined);
    expect(reads).toHaveLength(1);
  }
  await expectOneRead(() => choose(button(page, /^Priority/), "High"), "High");
  await expectOneRead(() => ok(ann.PATCH(taskUrl, { params: { path: task.path }, body: { priority: "low" } })), "Low");
});
