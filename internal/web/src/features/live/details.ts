import { queryClient } from "@/api/cache";
import { taskPath } from "@/api/paths";
import type { Card, TaskDetail } from "@/api/types";
import { detailQuery } from "@/features/task/queries";

/** A task's detail holds every field of its card. Its position changes without the rest, and no screen shows it. */
function shows({ task }: TaskDetail, card: Card): boolean {
  const fields = (Object.keys(card) as (keyof Card)[]).filter((name) => name !== "position");
  return (
    task.version > card.version || fields.every((name) => JSON.stringify(task[name]) === JSON.stringify(card[name]))
  );
}

/** Reads a card's detail again, unless it shows the change already, as it does after the user's own edit. */
export async function followCard(card: Card): Promise<void> {
  const { queryKey } = detailQuery(taskPath(card));
  await queryClient
    .getQueryCache()
    .find({ queryKey })
    ?.promise?.catch(() => undefined);
  const detail = queryClient.getQueryData(queryKey);
  if (!detail || !shows(detail, card)) await queryClient.invalidateQueries({ queryKey });
}
