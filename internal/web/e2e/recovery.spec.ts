// Nothing that was typed is lost, whatever goes wrong around it.
import { apiAs, demoPassword, newProject, newTask, ok, projectUrl, reportUrl, taskUrl } from "./support/api";
import { button, cardTitles, choose, dialog, field, link, region, submit, visit } from "./support/page";
import { expect, test } from "./support/test";

test("a stale edit keeps both texts until the user chooses", async ({ open, ann, allowErrors }) => {
  allowErrors(/status of 412/);
  const task = await newTask(ann, await newProject(ann), { title: "Shared", description: "Old" });
  const params = { path: task.path };
  const page = await open("carla");
  // With no live updates, only the server can notice.
  await page.routeWebSocket(/./, () => undefined);
  await page.goto(task.url);

  await button(page, "Edit description").click();
  await field(page, "Description").fill("Mine");
  await ok(ann.PATCH(taskUrl, { params, body: { description: "Theirs" } }));
  await button(page, "Save").click();
  await expect(page.getByRole("form", { name: "Edit description" })).toContainText(
    /The text was changed while you were editing.*Theirs/,
  );
  await page.reload();
  await expect(field(page, "Description")).toHaveValue("Mine");
  expect((await ok(ann.GET(taskUrl, { params }))).description).toBe("Theirs");

  // A change to another field is no conflict.
  await ok(ann.PATCH(taskUrl, { params, body: { points: 8 } }));
  await button(page, "Replace with mine").click();
  await expect.poll(() => ok(ann.GET(taskUrl, { params }))).toMatchObject({ description: "Mine", points: 8 });
});

test("a stale form overwrites nothing unasked", async ({ open, ann }) => {
  const project = await newProject(ann);
  const params = { path: project };
  const page = await open("carla");
  await visit(page, `${project.url}/settings/general`);

  await field(page, "Name").fill("Mine");
  await ok(ann.PATCH(projectUrl, { params, body: { name: "Theirs", description: "Only theirs" } }));
  await button(page, "Save").click();
  await expect(page.getByRole("alert")).toContainText(
    "The name was changed to “Theirs” while you were editing. Save again to replace that with yours.",
  );
  await button(page, "Save").click();
  await expect
    .poll(() => ok(ann.GET(projectUrl, { params })))
    .toMatchObject({ name: "Mine", description: "Only theirs" });
});

test("a report that is edited during its review is not approved unread", async ({ open, ann, server, allowErrors }) => {
  allowErrors(/status of 412/);
  const task = await newTask(ann, await newProject(ann), { title: "Budget", assignees: ["bob"], reviewers: ["vera"] });
  const bob = await apiAs(server.url, "bob");
  const { id } = await ok(
    bob.POST(`${taskUrl}/reports`, { params: { path: task.path }, body: { title: "Costs", content: "It costs 100." } }),
  );
  const params = { path: { ...task.path, reportId: id } };
  const page = await open("vera");
  await page.routeWebSocket(/./, () => undefined);
  await page.goto(`${task.url}/reports/${id}`);

  const report = region(page, "What was handed in");
  await expect(report).toContainText("It costs 100.");
  await ok(bob.PATCH(reportUrl, { params, body: { content: "It costs 900." } }));
  await button(page, "Approve").click();
  await expect(region(page, "Decision")).toContainText("bob edited this report while you were reading.");
  await expect(button(page, "Approve")).toBeDisabled();
  expect((await ok(ann.GET(reportUrl, { params }))).approvals).toEqual([]);

  await button(page, "Show the new version").click();
  await expect(report).toContainText("It costs 900.");
  await button(page, "Approve").click();
  await expect.poll(async () => (await ok(ann.GET(reportUrl, { params }))).status).toBe("approved");
});

test("an expired session asks for the password, and then sends what was typed", async ({
  open,
  ann,
  server,
  allowErrors,
}) => {
  allowErrors(/status of 401/);
  const task = await newTask(ann, await newProject(ann), { title: "Talk" });
  const page = await open("bob");
  await page.routeWebSocket(/./, () => undefined);
  await page.goto(task.url);

  await field(page, "Comment").fill("A long thought");
  await ok((await apiAs(server.url, "bob")).POST("/v1/me/sign-out-everywhere"));
  await button(page, "Comment").click();
  await expect(dialog(page)).toContainText("Your session has ended.");
  await submit(page, "Sign in", { "Password for bob": demoPassword });
  await expect(page.locator(".comment")).toHaveText([/A long thought/]);
  await expect(field(page, "Comment")).toHaveValue("");
});

test("a lost connection keeps the text, posts it once, and catches up", async ({ open, ann, allowErrors }) => {
  allowErrors(/ERR_INTERNET_DISCONNECTED|ERR_CONNECTION_RESET/);
  const project = await newProject(ann);
  const task = await newTask(ann, project, { title: "Talk" });
  const page = await open("bob");
  await visit(page, task.url);

  // The comment is stored, and its answer is lost.
  await field(page, "Comment").fill("Only once");
  await page.route("**/comments", (route) => route.fetch().then(() => route.abort("connectionreset")), { times: 1 });
  await button(page, "Comment").click();
  await expect(page.getByRole("alert")).toContainText("Signoff cannot be reached.");
  await expect(field(page, "Comment")).toHaveValue("Only once");
  await button(page, "Comment").click();
  await expect(field(page, "Comment")).toHaveValue("");
  expect((await ok(ann.GET(`${taskUrl}/comments`, { params: { path: task.path } }))).items).toHaveLength(1);

  await link(page.getByRole("navigation", { name: "Breadcrumbs" }), /Project/).click();
  await expect(cardTitles(page, "To do")).toHaveText(["Talk"]);
  await page.context().setOffline(true);
  await expect(page.getByText("No connection to Signoff.")).toBeVisible();
  await newTask(ann, project, { title: "Added meanwhile" });
  await page.context().setOffline(false);
  await expect(cardTitles(page, "To do")).toHaveText(["Talk", "Added meanwhile"]);
  await expect(page.getByText("No connection to Signoff.")).toBeHidden();
});

test("a tab that is open across a deploy loads the new version, and keeps its draft", async ({
  open,
  ann,
  allowErrors,
}) => {
  allowErrors(/status of 404.*\/assets\//);
  allowErrors(/A part of the app did not arrive/);
  const project = await newProject(ann);
  const task = await newTask(ann, project, { title: "Talk" });
  const page = await open("bob");
  await visit(page, task.url);
  await field(page, "Comment").fill("Half a thought");

  // Until the page is loaded again, it asks for scripts that the server no longer has.
  let outdated = true;
  page.on("load", () => (outdated = false));
  await page.route("**/assets/Plan-*.js", (route) =>
    route.fallback(outdated ? { url: route.request().url().replace("Plan-", "Gone-") } : {}),
  );
  await visit(page, `${project.url}/plan`);
  await expect(page.getByText("No phases yet")).toBeVisible();
  expect(outdated).toBe(false);
  await page.goBack();
  await expect(field(page, "Comment")).toHaveValue("Half a thought");
});

test("a title that quick add could not save is kept, also once the field has closed", async ({
  open,
  ann,
  allowErrors,
}) => {
  allowErrors(/status of 409/);
  const project = await newProject(ann);
  await newTask(ann, project, { title: "Taken" });
  const page = await open("ann");
  await visit(page, project.url);

  await button(page, "Add a task to To do").click();
  await page.keyboard.type("taken");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("alert")).toContainText("“taken” was not added to To do.");
  await page.reload();
  await button(page, "Add a task to To do").click();
  await button(page, "Edit it").click();
  await expect(field(page, "Title of a new task in To do")).toHaveValue("taken");
});

test("a stale page drops no label, and repeats no step whose answer was lost", async ({ open, ann, allowErrors }) => {
  allowErrors(/ERR_CONNECTION_RESET/);
  const task = await newTask(ann, await newProject(ann), { title: "Labelled", labels: ["old"] });
  const params = { path: task.path };
  const stored = () => ok(ann.GET(taskUrl, { params }));
  const page = await open("ann");
  await visit(page, task.url);
  await button(page, /^Labels/).waitFor();

  // The other label arrives after the pick, and before anything is read or written for it.
  await page.route(
    `**/tasks/${task.path.number}`,
    (route) => ann.PATCH(taskUrl, { params, body: { labels: ["old", "theirs"] } }).then(() => route.fallback()),
    { times: 1 },
  );
  await choose(button(page, /^Labels/), "old");
  await expect.poll(stored).toMatchObject({ labels: ["theirs"] });

  await page.route("**/complete", (route) => route.fetch().then(() => route.abort("connectionreset")), { times: 1 });
  await button(page, "Complete").click();
  await expect(region(page, "Sign-off")).toContainText("Done without review");
  await choose(button(page, "More actions"), "Reopen");
  await submit(page, "Reopen");
  await button(page, "Complete").click();
  await expect.poll(stored).toMatchObject({ status: "done" });
});

test("a stale workflow drops nobody's column unasked", async ({ open, ann, allowErrors }) => {
  allowErrors(/status of 412/);
  const project = await newProject(ann);
  const params = { path: project };
  const page = await open("carla");
  await visit(page, `${project.url}/settings/workflow`);

  await field(page, "Name of column 1").fill("Backlog");
  const { columns } = await ok(ann.GET(`${projectUrl}/workflow`, { params }));
  await ok(
    ann.PUT(`${projectUrl}/workflow`, {
      params,
      body: { columns: [...columns, { name: "Blocked", status: "pending" }] },
    }),
  );
  await button(page, "Save").click();
  await expect(page.getByRole("alert")).toContainText(
    /The list of columns was changed to .*Blocked.* while you were editing\. Save again/,
  );
  await expect(field(page, "Name of column 1")).toHaveValue("Backlog");
  expect((await ok(ann.GET(`${projectUrl}/workflow`, { params }))).columns).toHaveLength(5);
});
