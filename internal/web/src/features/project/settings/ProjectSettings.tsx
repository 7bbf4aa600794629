import { Link, useParams } from "@tanstack/react-router";
import { to } from "@/routes/links";
import { SettingsLayout } from "@/ui/SettingsLayout";
import { ProjectPage } from "../ProjectPage";
import { General } from "./General";
import { Lifecycle } from "./Lifecycle";
import { Members } from "./Members";
import { Policy } from "./Policy";
import { Workflow } from "./Workflow";

export function ProjectSettings() {
  const params = useParams({ from: "/app/orgs/$org/projects/$project/settings/$section" });
  return (
    <ProjectPage view="Settings">
      {(project) => (
        <SettingsLayout
          current={params.section}
          sections={[
            project.allowedReads.includes("members") && {
              id: "members",
              label: "Members",
              content: <Members project={project} />,
            },
            { id: "general", label: "General", content: <General project={project} /> },
            { id: "workflow", label: "Workflow", content: <Workflow project={project} /> },
            { id: "policy", label: "Review policy", content: <Policy project={project} /> },
            { id: "lifecycle", label: "Lifecycle", content: <Lifecycle project={project} /> },
          ]}
          link={({ id, label }) => (
            <Link key={id} to={to.projectSettings} params={{ ...params, section: id }}>
              {label}
            </Link>
          )}
        />
      )}
    </ProjectPage>
  );
}
