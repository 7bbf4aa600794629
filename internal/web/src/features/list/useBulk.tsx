import { useState } from "react";
import type { Card, ProjectPath } from "@/api/types";
import { count } from "@/lib/text";
import { Dialog, openDialog } from "@/ui/Dialog";
import { toast } from "@/ui/toasts";
import { bulkEdit, writeEach, type Edit, type Refusal, type TaskAction } from "./bulk";

export type Bulk = ReturnType<typeof useBulk>;

/** Changes the selected tasks, or some of them, and says what came of it. */
export function useBulk(path: ProjectPath, cards: Card[]) {
  const [running, setRunning] = useState(0);

  async function run(some: Card[], change: Promise<Refusal[]>): Promise<void> {
    setRunning((amount) => amount + 1);
    const refusals = await change.finally(() => setRunning((amount) => amount - 1));
    if (refusals.length > 0) openDialog(<Refusals refusals={refusals} changed={some.length - refusals.length} />);
    else toast(`Changed ${count(some.length, "task")}.`);
  }

  return {
    path,
    cards,
    saving: running > 0,
    can: (...actions: TaskAction[]) =>
      cards.some((card) => actions.some((action) => card.allowedActions.includes(action))),
    apply: (edit: Edit, some = cards) => run(some, bulkEdit(path, some, edit)),
    writeEach: (some: Card[], write: (card: Card) => Promise<Card>) => run(some, writeEach(path, some, write)),
  };
}

function Refusals({ refusals, changed }: { refusals: Refusal[]; changed: number }) {
  const keysFor = (detail: string) =>
    refusals.flatMap((refusal) => (refusal.detail === detail ? refusal.key : [])).join(", ");
  return (
    <Dialog
      title={`Changed ${count(changed, "task")}, and left ${refusals.length} as ${refusals.length === 1 ? "it was" : "they were"}`}
      dismissable
    >
      <ul className="stack">
        {[...new Set(refusals.map(({ detail }) => detail))].map((detail) => (
          <li key={detail}>
            <p>{detail}</p>
            <p className="muted small">{keysFor(detail)}</p>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
