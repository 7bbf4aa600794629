import { Link } from "@tanstack/react-router";
import { Paperclip } from "lucide-react";
import { reportPath } from "@/api/paths";
import type { Report } from "@/api/types";
import { formatAge } from "@/lib/dates";
import { to } from "@/routes/links";
import { Avatar } from "@/ui/Avatar";
import "./review.css";

export function QueueRow({ report }: { report: Report }) {
  return (
    <li>
      <Link className="list-row queue-row" to={to.report} params={reportPath(report)}>
        <Avatar name={report.author.username} kind="large" />
        <span className="grow">
          <span className="truncate queue-title">{report.taskTitle}</span>
          <span className="truncate small">
            {report.project}-{report.taskNumber} · {report.author.username} · {formatAge(report.createdAt)}
          </span>
        </span>
        {report.attachments.length > 0 && <Paperclip className="muted" aria-label="Has files" />}
      </Link>
    </li>
  );
}
