import { Send } from "lucide-react";
import type { TaskDetail } from "@/api/types";
import { useMe } from "@/features/account/queries";
import { Button } from "@/ui/Button";
import { openDialog } from "@/ui/Dialog";
import { ReportForm } from "./ReportForm";

export function HandInButton({ detail: { task, reports } }: { detail: TaskDetail }) {
  const me = useMe();
  if (!task.allowedActions.includes("createReport")) return null;
  const last = reports.find(({ author }) => author.id === me.id);
  const rejected = last?.status === "rejected" ? last : undefined;
  return (
    <Button tone="approve" icon={<Send />} onPress={() => openDialog(<ReportForm task={task} rejected={rejected} />)}>
      {rejected ? "Hand in again" : "Hand in a report"}
    </Button>
  );
}
