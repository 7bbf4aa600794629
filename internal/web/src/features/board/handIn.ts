import { taskPath } from "@/api/paths";
import type { Card, Status } from "@/api/types";
import { loadScript } from "@/lib/deploys";

/** Whether a drop asks for a status that the user can reach only by handing in a report. */
export function needsReport({ status, allowedActions }: Card, wanted: Status | undefined): boolean {
  if (wanted === status || !allowedActions.includes("createReport")) return false;
  return wanted === "under_review" || (wanted === "done" && !allowedActions.includes("complete"));
}

/** The form's script is loaded only now, since most visits to a board need none of it. */
export async function askForReport(card: Card, authorId: string): Promise<void> {
  const { openReportForm } = await loadScript(() => import("@/features/reports/open"));
  await openReportForm(taskPath(card), authorId);
}
