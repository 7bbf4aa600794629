import type { Card, Status } from "@/api/types";
import { count } from "@/lib/text";
import { confirm } from "@/ui/Dialog";

/** Runs a move at once, unless it takes done tasks to an open status: that ends their sign-off, so it asks first. */
export function moveOrAsk(
  cards: Card[],
  status: Status | undefined,
  move: () => Promise<unknown> | void,
): Promise<unknown> | void {
  const reopened = status === "done" ? [] : cards.filter((card) => card.signOff);
  if (reopened.length === 0) return move();
  return confirm({
    title: `Reopen ${reopened.length === 1 ? reopened[0]?.key : count(reopened.length, "task")}?`,
    text: "The sign-off ends, and approved reports no longer count.",
    submit: "Reopen",
    action: async () => move(),
  });
}
