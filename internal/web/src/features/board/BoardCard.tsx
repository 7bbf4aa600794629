import { useDraggable } from "@dnd-kit/core";
import { Link } from "@tanstack/react-router";
import { ListChecks, Lock, Paperclip } from "lucide-react";
import { memo } from "react";
import { taskPath } from "@/api/paths";
import type { Card } from "@/api/types";
import { DueDate, Labels, OutcomeBadge, ParentKey } from "@/features/task/chips";
import { PriorityIcon } from "@/features/task/icons";
import { to } from "@/routes/links";
import { Avatars } from "@/ui/Avatar";

export const dragHelpId = "drag-help";

export function canDrag({ allowedActions }: Card): boolean {
  return allowedActions.some((action) => action === "status" || action === "reorder" || action === "reopen");
}

type Props = { card: Card; timeZone: string; lifted: boolean; dropsAfter: boolean };

export const BoardCard = memo(function BoardCard({ card, timeZone, lifted, dropsAfter }: Props) {
  const { setNodeRef, listeners, isDragging } = useDraggable({ id: card.number, data: card, disabled: !canDrag(card) });
  return (
    <li ref={setNodeRef} data-card={card.number} className={dropsAfter ? "drops-after" : undefined} {...listeners}>
      <Link
        className={`card ${isDragging ? "dragged" : ""} ${lifted ? "lifted" : ""}`}
        to={to.task}
        params={taskPath(card)}
        draggable={false}
        aria-describedby={canDrag(card) ? dragHelpId : undefined}
      >
        <CardContent card={card} timeZone={timeZone} />
      </Link>
    </li>
  );
});

// Every draggable renders again at each step of a drag. Its content need not.
export const CardContent = memo(function CardContent({ card, timeZone }: Pick<Props, "card" | "timeZone">) {
  const { subtasks, attachmentCount, signOff } = card;
  return (
    <>
      <span className="card-top">
        <span className="task-key">{card.key}</span>
        <ParentKey card={card} />
        {card.locked && (
          <span className="fact">
            <Lock aria-label="Locked" />
          </span>
        )}
        <Avatars people={card.assignees} />
      </span>
      <span className="card-title" dir="auto">
        {card.title}
      </span>
      <span className="card-facts">
        {signOff ? (
          <OutcomeBadge outcome={signOff.outcome} />
        ) : (
          <>
            <PriorityIcon priority={card.priority} />
            <span className="visually-hidden">{card.priority} priority</span>
            <DueDate card={card} timeZone={timeZone} />
          </>
        )}
        {subtasks.total > 0 && (
          <span className="fact">
            <ListChecks aria-label="Subtasks done" /> {subtasks.total - subtasks.open}/{subtasks.total}
          </span>
        )}
        {attachmentCount > 0 && (
          <span className="fact">
            <Paperclip aria-label="Attachments" /> {attachmentCount}
          </span>
        )}
        <Labels labels={card.labels} shown={2} />
      </span>
    </>
  );
});
