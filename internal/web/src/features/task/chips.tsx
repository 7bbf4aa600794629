// The small facts that a task shows wherever it is listed.
import { BadgeCheck, CalendarDays, CornerDownRight } from "lucide-react";
import type { Card, Outcome } from "@/api/types";
import { formatDay, today } from "@/lib/dates";
import { hueOf } from "@/ui/Avatar";
import { Badge, type BadgeTone } from "@/ui/Badge";
import { outcomeNames } from "./names";
import "./card.css";

export function LabelDot({ name }: { name: string }) {
  return <span className="label-dot" style={hueOf(name.toLowerCase())} />;
}

export function Labels({ labels, shown = labels.length }: { labels: string[]; shown?: number }) {
  return (
    <>
      {labels.slice(0, shown).map((name) => (
        <span key={name} className="chip">
          <LabelDot name={name} />
          <span className="truncate">{name}</span>
        </span>
      ))}
      {labels.length > shown && (
        <span className="chip" title={labels.slice(shown).join(", ")}>
          +{labels.length - shown}
        </span>
      )}
    </>
  );
}

export function DueDate({ card: { dueDate, status }, timeZone }: { card: Card; timeZone?: string }) {
  if (!dueDate) return null;
  const overdue = status !== "done" && dueDate < today(timeZone);
  return (
    <span className={`fact ${overdue ? "overdue" : ""}`}>
      <CalendarDays />
      <span className="visually-hidden">{overdue ? "Overdue since" : "Due"}</span> {formatDay(dueDate)}
    </span>
  );
}

export function ParentKey({ card: { project, parentNumber } }: { card: Card }) {
  if (!parentNumber) return null;
  return (
    <span className="fact">
      <CornerDownRight aria-label="Subtask of" /> {project}-{parentNumber}
    </span>
  );
}

const tones: Partial<Record<Outcome, BadgeTone>> = { approved: "success", subtasks: "success", waived: "warning" };

export function OutcomeBadge({ outcome }: { outcome: Outcome }) {
  return (
    <Badge tone={tones[outcome]}>
      {outcome === "approved" && <BadgeCheck />}
      {outcomeNames[outcome]}
    </Badge>
  );
}
