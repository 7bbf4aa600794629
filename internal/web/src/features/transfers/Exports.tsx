import { skipToken, useQuery } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { useState } from "react";
import { keys } from "@/api/cache";
import { api, ok } from "@/api/client";
import { hasStatus, messageOf } from "@/api/errors";
import { projectPath, projectUrl } from "@/api/paths";
import type { Export, Project, ProjectPath } from "@/api/types";
import { save } from "@/features/files/save";
import { count, formatSize } from "@/lib/text";
import { Button } from "@/ui/Button";
import { Section } from "@/ui/Page";
import { SettingRow } from "@/ui/SettingsLayout";
import { attempt } from "@/ui/toasts";
import { pollDelay } from "./queries";

const exportsUrl = `${projectUrl}/exports` as const;

type Format = { format: Export["format"]; name: string; holds: string };

const formats: Format[] = [
  { format: "xlsx", name: "Excel", holds: "A row for each task, with its sign-off. For reading in a spreadsheet." },
  { format: "csv", name: "CSV", holds: "The same rows as plain text, which most other tools import." },
  {
    format: "json",
    name: "JSON",
    holds: "The whole project, with comments and reports. It lists attachments, but does not hold their files.",
  },
];

export function Exports({ project }: { project: Project }) {
  return (
    <Section title="Export" description="Take the project’s work with you, whatever state it is in.">
      <ul id="export" className="rows panel">
        {formats.map((format) => (
          <ExportRow key={format.format} path={projectPath(project)} {...format} />
        ))}
      </ul>
    </Section>
  );
}

function describeExport({ status, fileName, tasks, size, error }: Export): string {
  if (status === "running") return "Writing the file…";
  if (status === "failed") return error ?? "The export failed.";
  return `${fileName} is ready: ${count(tasks ?? 0, "task")}, ${formatSize(size ?? 0)}.`;
}

function ExportRow({ path, format, name, holds }: Format & { path: ProjectPath }) {
  const [created, setCreated] = useState<Export>();
  const [pending, setPending] = useState(false);
  const read = ({ id }: Export) =>
    ok(api.GET(`${exportsUrl}/{exportId}`, { params: { path: { ...path, exportId: id } } }));
  const query = useQuery({
    queryKey: [...keys.project(path), "exports", created?.id],
    queryFn: created ? () => read(created) : skipToken,
    initialData: created,
    refetchInterval: ({ state: { data, error } }) => data?.status === "running" && pollDelay(data.createdAt, error),
  });
  // An export is erased after a day. The button then makes another.
  const job = hasStatus(query.error, 403, 404) ? undefined : query.data;
  const done = job?.status === "done";

  async function press() {
    setPending(true);
    await attempt(async () => {
      if (!done) return setCreated(await ok(api.POST(exportsUrl, { params: { path }, body: { format } })));
      // The URL lasts five minutes.
      const { data } = await query.refetch({ throwOnError: true });
      if (data?.downloadUrl) save(data.downloadUrl);
    });
    setPending(false);
  }

  const failed = job?.status === "failed" || query.isError;
  const text = (
    <>
      {holds}
      <output className={`export-status ${failed ? "field-error" : ""}`}>
        {query.error ? messageOf(query.error) : job && describeExport(job)}
      </output>
    </>
  );
  // One button for both steps, so that it keeps the focus.
  return (
    <SettingRow title={name} text={text}>
      <Button
        tone={done ? "primary" : "plain"}
        icon={done && <Download />}
        aria-label={done ? `Download ${job.fileName}` : `Export to ${name}`}
        isPending={pending || job?.status === "running"}
        onPress={press}
      >
        {done ? "Download" : "Export"}
      </Button>
    </SettingRow>
  );
}
