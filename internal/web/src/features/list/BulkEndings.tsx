import { Ban, ShieldOff } from "lucide-react";
import { api, ok } from "@/api/client";
import { taskPath, taskUrl } from "@/api/paths";
import { count } from "@/lib/text";
import { openDialog } from "@/ui/Dialog";
import { ActionMenu } from "@/ui/Menu";
import { ReasonDialog } from "@/ui/ReasonDialog";
import type { Bulk } from "./useBulk";

/** Waives or cancels those of the selected tasks that are open, all for one reason. */
export function BulkEndings({ bulk: { path, cards, can, writeEach } }: { bulk: Bulk }) {
  const open = cards.filter(({ status }) => status !== "done");
  const tasks = `${count(open.length, "task")} in ${path.project}`;

  const waive = () =>
    openDialog(
      <ReasonDialog
        title={`Complete ${tasks} without review`}
        hint="The record will say that you waived each review, and why. Reports that wait are withdrawn."
        submit="Waive and complete"
        onSubmit={(waiver) =>
          writeEach(open, (card) =>
            ok(api.POST(`${taskUrl}/complete`, { params: { path: taskPath(card) }, body: { waiver } })),
          )
        }
      />,
    );
  const cancel = () =>
    openDialog(
      <ReasonDialog
        title={`Cancel ${tasks}`}
        hint="They stay in the record, and earn no points. Reports that wait are withdrawn."
        submit="Cancel the tasks"
        tone="danger"
        onSubmit={(reason) =>
          writeEach(open, (card) =>
            ok(api.POST(`${taskUrl}/cancel`, { params: { path: taskPath(card) }, body: { reason } })),
          )
        }
      />,
    );

  return (
    <ActionMenu
      label="More actions"
      actions={[
        can("waive") && { label: "Waive the reviews", icon: <ShieldOff />, run: waive },
        can("cancel") && { label: "Cancel the tasks", icon: <Ban />, run: cancel },
      ]}
    />
  );
}
