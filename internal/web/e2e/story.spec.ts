import { button, card, cardTitles, choose, dialog, drag, field, link, mailed, region, submit } from "./support/page";
import { createOrgAndProject, handIn, invite, openReview, signUp } from "./support/story";
import { expect, test } from "./support/test";

test("two people take a task from signing up to the printed record", async ({ open }) => {
  const [dana, eli] = [await open(), await open()];
  const loads = { dana: 0, eli: 0 };
  dana.on("load", () => loads.dana++);
  eli.on("load", () => loads.eli++);

  await test.step("Dana signs up, starts a project and invites Eli", async () => {
    await signUp(dana, "dana", "Dana Berg");
    await createOrgAndProject(dana);
    await invite(dana, eli, "eli");
    await link(dana, "Menu").click();
    await link(dana, "Settings").click();
    await choose(button(dana, "Add a member"), "eli");
    await submit(dana, "Add");
    await link(eli.getByRole("navigation", { name: "Main" }), "Menu").click();
    await expect(region(eli, "To do")).toContainText("No tasks");
  });

  await test.step("she plans, and he sees the tasks appear", async () => {
    await link(dana, "Plan").click();
    await button(dana, "Add the first phase").click();
    await submit(dana, "Create phase", { Name: "Spring" });
    await button(dana, "Add a collection to Spring").click();
    await submit(dana, "Create collection", { Name: "Desserts" });
    await button(dana, "Add a task to Desserts").click();
    await choose(button(dialog(dana), "Assignees"), "eli");
    await submit(dana, "Create task", {
      Title: "Rhubarb tart",
      Description: "With **less** sugar.",
      "What to hand in": "A photo",
      Points: "3",
    });
    await expect(region(dana, "Timeline")).toContainText(/Desserts.*0 of 1 done/);

    await link(dana, "Board").click();
    await button(dana, "Add a task to To do").click();
    for (const title of ["Lemon sorbet", "Price list"]) {
      await dana.keyboard.type(title);
      await dana.keyboard.press("Enter");
    }
    await expect(cardTitles(eli, "To do")).toHaveText(["Rhubarb tart", "Lemon sorbet", "Price list"]);
  });

  await test.step("each sees the other drag", async () => {
    await drag(card(dana, "Price list"), card(dana, "Rhubarb tart"), -20);
    await expect(cardTitles(eli, "To do")).toHaveText(["Price list", "Rhubarb tart", "Lemon sorbet"]);
    await drag(card(eli, "Rhubarb tart"), region(eli, "In progress"));
    await expect(cardTitles(dana, "In progress")).toHaveText(["Rhubarb tart"]);
  });

  await test.step("he mentions her, and she answers from her inbox", async () => {
    await card(eli, "Rhubarb tart").click();
    await field(eli, "Comment").pressSequentially("How much less, @da");
    await eli.getByRole("option", { name: /dana/ }).click();
    await button(eli, "Comment").click();
    await link(dana, /^Inbox \d/).click();
    await link(dana, /mentioned you on MEN-1/).click();
    await expect(dana.locator("mark")).toHaveText("@dana");
    await field(dana, "Comment").fill("By a third.");
    await button(dana, "Comment").click();
    await expect(region(eli, "Comments and activity")).toContainText("By a third.");
  });

  await test.step("she rejects his first report", async () => {
    await handIn(eli, "Hand in a report", "Baked with 80 g.", "tart.png");
    await openReview(dana, "Baked with 80 g.");
    await expect(region(dana, "What was asked")).toContainText(/With less sugar.*A photo/);
    await button(dana, "Reject").click();
    await field(dana, "What should eli change?").fill("The crust is burnt.");
    await button(dana, "Reject the report").click();
    await expect(dana.getByText("You are all caught up")).toBeVisible();
    await expect(region(eli, "Sign-off")).toContainText("dana: The crust is burnt.");
  });

  await test.step("she approves the second", async () => {
    await handIn(eli, "Hand in again", "Five minutes less in the oven.", "tart-2.png");
    await openReview(dana, "Five minutes less in the oven.");
    await expect(region(dana, "Asked for in earlier reviews")).toContainText("The crust is burnt.");
    await button(dana, "Approve").click();
    await expect(region(eli, "Sign-off")).toContainText(/Approved\s*Completed by dana/);
  });

  await test.step("she prints the record", async () => {
    await link(dana.getByRole("navigation", { name: "Main" }), "Menu").click();
    await link(dana, "Overview").click();
    await expect(dana.getByRole("row", { name: /eli/ }).getByRole("cell").first()).toHaveText("3");
    await link(dana, "Sign-off record").click();
    await dana.evaluate(() => (window.print = () => document.body.setAttribute("data-printed", "")));
    await button(dana, "Print").click();
    await expect(dana.locator("body")).toHaveAttribute("data-printed");
    await dana.emulateMedia({ media: "print" });
    await expect(dana.getByRole("row", { name: /Rhubarb tart/ })).toContainText(
      /Approved.*dana approved eli’s report.*[0-9a-f]{64}/,
    );
    await expect(dana.getByRole("navigation")).toHaveCount(0);
  });

  expect(loads, "page loads").toEqual({ dana: 1, eli: 1 });

  await test.step("the link in a mail opens its task", async () => {
    await eli.goto(await mailed(eli, "eli@example.com", /http\S+\/tasks\/\S+/));
    await expect(eli.getByRole("heading", { name: "Rhubarb tart" })).toBeVisible();
  });
});
