import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { hasStatus } from "@/api/errors";
import type { Project, TaskDetail } from "@/api/types";
import { useLiveProject } from "@/features/live/socket";
import { StateNotice } from "@/features/project/ProjectPage";
import { projectQuery } from "@/features/project/queries";
import { to } from "@/routes/links";
import { useProjectPath, useTaskPath } from "@/routes/params";
import { Page } from "@/ui/Page";
import { both, Loaded } from "@/ui/states";
import { detailQuery } from "./queries";
import "./task.css";

export type TaskProps = { project: Project; detail: TaskDetail };

type Props = {
  /** The name of a screen below the task's own. */
  view?: string;
  actions: (loaded: TaskProps) => ReactNode;
  /** Stays in place while another task loads. */
  sidebar?: ReactNode;
  children: (loaded: TaskProps) => ReactNode;
};

/** Reads the task in the URL, keeps it current, and says where it lies. */
export function TaskFrame({ view, actions, sidebar, children }: Props) {
  const inProject = useProjectPath();
  const path = useTaskPath();
  const projectRead = useQuery(projectQuery(inProject));
  const detailRead = useQuery(detailQuery(path));
  useLiveProject(inProject);

  const [project, detail] = [projectRead.data, detailRead.data];
  const loaded = !hasStatus(detailRead.error, 403, 404) && project && detail && { project, detail };
  const key = `${path.project}-${path.number}`;
  const heading = (
    <nav className="row breadcrumbs" aria-label="Breadcrumbs">
      <Link
        className={`muted truncate ${view ? "wide-only" : ""}`}
        to={to.board}
        params={inProject}
        activeOptions={{ exact: true }}
      >
        {project?.name ?? path.project}
      </Link>
      <ChevronRight className={view && "wide-only"} />
      {view && (
        <>
          <Link className="muted nowrap" to={to.task} params={path} activeOptions={{ exact: true }}>
            {key}
          </Link>
          <ChevronRight />
        </>
      )}
      <h1 className="nowrap">{view ?? key}</h1>
    </nav>
  );
  return (
    <Page
      title={[view, key, detail?.task.title].filter(Boolean).join(" · ")}
      heading={heading}
      actions={loaded && actions(loaded)}
    >
      {project && <StateNotice project={project} />}
      <div className="task-frame">
        {sidebar}
        <div key={`${path.org}/${key}`} className="task-frame-content">
          <Loaded query={both(detailRead, projectRead)}>{() => loaded && children(loaded)}</Loaded>
        </div>
      </div>
    </Page>
  );
}
