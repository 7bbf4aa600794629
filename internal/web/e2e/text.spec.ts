import { apiAs, newProject, newTask, ok, projectUrl, reportUrl, taskUrl, upload } from "./support/api";
import { button, dialog, region, visit } from "./support/page";
import { picture } from "./support/story";
import { expect, test } from "./support/test";

const markup = `<img src=x class=planted onerror=alert(1)>`;
const markdown = `${markup}\n\n<script class=planted>alert(1)</script>\n\n[run](javascript:alert(1)) ![pixel](http://127.0.0.1:1/planted.png) [site](https://example.com)`;

test("users' text is shown as text on every screen", async ({ open, ann, server }) => {
  const project = await newProject(ann, { name: markup, description: markdown });
  const params = { path: project };
  const phase = await ok(ann.POST(`${projectUrl}/phases`, { params, body: { name: markup } }));
  await ok(
    ann.POST(`${projectUrl}/phases/{phaseId}/collections`, {
      params: { path: { ...project, phaseId: phase.id } },
      body: { name: markup },
    }),
  );
  const task = await newTask(ann, project, {
    title: markup,
    description: markdown,
    reportFormat: markdown,
    labels: [markup],
    assignees: ["bob"],
  });
  const bob = await apiAs(server.url, "bob");
  await ok(bob.POST(`${taskUrl}/comments`, { params: { path: task.path }, body: { content: `@ann ${markdown}` } }));
  const uploads = [
    await upload(bob, project, `${markup}.svg`, "image/svg+xml", Buffer.from("<svg onload='alert(1)'/>")),
  ];
  const report = await ok(
    bob.POST(`${taskUrl}/reports`, {
      params: { path: task.path },
      body: { title: markup, content: markdown, uploads },
    }),
  );
  await ok(
    ann.POST(`${reportUrl}/reject`, {
      params: { path: { ...task.path, reportId: report.id } },
      body: { reason: markdown },
    }),
  );
  await ok(ann.POST(`${taskUrl}/cancel`, { params: { path: task.path }, body: { reason: markdown } }));

  const page = await open("ann");
  const planted = page.locator(`.planted, [onerror], [href^="javascript:"], img[src*="planted"], .file img`);
  const views = ["", "/list", "/plan", "/overview", "/record", "/activity"].map((view) => project.url + view);
  for (const path of [
    ...views,
    task.url,
    `${task.url}/reports/${report.id}`,
    "/inbox",
    "/orgs/acme",
    "/orgs/acme/settings/audit",
    "/",
  ]) {
    await visit(page, path);
    await expect(page.locator("main .scroller").last(), path).toContainText(markup);
    await expect(planted, path).toHaveCount(0);
  }
  await page.keyboard.press("Control+k");
  await page.getByRole("combobox").fill("onerror");
  await expect(page.getByRole("option").filter({ hasText: task.key }).first()).toContainText(markup);
  await expect(planted).toHaveCount(0);

  await page.goto(task.url);
  await expect(page.getByRole("link", { name: "site", exact: true }).first()).toHaveAttribute(
    "rel",
    /noopener noreferrer/,
  );
  await expect(page.getByRole("link", { name: "run", exact: true })).toHaveCount(0);
});

test("a file that is dropped or pasted on a task is attached, and an empty one is refused by name", async ({
  open,
  ann,
}) => {
  const task = await newTask(ann, await newProject(ann), { title: "Files" });
  const page = await open("bob");
  await visit(page, task.url);
  const files = region(page, "Attachments");
  await files.waitFor();

  const send = (type: "drop" | "paste", name: string, bytes: number[]) =>
    page.evaluate(
      (file) => {
        const data = new DataTransfer();
        data.items.add(
          new File([new Uint8Array(file.bytes)], file.name, { type: file.name.endsWith(".png") ? "image/png" : "" }),
        );
        const event =
          file.type === "drop"
            ? new DragEvent("drop", { dataTransfer: data, bubbles: true })
            : new ClipboardEvent("paste", { clipboardData: data, bubbles: true });
        document.body.dispatchEvent(event);
      },
      { type, name, bytes },
    );
  await send("paste", "pasted.png", [...picture]);
  await send("drop", "dropped.bin", [1, 2, 3]);
  await send("drop", "empty.txt", []);
  await expect(files.getByRole("listitem").filter({ hasText: "empty.txt" })).toContainText("The file is empty.");

  await button(files, "pasted.png").click();
  await expect(dialog(page).getByRole("img", { name: "pasted.png" })).toHaveJSProperty("naturalWidth", 1);
  await page.keyboard.press("Escape");
  const download = page.waitForEvent("download");
  await button(files, "dropped.bin").click();
  expect((await download).suggestedFilename()).toBe("dropped.bin");
});
