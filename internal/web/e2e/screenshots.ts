// `make screenshots` runs this. It takes the README's picture, and one of every screen to look over.
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { button, settled } from "./support/page";
import { sampleReview } from "./support/sample";
import { dialogScreens, publicScreens, signedInScreens, type Screen } from "./support/screens";
import { repository } from "./support/server";
import { expect, phone, test } from "./support/test";

async function show(page: Page, screen: Screen): Promise<void> {
  await page.goto(screen.path);
  await settled(page, screen.title);
  await screen.show?.(page);
  await page.waitForLoadState("networkidle");
}

test("screenshots", async ({ open, ann, server }) => {
  test.setTimeout(900_000);
  const review = { name: "review-with-evidence", path: await sampleReview(server.url, await open()), title: "Review" };
  const rejecting = { ...review, name: "rejecting", show: (page: Page) => button(page, "Reject").click() };

  const front = await open("ann", { viewport: { width: 1440, height: 860 }, deviceScaleFactor: 1.5 });
  await show(front, review);
  await expect(front.locator(".file img")).toHaveJSProperty("naturalWidth", 760);
  await front.screenshot({ path: join(repository, "docs/images/review.png") });

  for (const [width, options] of Object.entries({ wide: {}, phone })) {
    const [visitor, member] = [await open(undefined, options), await open("ann", options)];
    const screens = [
      ...(await publicScreens(ann, visitor)).map((screen) => [visitor, screen] as const),
      ...[...(await signedInScreens(ann)), ...dialogScreens, review, rejecting].map(
        (screen) => [member, screen] as const,
      ),
    ];
    for (const [page, screen] of screens) {
      await show(page, screen);
      for (const colorScheme of ["light", "dark"] as const) {
        await page.emulateMedia({ colorScheme });
        await page.screenshot({
          path: join(repository, `.build/screenshots/${screen.name}-${width}-${colorScheme}.png`),
          animations: "disabled",
        });
      }
    }
  }
});
