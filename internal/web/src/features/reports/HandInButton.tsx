import { Send } from "lucide-react";
import type { Report, TaskDetail } from "@/api/types";
import { useMe } from "@/features/account/queries";
import { Button } from "@/ui/Button";
import { openDialog } from "@/ui/Dialog";
import { ReportForm } from "./ReportForm";

/** An author's latest report, if it was rejected. */
export function lastRejected(reports: Report[], authorId: string): Report | undefined {
  const last = reports.find(({ author }) => author.id === authorId);
  return last?.status === "rejected" ? last : undefined;
}

export function HandInButton({ detail: { task, reports } }: { detail: TaskDetail }) {
  const me = useMe();
  if (!task.allowedActions.includes("createReport")) return null;
  const rejected = lastRejected(reports, me.id);
  return (
    <Button tone="approve" icon={<Send />} onPress={() => openDialog(<ReportForm task={task} rejected={rejected} />)}>
      {rejected ? "Hand in again" : "Hand in a report"}
    </Button>
  );
}
