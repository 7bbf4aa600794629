import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { dropFile } from "./support/imports";
import { button, card, choose, dialog, drag, field, link, mailed, region, submit, visit } from "./support/page";
import { handIn, invite, signUp } from "./support/story";
import { expect, phone, test } from "./support/test";

const backlog = `Summary,Issue key,Issue id,Status,Status Category,Priority,Assignee,Due date,Labels,Labels,Sprint,Parent
Card payments,SHOP-1,1,To Do,To Do,Highest,priya,08/Jan/41 12:00 AM,,,Sprint 1,
Gift cards,SHOP-2,2,To Do,To Do,High,tomas,08/Jan/41 12:00 AM,,,Sprint 1,
Write tests,SHOP-3,3,To Do,To Do,Low,priya,08/Jan/41 12:00 AM,,,Sprint 1,2
Suggest addresses while typing,SHOP-4,4,To Do,To Do,Highest,Old Contractor,20/Feb/41 12:00 AM,storefront,accessibility,Sprint 1,
Order history,SHOP-5,5,To Do,To Do,Low,tomas,,,,Sprint 1,
`;

const org = "Holt Bakery";
const project = "/orgs/holt-bakery/projects/SHO";
const titles = (page: Page) => page.locator("tbody a");
const bar = (page: Page) => region(page, "Edit the selected tasks");
const said = (page: Page, text: string) => expect(page.getByText(text).last()).toBeVisible();

async function selectAll(page: Page, amount: number): Promise<void> {
  await expect(titles(page)).toHaveCount(amount);
  await page.getByLabel("Select all that are loaded").check();
}

test("a team imports a backlog, works it, loses a colleague and signs it off", async ({ open, allowErrors }) => {
  const [maren, priya, tomas, rita] = [await open(), await open(), await open(), await open(undefined, phone)];

  await test.step("Maren gathers a contributor, a lead and an outside reviewer", async () => {
    await signUp(maren, "maren", "Maren Holt");
    await field(maren, "Organization name").fill(org);
    await button(maren, "Create organization").click();
    await button(maren, "Create the first project").click();
    await submit(maren, "Create project", { "Project name": "Shop" });
    await link(maren, "Settings").click();
    await button(maren, "Add a member").click();
    await said(maren, "Invite people to the organization first.");
    await maren.keyboard.press("Escape");

    for (const [name, page] of Object.entries({ priya, tomas, rita })) await invite(maren, page, name, org);
    await button(maren, "Invite someone").click();
    await expect(dialog(maren)).toContainText("An outside reviewer is a member too");
    await maren.goto(`${project}/settings/members`);
    for (const [name, role] of Object.entries({ priya: "contributor", tomas: "lead", rita: "viewer" })) {
      await choose(button(maren, "Add a member"), name);
      await field(maren, "Role").selectOption(role);
      await submit(maren, "Add");
    }
  });

  await test.step("she imports the backlog", async () => {
    await link(maren, "Import and export").click();
    await dropFile(maren, "Jira.csv", backlog);
    await expect(button(maren, /^Problems 1, notes \d+$/)).toBeVisible();
    await button(maren, "Start import").click();
    await submit(maren, "Import");
    await link(maren, "Open the board").click();
  });

  await test.step("she plans it", async () => {
    await link(maren, "Plan").click();
    await button(maren, "New phase").click();
    await submit(maren, "Create phase", { Name: "Launch", "Due date": "2041-01-31" });
    await button(maren, "Add a collection to Launch").click();
    await submit(maren, "Create collection", { Name: "January" });
    await link(maren, "List").click();
    await selectAll(maren, 5);
    await expect(maren.getByRole("row", { name: /Write tests/ })).toContainText("SHO-2");
    await maren.setViewportSize({ width: 1280, height: 900 });
    const cut = await link(maren, "Suggest addresses while typing").evaluate((a) => a.scrollWidth - a.clientWidth);
    expect(cut, "labels give way to the title").toBe(0);
    await maren.setViewportSize({ width: 1440, height: 900 });

    await choose(button(bar(maren), "Collection"), "January");
    await expect(dialog(maren).getByRole("listitem")).toHaveText([/^Due date must lie within .*2041-01-31\.SHO-4$/]);
    await button(dialog(maren), "Close").click();
    await button(bar(maren), "Due date").click();
    await submit(maren, "Set due date", { "Due date": "2041-01-20" });
    await said(maren, "Changed 5 tasks.");
    await choose(button(bar(maren), "Collection"), "January");
    await said(maren, "Changed 4 tasks.");
    await choose(button(bar(maren), "Reviewers"), "rita");
    await choose(button(maren, "Reviewer"), "rita");
    await expect(titles(maren)).toHaveCount(5);
  });

  await test.step("Priya's drag asks for a report, which Rita rejects and then approves on her phone", async () => {
    await visit(priya, "/");
    await expect(link(region(priya, "Your tasks"), /Write tests/)).toContainText("SHO-2");
    await visit(priya, project);
    await drag(card(priya, "Card payments"), region(priya, "Under review"));
    await submit(priya, "Hand in", { Report: "Visa works." });
    await rita.goto(await mailed(rita, "rita@example.com", /http\S+#report-\S+/));
    await button(rita, "Reject").click();
    await field(rita, "What should priya change?").fill("And Mastercard?");
    await button(rita, "Reject the report").click();

    await drag(card(region(priya, "In progress"), "Card payments"), region(priya, "Done"));
    await expect(dialog(priya)).toContainText("And Mastercard?");
    await submit(priya, "Hand in", { Report: "Both work." });
    await said(rita, "Both work.");
    await button(rita, "Approve").click();
    await expect(card(region(priya, "Done"), "Card payments")).toContainText("Approved");
  });

  await test.step("she sees what Tomas would leave behind, and hands it over", async () => {
    await visit(tomas, project);
    await button(tomas, "New task").click();
    await submit(tomas, "Create task", { Title: "Rotate keys" });

    await visit(maren, `${project}/settings/members`);
    await choose(button(maren, "Actions for tomas"), "Remove");
    await expect(dialog(maren).getByRole("link")).toHaveText([
      "Is assigned 2 open tasks in Shop",
      "Owns 1 open task in Shop",
    ]);
    await link(maren, /^Is assigned/).click();
    await selectAll(maren, 2);
    await choose(button(bar(maren), "Assign"), "priya");
    await said(maren, "Changed 2 tasks.");

    allowErrors(/status of 404/);
    await visit(maren, "/orgs/holt-bakery/settings/members");
    await choose(button(maren, "Actions for tomas"), "Remove");
    await expect(link(maren, "Owns 1 open task in Shop")).toBeVisible();
    await submit(maren, "Remove");
    await expect(link(tomas.getByRole("navigation", { name: "Main" }), org)).toBeHidden();

    await visit(maren, `${project}/list`);
    await button(maren, "Owner").click();
    await maren.getByRole("menuitemcheckbox", { name: /tomas.*Has left/ }).click();
    await maren.keyboard.press("Escape");
    await selectAll(maren, 1);
    await choose(button(bar(maren), "Owner"), "maren");
    await submit(maren, "Transfer");
    await said(maren, "No task matches these filters");
  });

  await test.step("what cannot be completed says why", async () => {
    await visit(priya, `${project}/tasks/2`);
    await handIn(priya, "Hand in a report", "Cards can be redeemed.", "card.png");
    await said(rita, "Cards can be redeemed.");
    await button(rita, "Approve").click();
    await said(rita, "is approved, and stays open for its subtasks.");
    await expect(region(priya, "Sign-off")).toContainText("while it has 1 open subtask.");

    await visit(maren, `${project}/settings/lifecycle`);
    await expect(link(maren, "See open tasks")).toBeVisible();
    await link(maren, "Plan").click();
    await choose(button(maren, "Actions for January"), "Complete");
    await link(dialog(maren), "its 4 open tasks").click();
  });

  await test.step("she waives and cancels the rest, and completes the plan", async () => {
    for (const key of ["SHO-2", "SHO-3"]) await maren.getByLabel(`Select ${key}`).check();
    await choose(button(bar(maren), "More actions"), "Waive the reviews");
    await submit(maren, "Waive and complete", { Reason: "Seen in the shop." });
    await visit(maren, `${project}/list?open=true`);
    await selectAll(maren, 3);
    await choose(button(bar(maren), "More actions"), "Cancel the tasks");
    await submit(maren, "Cancel the tasks", { Reason: "Not this year." });
    await said(maren, "Changed 3 tasks.");

    await link(maren, "Plan").click();
    for (const [index, name] of ["January", "Launch"].entries()) {
      await choose(button(maren, `Actions for ${name}`), "Complete");
      await expect(region(maren, "Timeline").getByLabel("Complete", { exact: true })).toHaveCount(index + 1);
    }
  });

  await test.step("she reads the record, and exports it", async () => {
    await link(maren, "Record").click();
    await expect(maren.getByRole("row", { name: /Card payments/ })).toContainText("rita approved priya’s report");
    await expect(maren.getByRole("row", { name: /Review waived.*Seen in the shop/ })).toHaveCount(2);
    await expect(maren.getByRole("row", { name: /Cancelled.*Not this year/ })).toHaveCount(3);
    await link(maren, "Export").click();
    await button(maren, "Export to CSV").click();
    const [download] = await Promise.all([maren.waitForEvent("download"), button(maren, /^Download/).click()]);
    expect(await readFile(await download.path(), "utf8")).toMatch(/SHO-1,Card payments,.*,approved,rita,/);
  });
});
