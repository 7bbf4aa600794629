import { Plus } from "lucide-react";
import type { Project } from "@/api/types";
import { useShortcut } from "@/lib/hooks";
import { Button } from "@/ui/Button";
import { openDialog } from "@/ui/Dialog";
import { attempt } from "@/ui/toasts";
import type { NewTaskProps } from "./NewTask";

const loadForm = () => import("./NewTask");

/** The form has the editor and the pickers, which no screen needs before it is asked for. */
export function openNewTask(props: NewTaskProps): Promise<void> {
  return attempt(async () => {
    const { NewTaskDialog } = await loadForm();
    openDialog(<NewTaskDialog {...props} />);
  });
}

export function NewTaskButton({ project }: { project: Project }) {
  const open = project.allowedActions.includes("createTask") ? () => openNewTask({ project }) : undefined;
  useShortcut("c", open);
  if (!open) return null;
  return (
    <Button tone="primary" icon={<Plus />} onPress={open} aria-keyshortcuts="C">
      New task
    </Button>
  );
}
