import type { Page } from "@playwright/test";
import { visit } from "./support/page";
import { Presser } from "./support/presser";
import { web } from "./support/screens";
import { expect, soak, test } from "./support/test";

/** The demo's logins, each with a write that it must come upon, so that a screen with no buttons cannot pass. */
const roles: Record<string, RegExp> = {
  ann: /DELETE \/v1\/orgs\/acme$/,
  carla: /POST .*\/api-keys$/,
  farah: /POST .*\/WEB\/pause$/,
  diego: /POST .*\/approve$/,
  bob: /PATCH .*\/reports\/[^/]+$/,
  emi: /POST .*\/tasks\/4\/reports$/,
  vera: /POST .*\/reject$/,
  gus: /POST .*\/tasks\/5\/comments$/,
  zoe: /DELETE .*\/reports\/[^/]+$/,
  rory: /DELETE \/v1\/orgs\/acme\/members\//,
  pat: /PATCH \/v1\/me$/,
  quinn: /PATCH \/v1\/me\/notification-settings$/,
};

/** One in each state: sent back, a guest's, in review, in review by a viewer, and approved. */
const tasks = [4, 5, 7, 22, 3].map((number) => `${web}/tasks/${number}`);

function isWanted(path: string): boolean {
  if (path.includes("/tasks/")) return tasks.some((task) => path === task || path.startsWith(`${task}/reports/`));
  // The completed project shows what is offered once nothing runs.
  return path.includes("/projects/")
    ? path.startsWith(web) || /\/BRAND(\/plan)?$/.test(path)
    : /^\/(orgs\/acme|settings|$)/.test(path);
}

const linksOf = (page: Page) =>
  page.locator("a[href^='/']").evaluateAll((links) => links.map((link) => (link as HTMLAnchorElement).pathname));

/** From all rights to none, and those with only some of them. */
const sample = new Set(["ann", "vera", "gus", "rory"]);

for (const [login, expected] of Object.entries(roles).filter(([name]) => soak || sample.has(name))) {
  test(`${login} meets no link or button that is then refused`, async ({ open, allowErrors }) => {
    allowErrors(/status of 412/);
    const page = await open(login);
    const presser = new Presser(page);
    await presser.start();

    const paths = new Set(["/", "/settings/profile"]);
    for (const path of paths) {
      await test.step(path, async () => {
        await visit(page, path);
        await presser.idle();
        for (const link of (await linksOf(page)).filter(isWanted)) paths.add(link);
        await presser.pressAll(path.replace(/\/(tasks|reports)\/[^/]+/g, "/$1"));
      });
    }
    expect(presser.writes).toContainEqual(expect.stringMatching(expected));
  });
}
