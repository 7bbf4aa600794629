// Who can be picked for what. The server decides, so that no choice is refused afterwards.

import { keys } from "@/api/cache";
import { api, ok } from "@/api/client";
import { projectUrl, taskUrl } from "@/api/paths";
import type { ProjectPath, QueryOf, TaskPath } from "@/api/types";
import type { OptionSource } from "@/ui/Picker";
import { personOption } from "./options";

export function projectCandidates(path: ProjectPath, purpose: QueryOf<"listProjectCandidates">["for"]): OptionSource {
  return {
    queryKey: [...keys.project(path), "candidates", purpose],
    searches: true,
    load: async (q) => {
      const params = { path, query: { for: purpose, q: q || undefined } };
      return (await ok(api.GET(`${projectUrl}/candidates`, { params }))).items.map(personOption);
    },
  };
}

export function taskCandidates(
  path: TaskPath,
  purpose: QueryOf<"listCandidates">["for"],
  reportId?: string,
): OptionSource {
  return {
    queryKey: [...keys.project(path), "candidates", path.number, purpose, reportId],
    searches: true,
    load: async (q) => {
      const params = { path, query: { for: purpose, reportId, q: q || undefined } };
      return (await ok(api.GET(`${taskUrl}/candidates`, { params }))).items.map(personOption);
    },
  };
}
