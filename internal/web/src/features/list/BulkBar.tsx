import { CalendarDays, CircleDot, Folder, SignalHigh, Tag, X } from "lucide-react";
import { projectPath } from "@/api/paths";
import type { Card, Priority, Project } from "@/api/types";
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
import { Button } from "@/ui/Button";
import { FormDialog, openDialog } from "@/ui/Dialog";
import { Field } from "@/ui/Field";
import { Picker } from "@/ui/Picker";
import { withoutFollowers } from "./bulk";
import { BulkEndings } from "./BulkEndings";
import { BulkPeople } from "./BulkPeople";
import { useBulk } from "./useBulk";

export function BulkBar({ project, cards, onClear }: { project: Project; cards: Card[]; onClear: () => void }) {
  const path = projectPath(project);
  const bulk = useBulk(path, cards);
  const { can, apply } = bulk;
  useShortcut("Escape", onClear);

  // What all of them have is ticked, and picking it takes it away.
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
      <output className="nowrap">{bulk.saving ? "Saving…" : `${cards.length.toLocaleString("en")} selected`}</output>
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
      <BulkPeople bulk={bulk} />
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
            onPick={(option) => apply({ set: { collectionId: collectionIdOf(option) } }, withoutFollowers(cards))}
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
      <BulkEndings bulk={bulk} />
      <Button tone="quiet" icon={<X />} aria-label="Clear the selection" onPress={onClear} />
    </section>
  );
}
