// Presses whatever a screen offers, and follows it through menus, pickers and forms until a request goes out.
import { expect, type Locator, type Page, type Request } from "@playwright/test";

/** Buttons that only change what is shown, and so can never be refused. */
const harmless = ".filters *, .tabs *, thead *, .editor-tools *, .show-more";

/** These take no If-Match, or leave the page, so pressing them would end the visit. */
const skipped =
  /^(Sign out everywhere|Change password|Change email|Delete account|Print|Copy the link|(Next|Previous) report)$/;

function isFirst(seen: Set<string>, kind: string, name: string): boolean {
  return !skipped.test(name) && seen.size < seen.add(`${kind} ${name}`).size;
}

export class Presser {
  readonly #page: Page;
  readonly #pressed = new Set<string>();
  readonly #underWay = new Set<Request>();
  /** Each write that was sent, as its method and path. */
  readonly writes: string[] = [];

  constructor(page: Page) {
    this.#page = page;
  }

  /**
   * Gives every write a version that never matches. The server checks it after the caller's rights and the
   * state, so 412 says that the write would have gone through. Creating takes no version, and is done.
   */
  async start(): Promise<void> {
    await this.#page.route(/\/v1\/(?!auth|realtime)/, async (route, request) => {
      const isWrite = request.method() !== "GET";
      if (isWrite) this.writes.push(`${request.method()} ${new URL(request.url()).pathname}`);
      await route.continue(isWrite ? { headers: { ...request.headers(), "if-match": `"999999"` } } : {});
    });
    this.#page.on("request", (request) => this.#underWay.add(request));
    this.#page.on("requestfinished", (request) => this.#underWay.delete(request));
    this.#page.on("requestfailed", (request) => this.#underWay.delete(request));
  }

  async idle(): Promise<void> {
    const isIdle = async () =>
      (await this.#page.locator("[data-pending], output.loading").count()) === 0 && this.#underWay.size === 0;
    await expect.poll(isIdle, { intervals: [10] }).toBe(true);
  }

  /** Presses one button or menu item of each name, once for each `kind` of screen. Menus are opened every time. */
  async pressAll(kind: string): Promise<void> {
    const buttons = this.#page.locator(`main button:visible:enabled:not(${harmless})`);
    const opened = new Set<string>();
    for (;;) {
      const found = await buttons.evaluateAll((all) =>
        all.map((one) => ({
          name: (one.ariaLabel ?? one.textContent).replace(/(:| for | to | of ).*/, "").trim(),
          isMenu: one.matches(".icon-only[aria-haspopup]"),
        })),
      );
      const index = found.findIndex(({ name, isMenu }) => isFirst(isMenu ? opened : this.#pressed, kind, name));
      if (index < 0) return;
      await this.#press(buttons.nth(index), kind);
    }
  }

  async #press(button: Locator, kind: string): Promise<void> {
    const page = this.#page;
    const form = button.locator("xpath=ancestor::form");
    if ((await button.getAttribute("type")) === "submit") await fillIn(form);
    await button.dispatchEvent("click");
    await this.idle();

    const items = page.locator(".popover .menu-item:not([data-selected])");
    const isPicker = (await page.locator(".picker").count()) > 0;
    const names = isPicker ? (await items.allTextContents()).slice(-1) : await items.allTextContents();
    if (names.length === 0) await this.#finish();
    for (const name of names.filter((text) => isPicker || isFirst(this.#pressed, `${kind} menu`, text))) {
      if ((await items.count()) === 0) await button.dispatchEvent("click");
      await items.filter({ hasText: name }).last().dispatchEvent("click");
      await this.idle();
      await this.#finish();
    }
    await this.#closeAll();
  }

  /** Sends the form that has opened, if one has. */
  async #finish(): Promise<void> {
    const form = this.#page.locator(`:is(.dialog, .popover, .decision, .task-head, .comment, .column) form`).last();
    if ((await form.count()) > 0) {
      await fillIn(form);
      await form.evaluate((element: HTMLFormElement) => element.requestSubmit());
      await this.idle();
    }
    await this.#closeAll();
  }

  async #closeAll(): Promise<void> {
    const page = this.#page;
    for (const cancel of await page.getByRole("button", { name: "Cancel", exact: true }).elementHandles())
      await cancel.dispatchEvent("click");
    await expect
      .poll(
        async () => {
          const open = page.locator(".dialog [role=dialog], .popover, .quick-add input");
          if ((await open.count()) > 0) await open.last().dispatchEvent("keydown", { key: "Escape", bubbles: true });
          return open.count();
        },
        { intervals: [10] },
      )
      .toBe(0);
  }
}

const samples: Record<string, () => string> = {
  email: () => `${word()}@example.com`,
  url: () => "http://127.0.0.1:1/hook",
  key: () => word().toUpperCase(),
};

const word = () => `t${crypto.randomUUID().slice(0, 7)}`;

/** Types into what must not be empty, and into the first text, since a form that is unchanged may send nothing. */
async function fillIn(form: Locator): Promise<void> {
  for (const input of await form
    .locator(
      ":is(input:not([type]), [type=email], [type=url], textarea):is([required], textarea, .quick-add *):not([readonly]):visible",
    )
    .all()) {
    await input.fill((samples[(await input.getAttribute("name")) ?? ""] ?? word)());
  }
}
