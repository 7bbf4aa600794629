// The choices of the pickers that a task's page, the new-task form, the filters and bulk edit share.

import { Folder } from "lucide-react";
import { keys, queryClient } from "@/api/cache";
import { api, ok } from "@/api/client";
import { projectUrl } from "@/api/paths";
import type { Column, ProjectPath, Section } from "@/api/types";
import { collectionsQuery, phasesQuery } from "@/features/plan/queries";
import { capitalize } from "@/lib/text";
import type { Option, OptionSource } from "@/ui/Picker";
import { LabelDot } from "./chips";
import { PriorityIcon, StatusIcon } from "./icons";
import { priorities } from "./names";

export const priorityOptions = priorities.map((id) => ({
  id,
  label: capitalize(id),
  icon: <PriorityIcon priority={id} />,
}));

export function columnOptions(columns: Column[]): Option[] {
  return columns.map(({ id, name, status }) => ({ id, label: name, icon: <StatusIcon status={status} /> }));
}

export function labelOption(name: string): Option {
  return { id: name, label: name, icon: <LabelDot name={name} /> };
}

export function projectLabels(path: ProjectPath): OptionSource {
  return {
    queryKey: [...keys.project(path), "labels"],
    load: async () => {
      const { items } = await ok(api.GET(`${projectUrl}/labels`, { params: { path, query: { limit: 100 } } }));
      return items.map(({ name }) => labelOption(name));
    },
  };
}

export const noCollection: Option = { id: "none", label: "No collection" };

export function collectionIdOf({ id }: Option): string | null {
  return id === noCollection.id ? null : id;
}

export function projectCollections(path: ProjectPath, which: "all" | "open"): OptionSource {
  const keep = (collection: Section) => which === "all" || !collection.completedAt;
  return {
    queryKey: [...keys.plan(path), which],
    load: async () => {
      const [phases, collections] = await Promise.all([
        queryClient.fetchQuery(phasesQuery(path)),
        queryClient.fetchQuery(collectionsQuery(path)),
      ]);
      return collections.filter(keep).map(({ id, name, phaseId }) => ({
        id,
        label: name,
        icon: <Folder />,
        hint: phases.find((phase) => phase.id === phaseId)?.name,
      }));
    },
  };
}
