import { useInfiniteQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { useState } from "react";
import { keys } from "@/api/cache";
import { api, ok } from "@/api/client";
import { pagedQuery } from "@/api/paging";
import { reportPath, taskPath, taskUrl } from "@/api/paths";
import type { Report, SignOff, Task, TaskDetail } from "@/api/types";
import { idsOf } from "@/features/people/options";
import { OutcomeBadge } from "@/features/task/chips";
import type { TaskProps } from "@/features/task/TaskFrame";
import { formatDay, formatTime, today } from "@/lib/dates";
import { count, names } from "@/lib/text";
import { to } from "@/routes/links";
import { Age } from "@/ui/Age";
import { Avatar } from "@/ui/Avatar";
import { Button } from "@/ui/Button";
import { Section } from "@/ui/Page";
import { Paged } from "@/ui/states";
import { HandInButton } from "./HandInButton";
import { ReportBadge } from "./ReportBadge";
import "./reports.css";

/** Where a task's sign-off stands: its outcome, its reports, and who has handed in none. */
export function SignOffSection({ project, detail }: TaskProps) {
  const { task, reports, moreReports } = detail;
  const [showsAll, setShowsAll] = useState(false);
  const note = task.signOff ? "" : noteOn(detail, today(project.timezone));

  return (
    <Section title="Sign-off" action={<HandInButton detail={detail} />}>
      <div className="panel sign-off">
        {task.signOff && <Outcome signOff={task.signOff} />}
        {showsAll ? <AllReports task={task} /> : reports.length > 0 && <ReportRows reports={reports} />}
        {moreReports && !showsAll && (
          <Button tone="quiet" onPress={() => setShowsAll(true)}>
            Show all reports
          </Button>
        )}
        {note && <p className="list-row muted">{note}</p>}
        {task.subtasks.open > 0 && (
          <p className="list-row muted">
            It cannot be completed or cancelled while it has {count(task.subtasks.open, "open subtask")}.
          </p>
        )}
      </div>
    </Section>
  );
}

function noteOn({ task, reports, assignees }: TaskDetail, day: string): string {
  if (assignees.length === 0 && reports.length === 0) return "Nobody is assigned yet. Assignees hand in reports here.";
  if (task.startDate && task.startDate > day)
    return `Reports can be handed in from ${formatDay(task.startDate)}, when the task starts.`;
  const silent = assignees.filter(({ review }) => review === "none").map(({ user }) => user);
  if (silent.length > 0)
    return `No ${reports.some(({ author }) => idsOf(silent).includes(author.id)) ? "new " : ""}report yet from ${names(silent)}.`;
  if (reports.length > 0) return "";
  return task.status === "under_review" ? "A report is in review." : "No report that you may see.";
}

function Outcome({ signOff: { outcome, by, at, reason } }: { signOff: SignOff }) {
  return (
    <div className="sign-off-outcome">
      <p className="row wrap">
        <OutcomeBadge outcome={outcome} />
        <span className="muted">
          {by &&
            (outcome === "imported"
              ? `by ${by.username}, with no review in Signoff. Done as of `
              : `Completed by ${by.username} on `)}
          {formatTime(at)}
        </span>
      </p>
      {reason && <p className="plain-text">{reason}</p>}
    </div>
  );
}

function AllReports({ task }: { task: Task }) {
  const path = taskPath(task);
  const query = useInfiniteQuery(
    pagedQuery([...keys.task(path), "reports"], (cursor) =>
      ok(api.GET(`${taskUrl}/reports`, { params: { path, query: { cursor } } })),
    ),
  );
  return (
    <Paged query={query} empty={null}>
      {(reports) => <ReportRows reports={reports} />}
    </Paged>
  );
}

function standing(report: Report): string {
  if (report.voidedAt) return report.voidReason ?? "";
  if (report.status === "rejected") return `${report.reviewer?.username}: ${report.rejectReason}`;
  if (report.status === "approved") return `Approved by ${names(report.approvals.map(({ by }) => by))}`;
  if (report.waitingOn.length > 0) return `Waits on ${names(report.waitingOn)}`;
  return report.attachments.length > 0 ? count(report.attachments.length, "file") : "";
}

function ReportRows({ reports }: { reports: Report[] }) {
  return (
    <ul className="rows">
      {reports.map((report) => (
        <li key={report.id}>
          <Link className="list-row report-row" to={to.report} params={reportPath(report)}>
            <Avatar name={report.author.username} kind="large" />
            <span className="grow">
              <span className="row">
                <span className="truncate">
                  <strong>{report.author.username}</strong> {report.title}
                </span>
                <span className="wide-only">
                  <Age time={report.createdAt} />
                </span>
              </span>
              <span className="small muted report-standing">{standing(report)}</span>
            </span>
            {report.allowedActions.includes("approve") ? (
              <span className="button approve">Review</span>
            ) : (
              <ReportBadge report={report} />
            )}
          </Link>
        </li>
      ))}
    </ul>
  );
}
