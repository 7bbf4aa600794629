import { Link } from "@tanstack/react-router";
import { reportPath, taskPath } from "@/api/paths";
import type { Report } from "@/api/types";
import { TaskFiles } from "@/features/task/Attachments";
import { DueDate, Labels } from "@/features/task/chips";
import { ReportFormat } from "@/features/task/EditableText";
import type { TaskProps } from "@/features/task/TaskFrame";
import { TaskRow } from "@/features/task/TaskRow";
import { count } from "@/lib/text";
import { to } from "@/routes/links";
import { Age } from "@/ui/Age";
import { Markdown } from "@/ui/Markdown";
import { Scroller, Section } from "@/ui/Page";

/** The task, and what this author was told about their earlier tries. */
export function Asked({ project, detail, report }: TaskProps & { report: Report }) {
  const { task, subtasks, attachments } = detail;
  const rejected = detail.reports.filter(
    (other) => other.status === "rejected" && other.author.id === report.author.id && other.id < report.id,
  );
  return (
    <Scroller label="What was asked" className="pane asked">
      <header>
        <h2 className="pane-title">What was asked</h2>
        <Link className="pane-heading" to={to.task} params={taskPath(task)} activeOptions={{ exact: true }} dir="auto">
          {task.title}
        </Link>
        <p className="row wrap pane-facts">
          <span className="task-key">{task.key}</span>
          <span className="fact">by {task.owner.username}</span>
          <DueDate card={task} timeZone={project.timezone} />
          {task.points > 0 && <span className="fact">{count(task.points, "point")}</span>}
          <Labels labels={task.labels} />
        </p>
      </header>
      {task.description ? <Markdown text={task.description} /> : <p className="muted">The task has no description.</p>}
      {task.reportFormat && <ReportFormat text={task.reportFormat} />}
      {rejected.length > 0 && (
        <Section title="Asked for in earlier reviews">
          <ul className="stack">
            {rejected.map((earlier) => (
              <li key={earlier.id} className="earlier-review">
                <p className="plain-text">{earlier.rejectReason}</p>
                <p className="row small muted">
                  {earlier.reviewer?.username} <Age time={earlier.reviewedAt ?? earlier.updatedAt} />
                  <Link className="link" to={to.report} params={reportPath(earlier)}>
                    See that report
                  </Link>
                </p>
              </li>
            ))}
          </ul>
        </Section>
      )}
      {subtasks.length > 0 && (
        <Section title="Subtasks">
          <ul className="rows panel">
            {subtasks.map((card) => (
              <TaskRow key={card.number} card={card} />
            ))}
          </ul>
        </Section>
      )}
      {attachments.length > 0 && (
        <Section title="Files on the task">
          <TaskFiles detail={detail} />
        </Section>
      )}
    </Scroller>
  );
}
