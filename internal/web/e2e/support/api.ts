// Sets things up through the API, where a test is about something else.
import { createHash } from "node:crypto";
import createClient, { type Client } from "openapi-fetch";
import { projectUrl } from "@/api/paths";
import type { paths } from "@/api/schema";
import { ok } from "@/api/transport";
import type { BodyOf, ProjectPath } from "@/api/types";

export { projectUrl, reportUrl, taskUrl } from "@/api/paths";
export { ok };

export const demoPassword = "demo-password";

export type Api = Client<paths>;

export async function apiAs(baseUrl: string, login: string): Promise<Api> {
  const { accessToken } = await ok(
    createClient<paths>({ baseUrl }).POST("/v1/auth/login", { body: { login, password: demoPassword } }),
  );
  return createClient<paths>({ baseUrl, headers: { Authorization: `Bearer ${accessToken}` } });
}

let projects = 0;

/** A project of the demo's organization that no other test touches, with bob as a contributor and vera as a viewer. */
export async function newProject(
  api: Api,
  fields: Partial<BodyOf<"createProject">> = {},
): Promise<ProjectPath & { url: string }> {
  const key = `TEST${++projects}`;
  await ok(
    api.POST("/v1/orgs/{org}/projects", {
      params: { path: { org: "acme" } },
      body: { key, name: `Project ${projects}`, ...fields },
    }),
  );
  const path = { org: "acme", project: key };
  await ok(api.POST(`${projectUrl}/members`, { params: { path }, body: { user: "bob", role: "contributor" } }));
  await ok(api.POST(`${projectUrl}/members`, { params: { path }, body: { user: "vera", role: "viewer" } }));
  return { ...path, url: `/orgs/acme/projects/${key}` };
}

export async function newTask(api: Api, { org, project }: ProjectPath, body: BodyOf<"createTask">) {
  const { number, key } = await ok(api.POST(`${projectUrl}/tasks`, { params: { path: { org, project } }, body }));
  return { path: { org, project, number }, key, url: `/orgs/${org}/projects/${project}/tasks/${number}` };
}

export async function upload(
  api: Api,
  path: ProjectPath,
  name: string,
  contentType: string,
  bytes: Buffer,
): Promise<string> {
  const body = { name, contentType, size: bytes.length, sha256: createHash("sha256").update(bytes).digest("hex") };
  const { id, url, headers } = await ok(api.POST(`${projectUrl}/uploads`, { params: { path }, body }));
  const { status } = await fetch(url, { method: "PUT", headers, body: new Uint8Array(bytes) });
  if (status !== 200) throw new Error(`The file store answered ${status}.`);
  return id;
}
