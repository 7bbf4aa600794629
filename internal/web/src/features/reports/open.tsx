import { queryClient } from "@/api/cache";
import type { TaskPath } from "@/api/types";
import { detailQuery } from "@/features/task/queries";
import { openDialog } from "@/ui/Dialog";
import { lastRejected } from "./HandInButton";
import { ReportForm } from "./ReportForm";

/** Opens the form for a new report, from a screen that has only the task's card. */
export async function openReportForm(path: TaskPath, authorId: string): Promise<void> {
  const { task, reports } = await queryClient.fetchQuery({ ...detailQuery(path), staleTime: 0 });
  openDialog(<ReportForm task={task} rejected={lastRejected(reports, authorId)} />);
}
