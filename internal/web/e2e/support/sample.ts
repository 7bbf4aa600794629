// A review with more in it than the demo has: a rejected first try, and a second with a picture as evidence.
import type { Page } from "@playwright/test";
import { apiAs, newTask, ok, reportUrl, taskUrl, upload } from "./api";

const plans = [
  ["Starter", "€0", "3 projects"],
  ["Studio", "€24", "Unlimited projects"],
  ["Agency", "€59", "Client reviewers"],
];

const mockUp = `<body style="margin:0;padding:30px 40px;background:#f4efe6;color:#2b2620;font:15px system-ui">
  <h1 style="margin:0 0 20px;font:600 26px Georgia,serif;text-align:center">One price, billed yearly</h1>
  <div style="display:flex;gap:16px">${plans
    .map(
      (
        [name, price, line],
        index,
      ) => `<div style="flex:1;padding:20px;border-radius:12px;background:${index === 1 ? "#2b2620;color:#fff" : "#fff"}">
        <b>${name}</b><p style="margin:8px 0;font:600 32px Georgia,serif">${price}</p>${line}
        <p style="margin:16px 0 0;padding:8px;border-radius:7px;background:#c2512b;color:#fff;text-align:center">Choose</p></div>`,
    )
    .join("")}</div></body>`;

/** Returns the path of the report, which waits on ann. `canvas` is a page to draw the evidence on. */
export async function sampleReview(url: string, canvas: Page): Promise<string> {
  const [ann, bob, zoe] = await Promise.all([apiAs(url, "ann"), apiAs(url, "bob"), apiAs(url, "zoe")]);
  const web = { org: "acme", project: "WEB" };
  await canvas.setViewportSize({ width: 760, height: 290 });
  await canvas.setContent(mockUp);

  const task = await newTask(ann, web, {
    title: "Build the plan picker",
    description:
      "Visitors leave the pricing page before they find the yearly price. Put the three plans side by side.\n\n- Show the **yearly** price first\n- Mark the plan that we recommend\n- Keep it usable on a phone",
    reportFormat: "A screenshot of the page, and the browsers that you tried it in.",
    assignees: ["bob"],
    labels: ["design"],
    points: 5,
  });
  const params = { path: task.path };
  const first = await ok(
    bob.POST(`${taskUrl}/reports`, {
      params,
      body: { title: "The picker is on staging", content: "All three plans, yearly first." },
    }),
  );
  await ok(
    ann.POST(`${reportUrl}/reject`, {
      params: { path: { ...task.path, reportId: first.id } },
      body: { reason: "Close. The three plans look alike, so please make Studio stand out." },
    }),
  );
  const uploads = [await upload(bob, web, "plan-picker.png", "image/png", await canvas.screenshot())];
  const content =
    "Studio is now the dark card, and the plans stack below 640 px.\n\n- [x] Chrome, Firefox and Safari\n- [x] By keyboard, and with a screen reader";
  const second = await ok(
    bob.POST(`${taskUrl}/reports`, { params, body: { title: "Studio now stands out", content, uploads } }),
  );

  const other = await newTask(ann, web, { title: "Write the launch newsletter", assignees: ["zoe"] });
  await ok(
    zoe.POST(`${taskUrl}/reports`, {
      params: { path: other.path },
      body: { title: "First draft", content: "It is 300 words long." },
    }),
  );
  return `${task.url}/reports/${second.id}`;
}
