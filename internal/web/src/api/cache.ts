import { hashKey, QueryClient, type Query, type QueryKey } from "@tanstack/react-query";
import { ApiError } from "./errors";
import type { ProjectPath, TaskPath } from "./types";

/** Reading a paged list again takes a request for each page, so a long one is not read again unasked. */
function isShort({ state: { data } }: Pick<Query, "state">): boolean {
  return !(data && typeof data === "object" && "pages" in data && Array.isArray(data.pages) && data.pages.length > 3);
}

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      staleTime: 5_000,
      // Without a connection a screen shows its error, and does not wait in silence.
      networkMode: "always",
      retry: (failures, error) => failures < 2 && error instanceof ApiError && error.temporary,
      retryDelay: (failures) => 400 * 3 ** failures,
      // A screen hands its queries to children that mount later, so what they will read cannot be tracked.
      notifyOnChangeProps: "all",
      refetchOnMount: isShort,
      refetchOnWindowFocus: isShort,
      refetchOnReconnect: isShort,
    },
  },
});

const project = (path: ProjectPath) => ["project", path.org, path.project] as const;

/** The prefixes of all query keys. Refreshing one refreshes all that start with it. */
export const keys = {
  me: ["me"],
  orgs: ["orgs"],
  projects: ["projects"],
  inbox: ["inbox"],
  reviews: ["reviews"],
  myTasks: ["myTasks"],
  allOrgs: ["org"],
  allProjects: ["project"],
  org: (org: string) => ["org", org] as const,
  project,
  projectInfo: (path: ProjectPath) => [...project(path), "info"] as const,
  plan: (path: ProjectPath) => [...project(path), "plan"] as const,
  cards: (path: ProjectPath) => [...project(path), "cards"] as const,
  tasks: (path: ProjectPath) => [...project(path), "task"] as const,
  task: (path: TaskPath) => [...project(path), "task", path.number] as const,
} as const;

const scheduled = new Set<string>();

/** Reads the queries under a key again after a delay, or those that `only` keeps. Calls within that delay share the read. */
export function refreshAfter(delayMs: number, queryKey: QueryKey, only?: (query: Query) => boolean): void {
  const id = `${delayMs} ${Boolean(only)} ${hashKey(queryKey)}`;
  if (scheduled.has(id)) return;
  scheduled.add(id);
  setTimeout(() => {
    scheduled.delete(id);
    void queryClient.invalidateQueries({ queryKey, predicate: (query) => isShort(query) && (only?.(query) ?? true) });
  }, delayMs);
}

/** How long a list may take to show a write. */
export const listLagMs = 2_000;

/** Reads the queries under some keys again after a write: now, and once more for lists that lag. */
export async function refresh(...queryKeys: QueryKey[]): Promise<void> {
  for (const queryKey of queryKeys) refreshAfter(listLagMs, queryKey);
  await Promise.all(queryKeys.map((queryKey) => queryClient.invalidateQueries({ queryKey })));
}

/** For a query that is dropped once its screen is left. With no time at all, it could go before the screen has mounted. */
export const notKept = { gcTime: 1_000 };
