import { queryOptions } from "@tanstack/react-query";
import { keys } from "@/api/cache";
import { api, ok } from "@/api/client";
import { allPages } from "@/api/paging";
import { projectUrl } from "@/api/paths";
import type { ProjectPath } from "@/api/types";

function sectionsQuery(path: ProjectPath, kind: "phases" | "collections") {
  return queryOptions({
    queryKey: [...keys.plan(path), kind],
    queryFn: () =>
      allPages((cursor) => ok(api.GET(`${projectUrl}/${kind}`, { params: { path, query: { cursor, limit: 100 } } }))),
  });
}

export const phasesQuery = (path: ProjectPath) => sectionsQuery(path, "phases");
export const collectionsQuery = (path: ProjectPath) => sectionsQuery(path, "collections");
