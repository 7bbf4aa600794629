import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

/** The machine's own Chromium, so that Playwright downloads no browser. */
function findChromium(): string | undefined {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const paths = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.SIGNOFF_CHROMIUM || paths.find((path) => existsSync(path));
}

export default defineConfig({
  testDir: "e2e",
  workers: 1,
  forbidOnly: true,
  timeout: 240_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    actionTimeout: 20_000,
    viewport: { width: 1440, height: 900 },
    locale: "en-US",
    timezoneId: "UTC",
    contextOptions: { reducedMotion: "reduce" },
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: findChromium(),
      // With these Chromium calls nothing but the test's server.
      args: [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--no-first-run",
        "--disable-quic",
        "--disable-gpu",
      ],
    },
  },
  projects: [
    { name: "local", testMatch: "*.spec.ts", testIgnore: ["roles.spec.ts", "rehearsal.spec.ts"] },
    // A project gets a server of its own. These tests add to the demo, which the others read.
    { name: "roles", testMatch: "roles.spec.ts" },
    { name: "rehearsal", testMatch: "rehearsal.spec.ts" },
    { name: "screenshots", testMatch: "screenshots.ts" },
  ],
});
