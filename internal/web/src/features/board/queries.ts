import { keepPreviousData, queryOptions } from "@tanstack/react-query";
import { keys } from "@/api/cache";
import { api, ok } from "@/api/client";
import { projectUrl } from "@/api/paths";
import type { BoardColumn, ProjectPath } from "@/api/types";
import { queryOf, type Filters } from "@/features/filters/filters";

export const firstCards = 40;
const maxPage = 100;

/** How many cards to show of each column whose "Show more" was pressed. */
export type Depths = Readonly<Record<string, number>>;

export function boardQuery(path: ProjectPath, filters: Filters, depths: Depths) {
  const query = { ...queryOf(filters), order: "manual" } as const;
  const read = (page: { limit: number; columnId?: string; cursor?: string }) =>
    ok(api.GET(`${projectUrl}/board`, { params: { path, query: { ...query, ...page } } }));

  async function readOn(column: BoardColumn): Promise<BoardColumn> {
    if (!column.nextCursor || column.items.length >= (depths[column.id] ?? 0)) return column;
    const [next] = (await read({ columnId: column.id, cursor: column.nextCursor, limit: maxPage })).columns;
    return next ? readOn({ ...column, items: [...column.items, ...next.items], nextCursor: next.nextCursor }) : column;
  }

  return queryOptions({
    queryKey: [...keys.cards(path), "board", query, depths],
    queryFn: async () => Promise.all((await read({ limit: firstCards })).columns.map(readOn)),
    // The last board stays while one with other filters is read, but not one of another project.
    placeholderData: (previous, last) =>
      keys.cards(path).every((part, index) => last?.queryKey[index] === part) ? keepPreviousData(previous) : undefined,
  });
}
