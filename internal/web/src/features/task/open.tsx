import { Plus } from "lucide-react";
import type { Project } from "@/api/types";
import { useShortcut } from "@/lib/hooks";
import { Button } from "@/ui/Button";
import { openDialog } from "@/ui/Dialog";
import { NewTaskDialog, type NewTaskProps } from "./NewTask";

export function openNewTask(props: NewTaskProps): void {
  openDialog(<NewTaskDialog {...props} />);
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
