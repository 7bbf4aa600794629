import { useParams } from "@tanstack/react-router";
import { useMemo } from "react";
import type { ProjectPath, TaskPath } from "@/api/types";

export function useOrgSlug(): string {
  return useParams({ from: "/app/orgs/$org" }).org;
}

export function useProjectPath(): ProjectPath {
  const { org, project } = useParams({ from: "/app/orgs/$org/projects/$project" });
  return useMemo(() => ({ org, project }), [org, project]);
}

export function useTaskPath(): TaskPath {
  const { org, project, number } = useParams({ from: "/app/orgs/$org/projects/$project/tasks/$number" });
  return useMemo(() => ({ org, project, number }), [org, project, number]);
}
