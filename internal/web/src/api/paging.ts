import { infiniteQueryOptions, type QueryKey } from "@tanstack/react-query";

export type Page<Item> = { items: Item[]; nextCursor: string | null };
type LoadPage<P> = (cursor: string | undefined) => Promise<P>;

/** A page may be empty with more to come, which must not pass for an empty list. */
async function nextFilledPage<P extends Page<unknown>>(load: LoadPage<P>, cursor?: string): Promise<P> {
  const page = await load(cursor);
  return page.items.length === 0 && page.nextCursor ? nextFilledPage(load, page.nextCursor) : page;
}

/** A query for a list that is read a page at a time, as the user asks for more. */
export function pagedQuery<P extends Page<unknown>>(queryKey: QueryKey, load: LoadPage<P>) {
  return infiniteQueryOptions({
    queryKey,
    queryFn: ({ pageParam }) => nextFilledPage(load, pageParam),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.nextCursor,
  });
}

/** Reads a whole list. It is for those that stay short, such as a project's phases. */
export async function allPages<Item>(load: LoadPage<Page<Item>>, cursor?: string): Promise<Item[]> {
  const { items, nextCursor } = await load(cursor);
  return nextCursor ? [...items, ...(await allPages(load, nextCursor))] : items;
}

export function itemsOf<Item>(data: { pages: Page<Item>[] } | undefined): Item[] {
  return data?.pages.flatMap((page) => page.items) ?? [];
}
