import { keys, listLagMs, queryClient, refreshAfter } from "@/api/cache";
import { api, ok } from "@/api/client";
import { projectUrl } from "@/api/paths";
import type { BodyOf, Card, ProjectPath } from "@/api/types";
import { putCards } from "@/features/live/cards";

export type Edit = Omit<BodyOf<"bulkEdit">, "numbers">;
export type Refusal = { key: string; detail: string };
export type TaskAction = Card["allowedActions"][number];

const perRequest = 100;
const bulkActions = new Set<TaskAction>(["update", "status", "assign", "unassign", "reopen"]);

export function canBulkEdit({ allowedActions }: Card): boolean {
  return allowedActions.some((action) => bulkActions.has(action));
}

/** Applies one edit to any number of tasks, and returns those that refused it. */
export async function bulkEdit(path: ProjectPath, cards: Card[], edit: Edit): Promise<Refusal[]> {
  if (cards.length === 0) {
    void queryClient.invalidateQueries({ queryKey: keys.project(path), refetchType: "none" });
    refreshAfter(listLagMs, keys.cards(path));
    return [];
  }
  const numbers = cards.slice(0, perRequest).map((card) => card.number);
  const { items } = await ok(api.POST(`${projectUrl}/bulk-edit`, { params: { path }, body: { ...edit, numbers } }));
  putCards(items.flatMap((item) => item.task ?? []));
  const refusals = items.flatMap(({ number, code, detail }) =>
    code ? { key: `${path.project}-${number}`, detail: detail ?? code } : [],
  );
  return [...refusals, ...(await bulkEdit(path, cards.slice(perRequest), edit))];
}
