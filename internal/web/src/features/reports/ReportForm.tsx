import { X } from "lucide-react";
import { useRef, useState } from "react";
import { api, ok } from "@/api/client";
import { conflict } from "@/api/conflicts";
import { ifMatch, reportPath, reportUrl, taskPath, taskUrl } from "@/api/paths";
import type { BodyOf, Report, Task } from "@/api/types";
import { MarkdownField } from "@/features/editor/MarkdownField";
import { AttachButton, FileDrop } from "@/features/files/FileInput";
import { Files, UploadList } from "@/features/files/Files";
import { useUploads } from "@/features/files/useUploads";
import { ReportFormat } from "@/features/task/EditableText";
import { useDraft } from "@/lib/drafts";
import { names } from "@/lib/text";
import { Button } from "@/ui/Button";
import { FormDialog } from "@/ui/Dialog";
import { Field } from "@/ui/Field";
import { Notice } from "@/ui/Notice";
import { toast } from "@/ui/toasts";
import { attachmentUrl, refreshReports } from "./queries";

type Props = {
  task: Task;
  /** The report to edit. Without it, a new one is handed in. */
  report?: Report;
  /** The author's last try, whose text a new report starts from. */
  rejected?: Report;
};

export function ReportForm({ task, report, rejected }: Props) {
  const path = taskPath(task);
  const start = report ?? rejected;
  // One for the task, so that an edit which a rejection cut short is the start of the next report.
  const draftName = `${task.org}/${task.key}/report`;
  const [title = start?.title ?? task.title, setTitle] = useDraft(`${draftName}/title`);
  const [content = start?.content ?? "", setContent] = useDraft(`${draftName}/content`);
  const [removed, setRemoved] = useState<string[]>([]);
  const uploads = useUploads(path);

  const knownDigest = useRef(report?.digest);

  async function update(opened: Report, body: BodyOf<"updateReport">): Promise<Report> {
    const params = { path: reportPath(opened) };
    const now = await ok(api.GET(reportUrl, { params }));
    if (now.digest !== knownDigest.current) {
      knownDigest.current = now.digest;
      throw conflict("report");
    }
    return ok(api.PATCH(reportUrl, { params: { ...params, header: ifMatch(now) }, body }));
  }

  async function submit() {
    const body = { title, content, uploads: await uploads.ids() };
    const { waitingOn } = await (report
      ? update(report, { ...body, removeAttachments: removed })
      : ok(api.POST(`${taskUrl}/reports`, { params: { path }, body })));
    setTitle(undefined);
    setContent(undefined);
    toast(waitingOn.length > 0 ? `Your report waits on ${names(waitingOn)}.` : "Your report is handed in.");
    await refreshReports(path);
  }

  return (
    <FormDialog
      title={report ? "Edit your report" : `Hand in a report for ${task.key}`}
      size="wide"
      submit={report ? "Save" : "Hand in"}
      tone="approve"
      onSubmit={submit}
    >
      <FileDrop className="form" label="Attach to the report" onFiles={uploads.add}>
        {task.reportFormat && <ReportFormat text={task.reportFormat} />}
        {rejected && (
          <Notice tone="warning">
            <strong>{rejected.reviewer?.username} rejected your last report:</strong>
            <p className="plain-text">{rejected.rejectReason}</p>
          </Notice>
        )}
        {report && report.approvals.length > 0 && (
          <Notice tone="warning">An edit clears the approvals that it has.</Notice>
        )}
        <Field
          label="Title"
          name="title"
          dir="auto"
          value={title}
          onChange={({ target }) => setTitle(target.value)}
          required
        />
        <MarkdownField
          label="Report"
          placeholder="Say what you did, and how it can be checked. Drop or paste files as evidence."
          value={content}
          onChange={setContent}
          tools={<AttachButton onFiles={uploads.add} />}
          autoFocus
        />
        {report && (
          <Files
            files={report.attachments.filter(({ id }) => !removed.includes(id))}
            previews={[]}
            urlOf={({ id }) => attachmentUrl(report, id)}
            action={({ id, name }) => (
              <Button
                tone="quiet"
                icon={<X />}
                aria-label={`Remove ${name}`}
                onPress={() => setRemoved([...removed, id])}
              />
            )}
          />
        )}
        <UploadList uploads={uploads} removable />
      </FileDrop>
    </FormDialog>
  );
}
