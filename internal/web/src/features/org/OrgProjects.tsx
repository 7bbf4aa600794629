import { useInfiniteQuery } from "@tanstack/react-query";
import { FolderKanban, Plus } from "lucide-react";
import { useState } from "react";
import { keys } from "@/api/cache";
import { api, ok } from "@/api/client";
import { pagedQuery } from "@/api/paging";
import type { Org } from "@/api/types";
import { NewProjectDialog } from "@/features/project/NewProject";
import { ProjectRows } from "@/features/project/ProjectRows";
import { Button } from "@/ui/Button";
import { openDialog } from "@/ui/Dialog";
import { PageBody, Section } from "@/ui/Page";
import { Empty, Paged } from "@/ui/states";
import { Switcher } from "@/ui/Switcher";
import { OrgPage } from "./OrgPage";

const views = ["Current", "Archived", "Deleted"] as const;

export function OrgProjects() {
  return (
    <OrgPage actions={(org) => <NewProjectButton org={org} label="New project" />}>
      {(org) =>
        org.allowedReads.includes("projects") ? (
          <Projects org={org} />
        ) : (
          <Empty title="You are no member of this organization">Only its members see its projects.</Empty>
        )
      }
    </OrgPage>
  );
}

function NewProjectButton({ org, label }: { org: Org; label: string }) {
  if (!org.allowedActions.includes("createProject")) return null;
  return (
    <Button tone="primary" icon={<Plus />} onPress={() => openDialog(<NewProjectDialog org={org.slug} />)}>
      {label}
    </Button>
  );
}

function Projects({ org }: { org: Org }) {
  const [view, setView] = useState<(typeof views)[number]>("Current");
  const filter = { archived: view === "Archived", deleted: view === "Deleted" };
  const query = useInfiniteQuery(
    pagedQuery([...keys.projects, org.slug, view], (cursor) =>
      ok(api.GET("/v1/orgs/{org}/projects", { params: { path: { org: org.slug }, query: { ...filter, cursor } } })),
    ),
  );
  const empty =
    view === "Current" ? (
      <Empty
        icon={<FolderKanban />}
        title="No projects yet"
        action={<NewProjectButton org={org} label="Create the first project" />}
      >
        A project holds tasks, the reports that are handed in for them, and the record of who signed them off.
      </Empty>
    ) : (
      <Empty title={`No ${view.toLowerCase()} projects`}>
        {view === "Deleted" && "A deleted project can be restored for 30 days."}
      </Empty>
    );
  return (
    <PageBody width="narrow">
      <Section title="Projects" action={<Switcher label="Show" choices={views} value={view} onChange={setView} />}>
        <div className="panel">
          <Paged query={query} empty={empty}>
            {(projects) => <ProjectRows projects={projects} />}
          </Paged>
        </div>
      </Section>
    </PageBody>
  );
}
