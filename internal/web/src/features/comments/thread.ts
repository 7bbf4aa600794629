import { keys, listLagMs, queryClient, refresh, refreshAfter } from "@/api/cache";
import { api, ok } from "@/api/client";
import { pagedQuery } from "@/api/paging";
import { ifMatch, taskUrl } from "@/api/paths";
import type { BodyOf, Comment, TaskPath } from "@/api/types";
import { taskCandidates } from "@/features/people/candidates";
import { linkTo } from "@/routes/links";

export type Thread = ReturnType<typeof threadOf>;

/** The comments on a task or, with a report's id, on that report. */
export function threadOf(task: TaskPath, reportId?: string) {
  // The two threads have the same routes below different paths. A parameter that a path lacks is ignored.
  const url = reportId ? (`${taskUrl}/reports/{reportId}/comments` as const) : (`${taskUrl}/comments` as const);
  const path = { ...task, reportId: reportId ?? "" };
  const one = (comment: Comment) => ({ path: { ...path, commentId: comment.id } });

  const query = pagedQuery([...keys.task(task), "comments", reportId], (cursor) =>
    ok(api.GET(url, { params: { path, query: { cursor, limit: 100 } } })),
  );

  return {
    name: `${task.org}/${task.project}-${task.number}/${reportId ?? "comment"}`,
    query,
    mentions: taskCandidates(task, "mention", reportId),
    linkTo: ({ id }: Comment) => linkTo({ ...task, taskNumber: task.number, reportId }, { type: "comment", id }),
    async add(body: BodyOf<"createTaskComment">): Promise<void> {
      const comment = await ok(api.POST(url, { params: { path }, body }));
      queryClient.setQueryData(query.queryKey, (data) => {
        const last = data?.pages.at(-1);
        if (!data || !last || last.items.some(({ id }) => id === comment.id)) return data;
        return { ...data, pages: [...data.pages.slice(0, -1), { ...last, items: [...last.items, comment] }] };
      });
      // Read at once, a list that lags would lack the comment, and its author might send it again.
      refreshAfter(listLagMs, query.queryKey);
    },
    async edit(comment: Comment, content: string): Promise<void> {
      await ok(
        api.PATCH(`${url}/{commentId}`, { params: { ...one(comment), header: ifMatch(comment) }, body: { content } }),
      );
      await refresh(query.queryKey);
    },
    async remove(comment: Comment): Promise<void> {
      await ok(api.DELETE(`${url}/{commentId}`, { params: one(comment) }));
      await refresh(query.queryKey);
    },
  };
}
