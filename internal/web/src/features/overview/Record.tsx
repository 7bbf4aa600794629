import { useInfiniteQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { Download, Printer, ScrollText } from "lucide-react";
import { keys, notKept } from "@/api/cache";
import { api, ok } from "@/api/client";
import { itemsOf, pagedQuery } from "@/api/paging";
import { projectPath, projectUrl } from "@/api/paths";
import type { Project, SignOffRecord } from "@/api/types";
import { useMe } from "@/features/account/queries";
import { ProjectPage } from "@/features/project/ProjectPage";
import { OutcomeBadge } from "@/features/task/chips";
import { formatTime } from "@/lib/dates";
import { count } from "@/lib/text";
import { to } from "@/routes/links";
import { useProjectPath } from "@/routes/params";
import { ActionButton } from "@/ui/Button";
import { PageBody } from "@/ui/Page";
import { Empty, Paged } from "@/ui/states";
import "./overview.css";

const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

export function Record() {
  const path = useProjectPath();
  const me = useMe();
  const query = useInfiniteQuery({
    ...pagedQuery([...keys.project(path), "record"], (cursor) =>
      ok(api.GET(`${projectUrl}/sign-offs`, { params: { path, query: { cursor, limit: 100 } } })),
    ),
    ...notKept,
  });
  const shown = itemsOf(query.data).length;

  /** A record with rows missing would mislead, so all pages are read first. */
  async function printAll(hasNextPage = query.hasNextPage): Promise<void> {
    if (hasNextPage) return printAll((await query.fetchNextPage({ throwOnError: true })).hasNextPage);
    await nextFrame();
    return print();
  }

  const printButton = shown > 0 && (
    <ActionButton icon={<Printer />} action={() => printAll()}>
      Print
    </ActionButton>
  );
  const actions = (project: Project) => (
    <>
      {project.allowedActions.includes("export") && (
        <Link className="button plain" to={to.imports} params={path} hash="export">
          <Download /> Export
        </Link>
      )}
      {printButton}
    </>
  );
  const empty = (
    <Empty icon={<ScrollText />} title="Nothing is signed off yet">
      Each task that is done shows here, with who approved it and when.
    </Empty>
  );
  return (
    <ProjectPage view="Sign-off record" actions={actions}>
      {(project) => (
        <PageBody width="wide">
          <Paged query={query} empty={empty}>
            {(records) => (
              <>
                <header>
                  <h2 className="headline">Sign-off record: {project.name}</h2>
                  <p className="muted">
                    {query.hasNextPage ? `Only the latest ${shown} done tasks` : count(shown, "done task")} in{" "}
                    {project.org}/{project.key}, as {me.username} saw {shown === 1 ? "it" : "them"} on{" "}
                    {formatTime(new Date(query.dataUpdatedAt).toISOString(), project.timezone)}. Times are in{" "}
                    {project.timezone}. Under each approval is the SHA-256 digest of the report as it was approved.
                  </p>
                </header>
                <table className="data-table record">
                  <thead>
                    <tr>
                      <th>Task</th>
                      <th>Outcome</th>
                      <th>Approvals</th>
                    </tr>
                  </thead>
                  <tbody>
                    {records.map((record) => (
                      <RecordRow key={record.number} project={project} record={record} />
                    ))}
                  </tbody>
                </table>
              </>
            )}
          </Paged>
        </PageBody>
      )}
    </ProjectPage>
  );
}

function RecordRow({
  project,
  record: { number, key, title, signOff, approvals },
}: {
  project: Project;
  record: SignOffRecord;
}) {
  const when = (time: string) => formatTime(time, project.timezone);
  return (
    <tr>
      <th scope="row">
        <p className="task-key">{key}</p>
        <Link to={to.task} params={{ ...projectPath(project), number }}>
          {title}
        </Link>
      </th>
      <td>
        {signOff && (
          <>
            <OutcomeBadge outcome={signOff.outcome} />
            <p className="small muted">
              {signOff.by &&
                (signOff.outcome === "imported"
                  ? `by ${signOff.by.username}, done as of `
                  : `${signOff.by.username}, `)}
              {when(signOff.at)}
            </p>
            {signOff.reason && <p className="plain-text">“{signOff.reason}”</p>}
          </>
        )}
      </td>
      <td>
        {approvals.length === 0 && <p className="muted">No approvals</p>}
        {approvals.map(({ reportId, author, by, at, digest, voidedAt }) => (
          <div key={reportId + by.id} className="record-approval">
            <p>
              <strong>{by.username}</strong> approved {author.username}’s report
            </p>
            <p className="small muted">
              {when(at)}
              {voidedAt && <strong>. Void since {when(voidedAt)}</strong>}
            </p>
            <code>{digest}</code>
          </div>
        ))}
      </td>
    </tr>
  );
}
