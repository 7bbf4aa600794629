import { apiAs, newProject, newTask, ok, projectUrl, taskUrl } from "./support/api";
import { button, choose, dialog, field, fill, link, mailed, region, submit, visit } from "./support/page";
import { signUp } from "./support/story";
import { expect, signIn, test } from "./support/test";

test("two columns cannot be given one name", async ({ open, ann }) => {
  const project = await newProject(ann);
  const page = await open("ann");
  await visit(page, `${project.url}/settings/workflow`);
  await field(page, "Name of column 2").fill("to DO ");
  await button(page, "Save").click();
  await expect(page.getByRole("alert")).toHaveText("Two columns are named “to DO”. Give each a name of its own.");
  expect(await ok(ann.GET(`${projectUrl}/workflow`, { params: { path: project } }))).toMatchObject({ version: 1 });
});

test("someone changes their password and email, and deletes their account", async ({ open, allowErrors }) => {
  // Deleting the account closes its socket, which then tries once to connect again.
  allowErrors(/status of 40[13].*\/(tickets|refresh)$/);
  const page = await open();
  await signUp(page, "ida", "Ida Holm");
  await visit(page, "/settings/security");

  await button(page, "Change password").click();
  await submit(page, "Change password", {
    "Current password": "correct horse battery",
    "New password": "a longer password",
  });
  await button(page, "Change email").click();
  await submit(page, "Send the code", { "New email": "ida@example.org", Password: "a longer password" });
  await submit(page, "Confirm", { Code: await mailed(page, "ida@example.org", /\b\d{6}\b/) });
  const other = await open();
  await signIn(other, "ida@example.org", "a longer password");
  await other.close();

  await button(page, "Delete account").click();
  await fill(dialog(page), { Password: "a longer password" });
  await button(dialog(page), "Delete account").click();
  await expect(page).toHaveURL("/sign-in");
});

test("an admin makes a group and assigns it, and makes a key that works", async ({ open, ann }) => {
  const task = await newTask(ann, await newProject(ann), { title: "For the group" });
  const page = await open("ann");
  await visit(page, "/orgs/acme/settings/groups");
  await button(page, "New group").click();
  await submit(page, "Create group", { Name: "Testers" });
  await choose(button(page, "Members of Testers"), "bob");
  await expect(page.getByRole("listitem").filter({ hasText: "Testers" })).toContainText("bob");

  await link(page, "API keys").click();
  await button(page, "New key").click();
  await submit(page, "Create key", { Name: "Robot" });
  const apiKey = await field(dialog(page), "API key").inputValue();
  expect((await page.request.post("/v1/auth/token", { data: { apiKey } })).status()).toBe(200);

  await visit(page, task.url);
  await choose(button(page, "More actions"), "Assign a group");
  await field(dialog(page), "Group").selectOption("Testers");
  await submit(page, "Assign");
  await expect(button(page, /^Assignees/)).toContainText("bob");
});

test("under a policy of two approvals, the second completes the task", async ({ open, ann, server }) => {
  const project = await newProject(ann);
  const task = await newTask(ann, project, { title: "Twice", assignees: ["bob"], reviewers: ["vera"] });
  const [owner, vera] = [await open("ann"), await open("vera")];
  await visit(owner, `${project.url}/settings/policy`);
  await field(owner, "Approvals for a report").selectOption("2");
  await button(owner, "Save").click();
  await expect(region(owner, "Messages")).toContainText("Saved.");

  const bob = await apiAs(server.url, "bob");
  const { id } = await ok(
    bob.POST(`${taskUrl}/reports`, { params: { path: task.path }, body: { title: "Done", content: "All of it." } }),
  );
  for (const page of [owner, vera]) await visit(page, `${task.url}/reports/${id}`);
  await button(vera, "Approve").click();
  await expect(region(vera, "Messages")).toContainText("needs 1 more");
  await expect(region(owner, "Decision")).toContainText("Approved by vera");
  await button(owner, "Approve").click();
  await expect
    .poll(() => ok(ann.GET(taskUrl, { params: { path: task.path } })))
    .toMatchObject({ signOff: { outcome: "approved" } });
});
