import { Link } from "@tanstack/react-router";
import { taskPath } from "@/api/paths";
import type { Card } from "@/api/types";
import { to } from "@/routes/links";
import { Avatars } from "@/ui/Avatar";
import { DueDate } from "./chips";
import { CardStatus } from "./icons";

export function TaskRow({ card, withAssignees }: { card: Card; withAssignees?: boolean }) {
  return (
    <li>
      <Link className="list-row" to={to.task} params={taskPath(card)}>
        <CardStatus card={card} />
        <span className="task-key">{card.key}</span>
        <span className="grow truncate">{card.title}</span>
        <DueDate card={card} />
        {withAssignees && <Avatars people={card.assignees} />}
      </Link>
    </li>
  );
}
