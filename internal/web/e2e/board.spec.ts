import { newProject, newTask, ok, taskUrl } from "./support/api";
import { button, card, cardTitles, centerOf, choose, dialog, drag, field, link, region, visit } from "./support/page";
import { expect, phone, test } from "./support/test";

test("a drag shows before the server answers, and a refused one goes back and says why", async ({
  open,
  ann,
  allowErrors,
}) => {
  allowErrors(/status of 409.*\/status$/);
  const project = await newProject(ann);
  await newTask(ann, project, { title: "Owes a report", assignees: ["bob"] });
  const page = await open("ann");
  await visit(page, project.url);

  const held = page.waitForEvent("request", (request) => request.method() === "PATCH");
  let answer: (() => void) | undefined;
  const gate = new Promise<void>((resolve) => (answer = resolve));
  await page.route("**/status", (route) => gate.then(() => route.fallback()));
  await drag(card(page, "Owes a report"), region(page, "Done"));
  await held;
  await expect(cardTitles(page, "Done")).toHaveText(["Owes a report"]);

  answer?.();
  await expect(page.getByRole("alert")).toContainText(/was not moved\..*bob/);
  await expect(cardTitles(page, "To do")).toHaveText(["Owes a report"]);
  await expect(cardTitles(page, "Done")).toHaveCount(0);
});

test("a card is dragged by touch", async ({ open, ann }) => {
  const project = await newProject(ann);
  for (const title of ["First", "Second"]) await newTask(ann, project, { title });
  const page = await open("ann", phone);
  await visit(page, project.url);

  const [from, to] = [await centerOf(card(page, "Second")), await centerOf(card(page, "First"))];
  const device = await page.context().newCDPSession(page);
  await device.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [from] });
  await expect(page.locator(".card.lifted")).toBeVisible();
  for (const y of [from.y - 30, to.y - 20])
    await device.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [{ x: to.x, y }] });
  await expect(page.locator(".drops-first")).toBeVisible();
  const saved = page.waitForResponse("**/status");
  await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  expect((await saved).status()).toBe(200);
  await expect(cardTitles(page, "To do")).toHaveText(["Second", "First"]);
});

test("filters are kept in the URL, and from the board to the list", async ({ open, ann }) => {
  const project = await newProject(ann);
  await newTask(ann, project, { title: "Room 101", priority: "high", labels: ["a, b"] });
  await newTask(ann, project, { title: "Room 102", priority: "high" });
  await newTask(ann, project, { title: "Hall", labels: ["a, b"] });
  const page = await open("ann");
  await visit(page, project.url);

  await choose(button(page, "Label"), "a, b");
  await expect(cardTitles(page, "To do")).toHaveText(["Room 101", "Hall"]);
  await field(page, "Filter by title").fill("10");
  await expect(page).toHaveURL(`${project.url}?label=a%2C+b&q=10`);
  await page.reload();
  await expect(cardTitles(page, "To do")).toHaveText(["Room 101"]);
  await link(page, "List").click();
  await expect(page.locator("tbody a")).toHaveText(["Room 101"]);
  await button(page, "Clear").click();
  await button(page, "Title").click();
  await expect(page.locator("tbody a")).toHaveText(["Hall", "Room 101", "Room 102"]);
});

test("a bulk edit changes what it may, and names the rest", async ({ open, ann }) => {
  const project = await newProject(ann);
  const free = await newTask(ann, project, { title: "Free" });
  const owing = await newTask(ann, project, { title: "Owes a report", assignees: ["bob"] });
  const page = await open("ann");
  await visit(page, `${project.url}/list`);

  await page.getByLabel("Select all that are loaded").check();
  const bar = region(page, "Edit the selected tasks");
  await choose(button(bar, "Priority"), "High");
  await expect(page.getByRole("cell", { name: "High" })).toHaveCount(2);
  await choose(button(bar, "Status"), "Done");
  await expect(dialog(page)).toContainText(new RegExp(`Changed 1 task.*bob.*${owing.key}`));
  expect(await ok(ann.GET(taskUrl, { params: { path: free.path } }))).toMatchObject({
    status: "done",
    priority: "high",
  });
});
