import { keys, queryClient } from "@/api/cache";
import { api, ok } from "@/api/client";
import { pagedQuery } from "@/api/paging";
import type { Report } from "@/api/types";

// The list may lag behind a decision. An edit changes the digest, and puts the report back.
const decided = new Set<string>();
const versionOf = ({ id, digest, version }: Report) => `${id} ${digest} ${version}`;
const undecided = <Page extends { items: Report[] }>(page: Page): Page => ({
  ...page,
  items: page.items.filter((report) => !decided.has(versionOf(report))),
});

export const reviewsQuery = pagedQuery(keys.reviews, (cursor) =>
  ok(api.GET("/v1/me/reviews", { params: { query: { cursor, running: true } } })).then(undecided),
);

export function dropFromQueue(report: Report): void {
  decided.add(versionOf(report));
  queryClient.setQueryData(
    reviewsQuery.queryKey,
    (data) =>
      data && {
        ...data,
        pages: data.pages.map((page) => ({ ...page, items: page.items.filter(({ id }) => id !== report.id) })),
      },
  );
}
