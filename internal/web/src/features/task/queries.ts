import { queryOptions, type Query } from "@tanstack/react-query";
import { keys, listLagMs, queryClient, refreshAfter } from "@/api/cache";
import { api, ok } from "@/api/client";
import { taskPath, taskUrl } from "@/api/paths";
import type { Card, TaskDetail, TaskPath } from "@/api/types";
import { putCards } from "@/features/live/cards";

export function detailQuery(path: TaskPath) {
  return queryOptions({
    queryKey: [...keys.task(path), "detail"],
    queryFn: () => ok(api.GET(`${taskUrl}/detail`, { params: { path } })),
    // The URLs of its previews last five minutes.
    refetchInterval: 3 * 60_000,
    gcTime: 90_000,
  });
}

/** Of what is read about a task, its detail is current at once. Only whom a report waits on is settled a moment later. */
export function mayLag({ queryKey, state }: Query): boolean {
  return queryKey.at(-1) !== "detail" || (state.data as TaskDetail | undefined)?.task.status === "under_review";
}

/** Follows a write to a task, or to something on it. */
export function refreshTask(path: TaskPath): Promise<void> {
  refreshAfter(listLagMs, keys.cards(path));
  refreshAfter(listLagMs, keys.myTasks);
  refreshAfter(listLagMs, keys.task(path), mayLag);
  return queryClient.invalidateQueries({ queryKey: keys.task(path) });
}

/** Waits for a write that answers with the task, and shows the result everywhere. */
export async function saved<Answer extends Card>(request: Promise<Answer>): Promise<Answer> {
  const card = await request;
  putCards([card]);
  const parent = card.parentNumber && refreshTask({ ...taskPath(card), number: card.parentNumber });
  await Promise.all([refreshTask(taskPath(card)), parent]);
  return card;
}
