import { keys, listLagMs, queryClient, refreshAfter } from "@/api/cache";
import { api, ok } from "@/api/client";
import { ApiError, describeField, messageOf } from "@/api/errors";
import { projectUrl } from "@/api/paths";
import type { BodyOf, Card, ProjectPath } from "@/api/types";
import { putCards } from "@/features/live/cards";

export type Edit = Omit<BodyOf<"bulkEdit">, "numbers">;
export type Refusal = { key: string; detail: string };
export type TaskAction = Card["allowedActions"][number];

const perRequest = 100;
const bulkActions = new Set<TaskAction>([
  "update",
  "status",
  "assign",
  "unassign",
  "reopen",
  "transfer",
  "cancel",
  "waive",
]);

export function canBulkEdit({ allowedActions }: Card): boolean {
  return allowedActions.some((action) => bulkActions.has(action));
}

/** A refusal's detail names a field by its place in the request, as in `body.dueDate: must be a date`. */
function describeRefusal(detail: string): string {
  const [, location, message] = /^(body\S*): (.*)/s.exec(detail) ?? [];
  return location && message ? describeField({ location, message }) : detail;
}

function refreshAfterEdit(path: ProjectPath): void {
  void queryClient.invalidateQueries({ queryKey: keys.project(path), refetchType: "none" });
  refreshAfter(listLagMs, keys.cards(path));
}

/** Applies one edit to any number of tasks, and returns those that refused it. */
export async function bulkEdit(path: ProjectPath, cards: Card[], edit: Edit): Promise<Refusal[]> {
  if (cards.length === 0) {
    refreshAfterEdit(path);
    return [];
  }
  const numbers = cards.slice(0, perRequest).map((card) => card.number);
  const { items } = await ok(api.POST(`${projectUrl}/bulk-edit`, { params: { path }, body: { ...edit, numbers } }));
  putCards(items.flatMap((item) => item.task ?? []));
  const refusals = items.flatMap(({ number, code, detail }) =>
    code ? { key: `${path.project}-${number}`, detail: describeRefusal(detail ?? code) } : [],
  );
  return [...refusals, ...(await bulkEdit(path, cards.slice(perRequest), edit))];
}

/** For what the API takes one task at a time. Subtasks go first, since a task cannot end before them. */
export async function writeEach(
  path: ProjectPath,
  cards: Card[],
  write: (card: Card) => Promise<Card>,
): Promise<Refusal[]> {
  const refusals: Refusal[] = [];
  try {
    for (const card of cards.toSorted((a, b) => Number(!a.parentNumber) - Number(!b.parentNumber))) {
      // oxlint-disable-next-line no-await-in-loop -- a parent must wait for its subtasks
      await write(card).then(
        (written) => putCards([written]),
        (error) => {
          if (!(error instanceof ApiError) || error.temporary) throw error;
          refusals.push({ key: card.key, detail: messageOf(error) });
        },
      );
    }
  } finally {
    refreshAfterEdit(path);
  }
  return refusals;
}

/** A subtask is always in its parent's collection, so it needs no move of its own if that parent moves. */
export function withoutFollowers(cards: Card[]): Card[] {
  const numbers = new Set(cards.map(({ number }) => number));
  return cards.filter(({ parentNumber }) => !parentNumber || !numbers.has(parentNumber));
}
