import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { notKept } from "@/api/cache";
import { api, ok } from "@/api/client";
import { allPages } from "@/api/paging";
import { projectPath, projectUrl } from "@/api/paths";
import type { ProjectSummary } from "@/api/types";
import { count } from "@/lib/text";
import { to } from "@/routes/links";
import { Notice } from "@/ui/Notice";
import { Loaded } from "@/ui/states";

const parts = [
  { filter: "assignee", verb: "Is assigned" },
  { filter: "owner", verb: "Owns" },
  { filter: "reviewer", verb: "Reviews" },
] as const;

function countIn(project: ProjectSummary, username: string, signal: AbortSignal) {
  const path = projectPath(project);
  return Promise.all(
    parts.map(async ({ filter, verb }) => {
      const search = { [filter]: [username], open: true } as const;
      const query = { ...search, view: "card", limit: 1 } as const;
      const { total } = await ok(api.GET(`${projectUrl}/tasks`, { params: { path, query }, signal }));
      return { path, search, text: `${verb} ${count(total ?? 0, "open task")} in ${project.name}`, total };
    }),
  );
}

type Props = {
  username: string;
  org: string;
  /** Without it, all of the organization's that are not archived. */
  project?: ProjectSummary;
};

/** What someone would leave behind. It is shown beforehand, since no filter finds an assignment that has ended. */
export function OpenWork({ username, org, project }: Props) {
  const query = useQuery({
    queryKey: ["openWork", org, project?.key, username],
    queryFn: async ({ signal }) => {
      const projects = project
        ? [project]
        : await allPages((cursor) =>
            ok(api.GET("/v1/orgs/{org}/projects", { params: { path: { org }, query: { cursor, limit: 100 } } })),
          );
      const counts = [];
      // oxlint-disable-next-line no-await-in-loop -- all at once could run into the gateway's throttle
      for (const one of projects) counts.push(...(await countIn(one, username, signal)));
      return counts.filter(({ total }) => total);
    },
    ...notKept,
    refetchOnWindowFocus: false,
  });
  return (
    <Loaded query={query}>
      {(counts) =>
        counts.length === 0 ? (
          <p className="muted">No open task is affected.</p>
        ) : (
          <Notice tone="warning">
            <strong>Hand this work over first. Each link lists tasks to edit together.</strong>
            <ul>
              {counts.map(({ path, search, text }) => (
                <li key={path.project + text}>
                  <Link className="link" to={to.list} params={path} search={search}>
                    {text}
                  </Link>
                </li>
              ))}
            </ul>
          </Notice>
        )
      }
    </Loaded>
  );
}
