import type { Card, ProjectPath, ProjectSummary, Report, ReportPath, TaskPath } from "./types";

// The paths that most of the API's routes start with.
export const projectUrl = "/v1/orgs/{org}/projects/{project}";
export const taskUrl = `${projectUrl}/tasks/{number}` as const;
export const reportUrl = `${taskUrl}/reports/{reportId}` as const;

export function projectPath({ org, key }: Pick<ProjectSummary, "org" | "key">): ProjectPath {
  return { org, project: key };
}

export function taskPath({ org, project, number }: Pick<Card, "org" | "project" | "number">): TaskPath {
  return { org, project, number };
}

export function reportPath({ org, project, taskNumber, id }: Report): ReportPath {
  return { org, project, number: taskNumber, reportId: id };
}

/** The header that has a request refused with 412 unless the resource is still at this version. */
export function ifMatch({ version }: { version: number }): { "If-Match": string } {
  return { "If-Match": `"${version}"` };
}
