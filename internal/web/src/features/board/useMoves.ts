import { useRef, useState } from "react";
import { keys, listLagMs, refreshAfter } from "@/api/cache";
import { api, ok } from "@/api/client";
import { messageOf } from "@/api/errors";
import { taskPath, taskUrl } from "@/api/paths";
import { putCards } from "@/features/live/cards";
import { refreshTask } from "@/features/task/queries";
import { toast } from "@/ui/toasts";
import type { Move } from "./arrange";

async function send({ card, columnId, after }: Move): Promise<void> {
  const path = taskPath(card);
  try {
    putCards([await ok(api.PATCH(`${taskUrl}/status`, { params: { path }, body: { columnId, after } }))]);
    void refreshTask(path);
  } catch (error) {
    toast(`${card.key} was not moved. ${messageOf(error)}`, { failed: true });
    refreshAfter(listLagMs, keys.cards(path));
  }
}

/** The moves that the server has not answered yet. The board shows them at once, and drops one that is refused. */
export function useMoves(): [Move[], (move: Move) => void] {
  const [moves, setMoves] = useState<Move[]>([]);
  // One at a time, since a move names a card that the move before may have put there.
  const queue = useRef(Promise.resolve());
  function start(move: Move) {
    setMoves((earlier) => [...earlier, move]);
    queue.current = queue.current
      .then(() => send(move))
      .then(() => setMoves((all) => all.filter((other) => other !== move)));
  }
  return [moves, start];
}
