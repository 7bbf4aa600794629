import { Link } from "@tanstack/react-router";
import { taskPath } from "@/api/paths";
import type { Card } from "@/api/types";
import { to } from "@/routes/links";
import { Avatars } from "@/ui/Avatar";
import { DueDate, ParentKey } from "./chips";
import { CardStatus } from "./icons";

type Props = { card: Card; withAssignees?: boolean; withParent?: boolean };

export function TaskRow({ card, withAssignees, withParent }: Props) {
  return (
    <li>
      <Link className="list-row" to={to.task} params={taskPath(card)}>
        <CardStatus card={card} />
        <span className="task-key">{card.key}</span>
        <span className="grow truncate">{card.title}</span>
        {withParent && <ParentKey card={card} />}
        <DueDate card={card} />
        {withAssignees && <Avatars people={card.assignees} />}
      </Link>
    </li>
  );
}
