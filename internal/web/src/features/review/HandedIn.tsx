import { useNavigate } from "@tanstack/react-router";
import { Pencil, Trash2, Undo2 } from "lucide-react";
import { api, ok } from "@/api/client";
import { ifMatch, reportPath, reportUrl, taskPath } from "@/api/paths";
import type { Report, TaskDetail } from "@/api/types";
import { Comments } from "@/features/comments/Comments";
import { threadOf } from "@/features/comments/thread";
import { Files } from "@/features/files/Files";
import { attachmentUrl, refreshReports } from "@/features/reports/queries";
import { ReportBadge } from "@/features/reports/ReportBadge";
import { ReportForm } from "@/features/reports/ReportForm";
import { to } from "@/routes/links";
import { Age } from "@/ui/Age";
import { PersonName } from "@/ui/Avatar";
import { confirm, openDialog } from "@/ui/Dialog";
import { Markdown } from "@/ui/Markdown";
import { ActionMenu } from "@/ui/Menu";
import { Notice } from "@/ui/Notice";
import { Scroller, Section } from "@/ui/Page";
import { ReasonDialog } from "@/ui/ReasonDialog";

type Props = { report: Report; detail: TaskDetail };

export function HandedIn({ report, detail }: Props) {
  return (
    <Scroller label="What was handed in" className="pane">
      <header>
        <h2 className="pane-title">What was handed in</h2>
        <h3 className="pane-heading" dir="auto">
          {report.title}
        </h3>
        <div className="row wrap pane-facts">
          <PersonName person={report.author} />
          <Age time={report.createdAt} />
          <ReportBadge report={report} />
        </div>
        <ReportMenu report={report} detail={detail} />
      </header>
      {report.rejectReason && (
        <Notice tone="warning">
          <strong>{report.reviewer?.username} rejected this report:</strong>
          <p className="plain-text">{report.rejectReason}</p>
        </Notice>
      )}
      {report.voidedAt && (
        <Notice>
          <strong>Its approval no longer counts.</strong>
          <p className="plain-text">{report.voidReason}</p>
        </Notice>
      )}
      <Markdown text={report.content} />
      {report.attachments.length > 0 && (
        <Section title="Evidence" note={report.attachments.length}>
          <Files
            files={report.attachments}
            previews={detail.previews}
            urlOf={({ id }) => attachmentUrl(report, id)}
            large
          />
        </Section>
      )}
      <div className="pane-discussion">
        <Section title="Discussion">
          <Comments
            thread={threadOf(taskPath(detail.task), report.id)}
            canComment={report.allowedActions.includes("comment")}
          />
        </Section>
      </div>
    </Scroller>
  );
}

function ReportMenu({ report, detail: { task } }: Props) {
  const navigate = useNavigate();
  const params = { path: reportPath(report), header: ifMatch(report) };
  const can = (action: Report["allowedActions"][number]) => report.allowedActions.includes(action);

  const remove = () =>
    confirm({
      title: "Take this report back?",
      text: "It is deleted or, if someone has commented on it or approved it, kept as withdrawn.",
      submit: "Take it back",
      async action() {
        await ok(api.DELETE(reportUrl, { params }));
        await navigate({ to: to.task, params: taskPath(task), replace: true });
        await refreshReports(params.path);
      },
    });
  const revoke = () =>
    openDialog(
      <ReasonDialog
        title={`Revoke the approval for ${task.key}`}
        hint={`${report.author.username} is told, and reports again.`}
        submit="Revoke"
        tone="danger"
        onSubmit={(reason) =>
          ok(api.POST(`${reportUrl}/revoke`, { params, body: { reason } })).then(() => refreshReports(params.path))
        }
      />,
    );
  return (
    <ActionMenu
      label="Actions for the report"
      actions={[
        can("update") && {
          label: "Edit",
          icon: <Pencil />,
          run: () => openDialog(<ReportForm task={task} report={report} />),
        },
        can("revoke") && { label: "Revoke the approval", icon: <Undo2 />, run: revoke },
        can("delete") && { label: "Take it back", icon: <Trash2 />, danger: true, run: remove },
      ]}
    />
  );
}
