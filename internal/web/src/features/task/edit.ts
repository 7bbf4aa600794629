// Edits to a task, which show before the server has answered.
import { queryClient } from "@/api/cache";
import { api, ok } from "@/api/client";
import { hasStatus } from "@/api/errors";
import { ifMatch, taskPath, taskUrl } from "@/api/paths";
import type { BodyOf, Task, TaskDetail } from "@/api/types";
import { putCards } from "@/features/live/cards";
import { createStore, useStore } from "@/lib/store";
import { detailQuery, refreshTask, saved } from "./queries";

type Pending = { task: Task; fields: Partial<Task>; detail?: Partial<TaskDetail> };

const pending = createStore<Pending[]>([]);
let queue: Promise<unknown> = Promise.resolve();

/** The task as it will be once its edits under way are saved. A read that comes in meanwhile cannot undo them. */
export function useEdited(detail: TaskDetail): TaskDetail {
  return useStore(pending)
    .filter(({ task }) => task.org === detail.task.org && task.key === detail.task.key)
    .reduce((shown, next) => ({ ...shown, ...next.detail, task: { ...shown.task, ...next.fields } }), detail);
}

/** Shows an edit at once, and takes it back if the write is refused. Writes go out in the order that they were made. */
export async function edit(change: Pending, write: () => Promise<Task | void>): Promise<void> {
  pending.set([...pending.get(), change]);
  const written = queue.then(write);
  queue = written.catch(() => undefined);
  try {
    const task = await written;
    if (task) putCards([task]);
    await refreshTask(taskPath(change.task));
  } finally {
    pending.set(pending.get().filter((other) => other !== change));
  }
}

export function patch(task: Task, body: BodyOf<"updateTask">): Promise<Task> {
  return ok(api.PATCH(taskUrl, { params: { path: taskPath(task) }, body }));
}

/** For a list, which is replaced whole: the edit is made to the list as it is now, so that nobody's entry is dropped. */
export async function patchLatest(task: Task, bodyFor: (now: Task) => BodyOf<"updateTask">): Promise<Task> {
  const path = taskPath(task);
  const now = await ok(api.GET(taskUrl, { params: { path } }));
  return ok(api.PATCH(taskUrl, { params: { path, header: ifMatch(now) }, body: bodyFor(now) }));
}

export type TextField = "title" | "description" | "reportFormat";

/** Replaces a text as the user last saw it. Changes to the task's other fields are no reason to fail. */
export async function replaceText(task: Task, field: TextField, text: string): Promise<void> {
  const path = taskPath(task);
  const body = field === "title" ? { title: text } : { [field]: text || null };
  try {
    await saved(ok(api.PATCH(taskUrl, { params: { path, header: ifMatch(task) }, body })));
  } catch (error) {
    if (!hasStatus(error, 412)) throw error;
    const now = (await queryClient.fetchQuery({ ...detailQuery(path), staleTime: 0 })).task;
    if (now[field] !== task[field] || now.version === task.version)
      throw new Error("Your text is not saved yet.", { cause: error });
    await replaceText(now, field, text);
  }
}
