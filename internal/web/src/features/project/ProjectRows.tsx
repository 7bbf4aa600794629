import { Link } from "@tanstack/react-router";
import { projectPath } from "@/api/paths";
import type { ProjectSummary } from "@/api/types";
import { to } from "@/routes/links";
import { Avatar } from "@/ui/Avatar";
import { ActionButton } from "@/ui/Button";
import { ProgressBar } from "@/ui/ProgressBar";
import { ProjectState } from "./ProjectState";
import { takeStep } from "./queries";
import "./project.css";

export function ProjectRows({ projects }: { projects: ProjectSummary[] }) {
  return (
    <ul className="rows">
      {projects.map((project) => (
        <li key={project.org + project.key} className="list-row project-row">
          <Avatar name={project.key} kind="square" />
          <div className="grow">
            <div className="row">
              {project.role && !project.deletedAt ? (
                <Link className="row-link truncate" to={to.board} params={projectPath(project)}>
                  {project.name}
                </Link>
              ) : (
                <span className="truncate">{project.name}</span>
              )}
              <ProjectState project={project} />
            </div>
            {project.role ? (
              <ProgressBar progress={project.progress} />
            ) : (
              <p className="muted small">Ask {project.owner.username} to add you.</p>
            )}
          </div>
          {project.allowedActions.includes("restore") && (
            <ActionButton action={() => takeStep(project, "restore")}>Restore</ActionButton>
          )}
        </li>
      ))}
    </ul>
  );
}
