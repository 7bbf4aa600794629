import type { Outcome, Priority, Status } from "@/api/types";

export const statuses = ["pending", "in_progress", "under_review", "done"] as const satisfies Status[];
export const priorities = ["high", "medium", "low"] as const satisfies Priority[];

export const statusNames: Record<Status, string> = {
  pending: "To do",
  in_progress: "In progress",
  under_review: "Under review",
  done: "Done",
};

export const outcomeNames: Record<Outcome, string> = {
  approved: "Approved",
  subtasks: "Done by its subtasks",
  waived: "Review waived",
  cancelled: "Cancelled",
  imported: "Imported as done",
  unreviewed: "Done without review",
};
