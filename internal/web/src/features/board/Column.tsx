import { Plus } from "lucide-react";
import { useId, useRef, useState } from "react";
import type { BoardColumn, Project } from "@/api/types";
import { StatusIcon } from "@/features/task/icons";
import { Button } from "@/ui/Button";
import type { Place } from "./arrange";
import { BoardCard } from "./BoardCard";
import { QuickAdd } from "./QuickAdd";

type Props = {
  project: Project;
  column: BoardColumn;
  filtered: boolean;
  /** Where the dragged card would land, if that is in this column. */
  target?: Place;
  lifted?: number;
  onMore: () => void;
};

export function Column({ project, column, filtered, target, lifted, onMore }: Props) {
  const id = useId();
  const addButton = useRef<HTMLButtonElement>(null);
  const [adding, setAdding] = useState(false);
  const takesNew =
    project.allowedActions.includes("createTask") && (column.status === "pending" || column.status === "in_progress");

  function stopAdding() {
    setAdding(false);
    addButton.current?.focus();
  }

  return (
    <section className={`column ${target ? "targeted" : ""}`} aria-labelledby={id} data-column={column.id}>
      <header>
        <StatusIcon status={column.status} />
        <h2 id={id} className="truncate">
          {column.name}
        </h2>
        <span className="grow muted">{column.total?.toLocaleString("en")}</span>
        {takesNew && (
          <Button
            ref={addButton}
            tone="quiet"
            icon={<Plus />}
            aria-label={`Add a task to ${column.name}`}
            aria-expanded={adding}
            onPress={() => setAdding(!adding)}
          />
        )}
      </header>
      {adding && takesNew && <QuickAdd project={project} column={column} filtered={filtered} onClose={stopAdding} />}
      <div className="column-cards">
        <ul className={target?.after === null ? "drops-first" : undefined}>
          {column.items.map((card) => (
            <BoardCard
              key={card.number}
              card={card}
              timeZone={project.timezone}
              lifted={card.number === lifted}
              dropsAfter={card.number === target?.after}
            />
          ))}
        </ul>
        {column.items.length === 0 && !column.nextCursor && (
          <p className="column-empty">
            {column.status === "under_review" && !filtered
              ? "A task moves here when a report is handed in."
              : "No tasks"}
          </p>
        )}
        {column.nextCursor && (
          <Button tone="quiet" className="show-more" onPress={onMore}>
            Show more
          </Button>
        )}
      </div>
    </section>
  );
}
