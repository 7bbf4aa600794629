import { Trash2 } from "lucide-react";
import { api, ok } from "@/api/client";
import { taskPath, taskUrl } from "@/api/paths";
import type { Task, TaskDetail } from "@/api/types";
import { AttachButton } from "@/features/files/FileInput";
import { Files, UploadList } from "@/features/files/Files";
import { useUploads, type Uploads } from "@/features/files/useUploads";
import { Button } from "@/ui/Button";
import { confirm } from "@/ui/Dialog";
import { Section } from "@/ui/Page";
import { refreshTask } from "./queries";

export function useTaskUploads(task: Task): Uploads {
  const path = taskPath(task);
  return useUploads(path, async (uploadId) => {
    await ok(api.POST(`${taskUrl}/attachments`, { params: { path }, body: { uploadId } }));
    await refreshTask(path);
  });
}

export function TaskFiles({
  detail: { task, attachments, previews },
  removable,
}: {
  detail: TaskDetail;
  removable?: boolean;
}) {
  const url = `${taskUrl}/attachments/{attachmentId}` as const;
  const at = (attachmentId: string) => ({ params: { path: { ...taskPath(task), attachmentId } } });
  return (
    <Files
      files={attachments}
      previews={previews}
      urlOf={async ({ id }) => (await ok(api.GET(url, at(id)))).downloadUrl ?? ""}
      action={({ id, name, allowedActions }) => {
        const action = () => ok(api.DELETE(url, at(id))).then(() => refreshTask(taskPath(task)));
        const ask = () =>
          confirm({ title: "Remove this file?", text: `${name} is erased for good.`, submit: "Remove", action });
        return (
          removable &&
          allowedActions.includes("delete") && (
            <Button tone="quiet" icon={<Trash2 />} aria-label={`Remove ${name}`} onPress={ask} />
          )
        );
      }}
    />
  );
}

export function Attachments({ detail, uploads }: { detail: TaskDetail; uploads: Uploads }) {
  const attach = detail.task.allowedActions.includes("attach") && <AttachButton onFiles={uploads.add} />;
  if (!attach && detail.attachments.length + uploads.items.length === 0) return null;
  return (
    <Section title="Attachments" note={detail.attachments.length || undefined} action={attach}>
      <TaskFiles detail={detail} removable />
      <UploadList uploads={uploads} />
    </Section>
  );
}
