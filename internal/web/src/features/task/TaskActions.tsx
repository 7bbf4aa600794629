import { useNavigate } from "@tanstack/react-router";
import { Ban, Check, Link2, Lock, LockOpen, RotateCcw, ShieldOff, Trash2, Users } from "lucide-react";
import { api, ok } from "@/api/client";
import { ifMatch, projectPath, taskPath, taskUrl } from "@/api/paths";
import type { Task } from "@/api/types";
import { removeCards } from "@/features/live/cards";
import { to } from "@/routes/links";
import { ActionButton } from "@/ui/Button";
import { confirm, openDialog } from "@/ui/Dialog";
import { ActionMenu } from "@/ui/Menu";
import { ReasonDialog } from "@/ui/ReasonDialog";
import { toast } from "@/ui/toasts";
import { AssignGroupDialog } from "./AssignGroup";
import { saved } from "./queries";
import { moveOrAsk } from "./reopening";
import type { TaskProps } from "./TaskFrame";

export function TaskActions({ project, detail: { task } }: TaskProps) {
  const navigate = useNavigate();
  const params = { path: taskPath(task) };
  const can = (action: Task["allowedActions"][number]) => task.allowedActions.includes(action);
  const take = (step: "complete" | "reopen" | "lock" | "unlock") =>
    saved(ok(api.POST(`${taskUrl}/${step}`, { params })));

  const reopen = () => moveOrAsk([task], "in_progress", () => take("reopen"));
  const waive = () =>
    openDialog(
      <ReasonDialog
        title={`Complete ${task.key} without its review`}
        hint="The record will say that you waived the review, and why. Reports that wait are withdrawn."
        submit="Waive and complete"
        onSubmit={(waiver) => saved(ok(api.POST(`${taskUrl}/complete`, { params, body: { waiver } })))}
      />,
    );
  const cancel = () =>
    openDialog(
      <ReasonDialog
        title={`Cancel ${task.key}`}
        hint="The task stays in the record, and earns no points."
        submit="Cancel the task"
        tone="danger"
        onSubmit={(reason) => saved(ok(api.POST(`${taskUrl}/cancel`, { params, body: { reason } })))}
      />,
    );
  const remove = () =>
    confirm({
      title: `Delete ${task.key}?`,
      text: "Its comments and files go with it. This cannot be undone.",
      submit: "Delete",
      async action() {
        await ok(api.DELETE(taskUrl, { params: { ...params, header: ifMatch(task) } }));
        removeCards(params.path, [task.number]);
        toast(`${task.key} is deleted.`);
        await navigate({ to: to.board, params: projectPath(project), replace: true });
      },
    });

  return (
    <>
      {can("complete") && (
        <ActionButton icon={<Check />} action={() => take("complete")}>
          Complete
        </ActionButton>
      )}
      <ActionMenu
        label="More actions"
        actions={[
          {
            label: "Copy the link",
            icon: <Link2 />,
            run: () => navigator.clipboard.writeText(location.href).then(() => toast("The link is copied.")),
          },
          can("assign") && {
            label: "Assign a group",
            icon: <Users />,
            run: () => openDialog(<AssignGroupDialog task={task} />),
          },
          can("lock") && { label: "Lock", icon: <Lock />, run: () => take("lock") },
          can("unlock") && { label: "Unlock", icon: <LockOpen />, run: () => take("unlock") },
          can("reopen") && { label: "Reopen", icon: <RotateCcw />, run: reopen },
          can("waive") && { label: "Waive the review", icon: <ShieldOff />, run: waive },
          can("cancel") && { label: "Cancel the task", icon: <Ban />, run: cancel },
          can("delete") && { label: "Delete", icon: <Trash2 />, danger: true, run: remove },
        ]}
      />
    </>
  );
}
