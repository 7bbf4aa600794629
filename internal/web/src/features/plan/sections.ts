// A phase and a collection are both a Section, with the same routes below different paths.
import { projectUrl } from "@/api/paths";
import type { ProjectPath, Section } from "@/api/types";

export function addressOf(project: ProjectPath, section: Section) {
  return {
    noun: section.phaseId ? "collection" : "phase",
    url: section.phaseId
      ? (`${projectUrl}/collections/{collectionId}` as const)
      : (`${projectUrl}/phases/{phaseId}` as const),
    // A parameter that the path lacks is ignored.
    path: { ...project, phaseId: section.id, collectionId: section.id },
  };
}

/** The filter that keeps a phase's or a collection's tasks. */
export function filterOf({ id, phaseId }: Section) {
  return phaseId ? { collectionId: id } : { phaseId: id };
}
