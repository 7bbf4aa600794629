// What a screen shows in place of its content: while it loads, when there is none, and when it fails.
import type { InfiniteData, UseInfiniteQueryResult, UseQueryResult } from "@tanstack/react-query";
import { CloudOff, Lock, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { ApiError, hasStatus, messageOf } from "@/api/errors";
import { itemsOf, type Page } from "@/api/paging";
import { Button } from "./Button";

export function Loading() {
  return (
    <output className="loading" aria-label="Loading">
      <span />
      <span />
      <span />
    </output>
  );
}

type EmptyProps = { icon?: ReactNode; title: string; action?: ReactNode; children?: ReactNode };

export function Empty({ icon, title, action, children }: EmptyProps) {
  return (
    <div className="empty">
      {icon && <span className="empty-icon">{icon}</span>}
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {action}
    </div>
  );
}

export function Failure({ error, retry }: { error: unknown; retry: () => unknown }) {
  if (hasStatus(error, 404)) {
    return (
      <Empty icon={<SearchX />} title="Not found">
        It may have been deleted or taken back. Or the link is for someone in another organization.
      </Empty>
    );
  }
  if (hasStatus(error, 403)) {
    return (
      <Empty icon={<Lock />} title="You have no access to this">
        {messageOf(error)}
      </Empty>
    );
  }
  const requestId = error instanceof ApiError && error.temporary && error.requestId;
  return (
    <div role="alert">
      <Empty
        icon={<CloudOff />}
        title="This could not be loaded"
        action={<Button onPress={() => retry()}>Try again</Button>}
      >
        {messageOf(error)} {requestId && `(Request ${requestId})`}
      </Empty>
    </div>
  );
}

type Loadable<Data> = Pick<UseQueryResult<Data>, "data" | "error"> & { refetch: () => unknown };

/** Two queries as one, for what needs both. */
export function both<A, B>(first: Loadable<A>, second: Loadable<B>): Loadable<[A, B]> {
  return {
    data: first.data === undefined || second.data === undefined ? undefined : [first.data, second.data],
    error: first.error ?? second.error,
    refetch: () => Promise.all([first.refetch(), second.refetch()]),
  };
}

/** What was loaded stays on screen when a later read fails, unless it is gone or no longer allowed. */
export function Loaded<Data>({ query, children }: { query: Loadable<Data>; children: (data: Data) => ReactNode }) {
  if (query.data !== undefined && !hasStatus(query.error, 403, 404)) return children(query.data);
  return query.error ? <Failure error={query.error} retry={query.refetch} /> : <Loading />;
}

type PagedProps<Item> = {
  query: UseInfiniteQueryResult<InfiniteData<Page<Item>>>;
  empty: ReactNode;
  children: (items: Item[]) => ReactNode;
};

/** A list in all its states, with a button for the next page. */
export function Paged<Item>({ query, empty, children }: PagedProps<Item>) {
  const items = itemsOf(query.data);
  return (
    <Loaded query={query}>
      {() => (
        <>
          {items.length > 0 ? children(items) : empty}
          {query.hasNextPage && (
            <Button
              tone="quiet"
              className="show-more screen-only"
              isPending={query.isFetchingNextPage}
              onPress={() => query.fetchNextPage()}
            >
              {query.isFetchNextPageError ? "That failed. Try again" : "Show more"}
            </Button>
          )}
        </>
      )}
    </Loaded>
  );
}

/** The same in a panel, with a `.list-row` for each item. */
export function PagedRows<Item>({
  children,
  ...list
}: Omit<PagedProps<Item>, "children"> & { children: (item: Item) => ReactNode }) {
  return (
    <div className="panel">
      <Paged {...list}>{(items) => <ul className="rows">{items.map(children)}</ul>}</Paged>
    </div>
  );
}
