import type { Card, Priority, Status } from "@/api/types";
import { statusNames } from "./names";
import "./card.css";

/** Decoration, for where the status is named beside it. */
export function StatusIcon({ status, cancelled }: { status: Status; cancelled?: boolean }) {
  return (
    <svg className={`status-icon ${cancelled ? "" : status}`} viewBox="0 0 14 14" aria-hidden>
      <circle cx="7" cy="7" r="6" fill={status === "done" ? "currentColor" : "none"} />
      {status === "in_progress" && <path d="M7 3.5a3.5 3.5 0 0 1 0 7z" fill="currentColor" stroke="none" />}
      {status === "under_review" && <path d="M7 7V3.5A3.5 3.5 0 1 1 3.5 7z" fill="currentColor" stroke="none" />}
      {status === "done" && (
        <path className="mark" d={cancelled ? "m4.8 4.8 4.4 4.4m0-4.4L4.8 9.2" : "m4.3 7.2 1.9 1.9 3.5-3.9"} />
      )}
    </svg>
  );
}

export function CardStatus({ card }: { card: Card }) {
  const cancelled = card.signOff?.outcome === "cancelled";
  const name = cancelled ? "Cancelled" : statusNames[card.status];
  return (
    <span className="row nowrap" title={name}>
      <StatusIcon status={card.status} cancelled={cancelled} />
      <span className="visually-hidden">{name}</span>
    </span>
  );
}

export function PriorityIcon({ priority }: { priority: Priority }) {
  return (
    <svg className={`priority-icon ${priority}`} viewBox="0 0 14 14" aria-hidden>
      <rect x="1" y="8" width="3" height="5" rx="1" />
      <rect x="5.5" y="5" width="3" height="8" rx="1" opacity={priority === "low" ? 0.25 : 1} />
      <rect x="10" y="1" width="3" height="12" rx="1" opacity={priority === "high" ? 1 : 0.25} />
    </svg>
  );
}
