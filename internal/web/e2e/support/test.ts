import { test as base, expect, type BrowserContextOptions, type Page } from "@playwright/test";
import { apiAs, demoPassword, type Api } from "./api";
import { serveDemo, type Server } from "./server";

export { expect };

export const phone = {
  viewport: { width: 390, height: 844 },
  hasTouch: true,
  isMobile: true,
} satisfies BrowserContextOptions;

type Fixtures = {
  /** Opens a browser of its own. With a login of the demo, it is signed in. */
  open: (login?: string, options?: BrowserContextOptions) => Promise<Page>;
  /** Lets console errors pass that match. Any other, and so any refused request, fails the test. */
  allowErrors: (pattern: RegExp) => void;
  problems: { found: string[]; allowed: RegExp[] };
  /** The API, as the owner of the demo's organization. */
  ann: Api;
};

export const test = base.extend<Fixtures, { server: Server }>({
  server: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, provide) => {
      const server = await serveDemo();
      await provide(server);
      await server.stop();
    },
    { scope: "worker", timeout: 120_000 },
  ],
  ann: async ({ server }, provide) => provide(await apiAs(server.url, "ann")),
  // oxlint-disable-next-line no-empty-pattern -- as above
  problems: async ({}, provide) => {
    const problems: Fixtures["problems"] = { found: [], allowed: [] };
    await provide(problems);
    expect(problems.found.filter((text) => !problems.allowed.some((pattern) => pattern.test(text)))).toEqual([]);
  },
  allowErrors: ({ problems }, provide) => provide((pattern) => void problems.allowed.push(pattern)),
  open: async ({ browser, server, problems }, provide) => {
    const pages: Page[] = [];
    await provide(async (login, options) => {
      const context = await browser.newContext({ baseURL: server.url, ...options });
      context.on(
        "console",
        (message) => message.type() === "error" && problems.found.push(`${message.text()} ${message.location().url}`),
      );
      context.on("weberror", (error) => problems.found.push(String(error.error().stack)));
      context.on(
        "request",
        (request) =>
          /^(blob:|\w+:\/\/(127\.0\.0\.1|localhost):)/.test(request.url()) ||
          problems.found.push(`A request left the machine: ${request.url()}`),
      );
      const page = await context.newPage();
      pages.push(page);
      if (login) await signIn(page, login);
      return page;
    });
    await Promise.all(pages.map((page) => page.context().close()));
  },
});

export async function signIn(page: Page, login: string, password = demoPassword): Promise<void> {
  await page.goto("/sign-in");
  await page.getByLabel("Username or email").fill(login);
  await page.getByLabel("Password").fill(password);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "Home", exact: true })).toBeVisible();
}

/** Whether the long tests run at their full size, as `make soak` asks. */
export const soak = process.env.SIGNOFF_SOAK === "1";
