import type { ProjectSummary } from "@/api/types";
import { capitalize, words } from "@/lib/text";
import { Badge } from "@/ui/Badge";

/** A badge for any state but the usual one. */
export function ProjectState({ project: { status, archived } }: { project: ProjectSummary }) {
  if (archived) return <Badge>Archived</Badge>;
  if (status === "in_progress") return null;
  return (
    <Badge tone={status === "completed" ? "success" : status === "paused" ? "warning" : "neutral"}>
      {capitalize(words(status))}
    </Badge>
  );
}
