import { useInfiniteQuery } from "@tanstack/react-query";
import { History } from "lucide-react";
import { keys } from "@/api/cache";
import { api, ok } from "@/api/client";
import { pagedQuery } from "@/api/paging";
import { projectUrl } from "@/api/paths";
import { ProjectPage } from "@/features/project/ProjectPage";
import { useProjectPath } from "@/routes/params";
import { PageBody } from "@/ui/Page";
import { Empty, Paged } from "@/ui/states";
import { Events } from "./Events";

export function ProjectActivity() {
  const path = useProjectPath();
  const query = useInfiniteQuery(
    pagedQuery([...keys.project(path), "activity"], (cursor) =>
      ok(api.GET(`${projectUrl}/activity`, { params: { path, query: { cursor } } })),
    ),
  );
  return (
    <ProjectPage view="Activity">
      {(project) => (
        <PageBody width="narrow">
          <Paged query={query} empty={<Empty icon={<History />} title="Nothing has happened yet" />}>
            {(events) => <Events events={events} columns={project.workflow.columns} withTasks />}
          </Paged>
        </PageBody>
      )}
    </ProjectPage>
  );
}
