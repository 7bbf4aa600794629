import { Link } from "@tanstack/react-router";
import type { ApiEvent, Column } from "@/api/types";
import { to } from "@/routes/links";
import { Age } from "@/ui/Age";
import { Avatar } from "@/ui/Avatar";
import { Logo } from "@/ui/Logo";
import { describe } from "./describe";
import "./activity.css";

type Props = { events: ApiEvent[]; columns?: Column[]; /** Whether each names its task. */ withTasks?: boolean };

export function Events({ events, columns, withTasks }: Props) {
  return (
    <ol className="events">
      {events.map((event) => {
        const { id, actor, org, project, data } = event;
        const reason = data.reason ?? data.signOff?.reason;
        return (
          <li key={id}>
            {actor ? <Avatar name={actor.username} /> : <Logo />}
            <div className="grow">
              <p>
                <strong>{actor?.username ?? "Signoff"}</strong> {describe(event, columns)}
              </p>
              {withTasks && org && project && data.task && (
                <Link className="event-task truncate" to={to.task} params={{ org, project, number: data.task.number }}>
                  {data.task.key} {data.task.title}
                </Link>
              )}
              {reason && <p className="muted plain-text">“{reason}”</p>}
            </div>
            <Age time={event.occurredAt} />
          </li>
        );
      })}
    </ol>
  );
}
