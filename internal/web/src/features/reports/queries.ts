import { keys, refresh } from "@/api/cache";
import { api, ok } from "@/api/client";
import { reportPath, reportUrl } from "@/api/paths";
import type { Report, TaskPath } from "@/api/types";
import { refreshTask } from "@/features/task/queries";

/** Follows a write to one of a task's reports. */
export function refreshReports(path: TaskPath): Promise<void> {
  void refresh(keys.reviews);
  return refreshTask(path);
}

export async function attachmentUrl(report: Report, attachmentId: string): Promise<string> {
  const path = { ...reportPath(report), attachmentId };
  return (await ok(api.GET(`${reportUrl}/attachments/{attachmentId}`, { params: { path } }))).downloadUrl;
}
