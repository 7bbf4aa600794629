import { Link } from "@tanstack/react-router";
import { memo } from "react";
import { taskPath } from "@/api/paths";
import type { Card, Project } from "@/api/types";
import { DueDate, Labels, ParentKey } from "@/features/task/chips";
import { PriorityIcon, StatusIcon } from "@/features/task/icons";
import { capitalize } from "@/lib/text";
import { to } from "@/routes/links";
import { Age } from "@/ui/Age";
import { Avatars } from "@/ui/Avatar";
import { canBulkEdit } from "./bulk";

export const rowHeight = 42;

type Props = {
  project: Project;
  card: Card;
  index: number;
  selected: boolean;
  onPick: (index: number, on: boolean, range: boolean) => void;
};

export function Row({ project, card, index, selected, onPick }: Props) {
  return (
    <tr aria-rowindex={index + 2} className={selected ? "selected" : undefined} style={{ height: rowHeight }}>
      <td className="cell-select">
        {canBulkEdit(card) && (
          <input
            type="checkbox"
            aria-label={`Select ${card.key}`}
            checked={selected}
            onChange={({ target, nativeEvent }) =>
              onPick(index, target.checked, nativeEvent instanceof MouseEvent && nativeEvent.shiftKey)
            }
          />
        )}
      </td>
      <Cells project={project} card={card} />
    </tr>
  );
}

// Scrolling renders the table again, and these only for the rows that come into view.
const Cells = memo(function Cells({ project, card }: Pick<Props, "project" | "card">) {
  const cancelled = card.signOff?.outcome === "cancelled";
  return (
    <>
      <td className="cell-number task-key">{card.key}</td>
      <td className="cell-title">
        <Link className="row-link truncate" to={to.task} params={taskPath(card)} dir="auto">
          {card.title}
        </Link>
        <ParentKey card={card} />
        <Labels labels={card.labels} shown={2} />
      </td>
      <td className="cell-status">
        <StatusIcon status={card.status} cancelled={cancelled} />
        <span className="truncate">
          {cancelled ? "Cancelled" : project.workflow.columns.find(({ id }) => id === card.columnId)?.name}
        </span>
      </td>
      <td className="cell-priority">
        <PriorityIcon priority={card.priority} /> {capitalize(card.priority)}
      </td>
      <td className="cell-assignees">
        <Avatars people={card.assignees} />
      </td>
      <td className="cell-dueDate">
        <DueDate card={card} timeZone={project.timezone} />
      </td>
      <td className="cell-points">{card.points || ""}</td>
      <td className="cell-updatedAt">
        <Age time={card.updatedAt} />
      </td>
    </>
  );
});
