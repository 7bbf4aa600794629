import { CalendarDays, CircleDot, Folder, SignalHigh, Tag, UserRound, X } from "lucide-react";
import { useState } from "react";
import { projectPath } from "@/api/paths";
import type { Card, Priority, Project } from "@/api/types";
import { projectCandidates } from "@/features/people/candidates";
import { idsOf, optionsOf } from "@/features/people/options";
import {
  collectionIdOf,
  columnOptions,
  labelOption,
  noCollection,
  priorityOptions,
  projectCollections,
  projectLabels,
} from "@/features/task/options";
import { moveOrAsk } from "@/features/task/reopening";
import { useShortcut } from "@/lib/hooks";
import { count } from "@/lib/text";
import { Button } from "@/ui/Button";
import { Dialog, FormDialog, openDialog } from "@/ui/Dialog";
import { Field } from "@/ui/Field";
import { Picker } from "@/ui/Picker";
import { toast } from "@/ui/toasts";
import { bulkEdit, type Edit, type Refusal, type TaskAction } from "./bulk";

export function BulkBar({ project, cards, onClear }: { project: Project; cards: Card[]; onClear: () => void }) {
  const path = projectPath(project);
  const [running, setRunning] = useState(0);
  useShortcut("Escape", onClear);

  async function apply(edit: Edit) {
    setRunning((amount) => amount + 1);
    const refusals = await bulkEdit(path, cards, edit).finally(() => setRunning((amount) => amount - 1));
    if (refusals.length > 0) openDialog(<Refusals refusals={refusals} changed={cards.length - refusals.length} />);
    else toast(`Changed ${count(cards.length, "task")}.`);
  }

  const can = (...actions: TaskAction[]) =>
    cards.some((card) => actions.some((action) => card.allowedActions.includes(action)));
  // What all of them have is ticked, and picking it takes it away.
  const assignees =
    cards[0]?.assignees.filter(({ id }) => cards.every((card) => idsOf(card.assignees).includes(id))) ?? [];
  const labels = cards[0]?.labels.filter((label) => cards.every((card) => card.labels.includes(label))) ?? [];
  const columns = project.workflow.columns.filter(
    ({ status }) => status !== "under_review" && (status !== "done" || can("complete")),
  );

  const askDueDate = () =>
    openDialog(
      <FormDialog
        title="Set the due date"
        submit="Set due date"
        onSubmit={(values) => apply({ set: { dueDate: values.text("dueDate") || null } })}
      >
        <Field label="Due date" name="dueDate" type="date" hint="Leave it empty to remove the date." autoFocus />
      </FormDialog>,
    );

  return (
    <section className="bulk-bar" aria-label="Edit the selected tasks">
      <output className="nowrap">{running > 0 ? "Saving…" : `${cards.length.toLocaleString("en")} selected`}</output>
      {can("status", "reopen") && (
        <Picker
          label="Move to"
          options={columnOptions(columns)}
          onPick={({ id }) =>
            moveOrAsk(cards, columns.find((column) => column.id === id)?.status, () => apply({ columnId: id }))
          }
        >
          <Button tone="quiet" icon={<CircleDot />}>
            Status
          </Button>
        </Picker>
      )}
      {can("assign", "unassign") && (
        <Picker
          label="Assign"
          options={optionsOf(assignees)}
          source={projectCandidates(path, "assignee")}
          selected={idsOf(assignees)}
          onPick={({ id }) => apply(idsOf(assignees).includes(id) ? { unassign: [id] } : { assign: [id] })}
        >
          <Button tone="quiet" icon={<UserRound />}>
            Assign
          </Button>
        </Picker>
      )}
      {can("update") && (
        <>
          <Picker
            label="Set priority"
            options={priorityOptions}
            onPick={({ id }) => apply({ set: { priority: id as Priority } })}
          >
            <Button tone="quiet" icon={<SignalHigh />}>
              Priority
            </Button>
          </Picker>
          <Picker
            label="Label"
            creates
            options={labels.map(labelOption)}
            source={projectLabels(path)}
            selected={labels}
            onPick={({ id }) => apply(labels.includes(id) ? { removeLabels: [id] } : { addLabels: [id] })}
          >
            <Button tone="quiet" icon={<Tag />}>
              Label
            </Button>
          </Picker>
          <Picker
            label="Move to"
            options={[noCollection]}
            source={projectCollections(path, "open")}
            onPick={(option) => apply({ set: { collectionId: collectionIdOf(option) } })}
          >
            <Button tone="quiet" icon={<Folder />}>
              Collection
            </Button>
          </Picker>
          <Button tone="quiet" icon={<CalendarDays />} onPress={askDueDate}>
            Due date
          </Button>
        </>
      )}
      <Button tone="quiet" icon={<X />} aria-label="Clear the selection" onPress={onClear} />
    </section>
  );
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
