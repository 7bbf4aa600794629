// The app as AWS would serve it: from its Lambda function, behind the gateway, with Cognito, S3 and the socket API emulated.
import { button, card, choose, dialog, link, region, submit } from "./support/page";
import { rehearse } from "./support/server";
import { createOrgAndProject, handIn, invite, openReview, signUp } from "./support/story";
import { expect, test as base } from "./support/test";

const test = base.extend({
  server: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, provide) => {
      const server = await rehearse();
      await provide(server);
      await server.stop();
    },
    { scope: "worker", timeout: 900_000 },
  ],
});

test("two people sign a task off through the rehearsal", async ({ open }) => {
  const [dana, eli] = [await open(), await open()];
  await signUp(dana, "dana", "Dana Berg");
  await createOrgAndProject(dana);
  await invite(dana, eli, "eli");

  await link(dana, "Menu").click();
  await button(dana, "New task").click();
  await choose(button(dialog(dana), "Assignees"), "eli");
  await submit(dana, "Create task", { Title: "Rhubarb tart" });

  // A new page load has only the cookie to go by.
  await eli.goto("/orgs/cafe-nord/projects/MEN/tasks/1");
  await handIn(eli, "Hand in a report", "Baked with 80 g.", "tart.png");
  await expect(card(region(dana, "Under review"), "Rhubarb tart")).toBeVisible();

  await openReview(dana, "Baked with 80 g.");
  await button(dana, "Approve").click();
  await expect(region(eli, "Sign-off")).toContainText(/Approved\s*Completed by dana/);
});
