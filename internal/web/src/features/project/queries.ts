import { queryOptions } from "@tanstack/react-query";
import { keys, queryClient, refresh } from "@/api/cache";
import { api, ok } from "@/api/client";
import { allPages } from "@/api/paging";
import { projectPath, projectUrl } from "@/api/paths";
import type { ProjectPath, ProjectSummary } from "@/api/types";
import { forgetCards } from "@/features/live/cards";

export const myProjectsQuery = queryOptions({
  queryKey: [...keys.projects, "mine"],
  queryFn: () => allPages((cursor) => ok(api.GET("/v1/me/projects", { params: { query: { cursor, limit: 100 } } }))),
});

export function projectQuery(path: ProjectPath) {
  return queryOptions({
    queryKey: keys.projectInfo(path),
    queryFn: () => ok(api.GET(projectUrl, { params: { path } })),
  });
}

/** Follows a change to the project itself, which may change what can be done to anything in it. */
export function refreshProject(path: ProjectPath): Promise<void> {
  forgetCards();
  queryClient.removeQueries({ queryKey: keys.project(path), type: "inactive" });
  return refresh(keys.project(path), keys.projects, keys.reviews);
}

export type Step = "start" | "pause" | "resume" | "complete" | "close" | "reopen" | "archive" | "unarchive" | "restore";

export async function takeStep(project: ProjectSummary, step: Step): Promise<void> {
  const path = projectPath(project);
  await ok(api.POST(`${projectUrl}/${step}`, { params: { path } }));
  await refreshProject(path);
}
