import type { UseInfiniteQueryResult } from "@tanstack/react-query";
import { useVirtualizer } from "@tanstack/react-virtual";
import { ArrowDown, ArrowUp } from "lucide-react";
import { useEffect, useRef, type KeyboardEvent, type ReactNode } from "react";
import type { Card, Project } from "@/api/types";
import type { Sort, sortFields } from "@/features/filters/filters";
import { Failure } from "@/ui/states";
import { canBulkEdit } from "./bulk";
import { Row, rowHeight } from "./Row";

/** The next page is read when this few rows are left below the screen. */
const readAheadRows = 60;

type Props = {
  project: Project;
  cards: Card[];
  total: number;
  list: Pick<UseInfiniteQueryResult, "hasNextPage" | "isFetching" | "isFetchNextPageError" | "error"> & {
    fetchNextPage: () => unknown;
  };
  sort: Sort;
  onSort: (sort: Sort) => void;
  selected: ReadonlySet<string>;
  onSelect: (keys: ReadonlySet<string>) => void;
};

/** Only the rows on screen are in the document. */
export function Table({ project, cards, total, list, sort, onSort, selected, onSelect }: Props) {
  const scroller = useRef<HTMLDivElement>(null);
  const lastPicked = useRef(0);
  const virtualizer = useVirtualizer({
    count: cards.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 12,
  });
  const rows = virtualizer.getVirtualItems();

  const { hasNextPage, isFetching, isFetchNextPageError, fetchNextPage } = list;
  const wantsMore =
    hasNextPage && !isFetching && !isFetchNextPageError && cards.length - (rows.at(-1)?.index ?? 0) < readAheadRows;
  useEffect(() => {
    if (wantsMore) fetchNextPage();
  }, [wantsMore, fetchNextPage, cards.length]);

  function select(some: Card[], on: boolean) {
    const keys = new Set(selected);
    for (const { key } of some.filter(canBulkEdit)) keys[on ? "add" : "delete"](key);
    onSelect(keys);
  }

  function pick(index: number, on: boolean, range: boolean) {
    const from = range ? lastPicked.current : index;
    select(cards.slice(Math.min(from, index), Math.max(from, index) + 1), on);
    lastPicked.current = index;
  }

  const editable = cards.filter(canBulkEdit);
  const heading = (field: (typeof sortFields)[number], label: string) => (
    <SortHeading field={field} sort={sort} onSort={onSort} label={label} />
  );
  return (
    <div ref={scroller} className="scroller task-table" role="presentation" onKeyDown={moveByArrows}>
      <table aria-label="Tasks" aria-rowcount={total + 1}>
        <thead>
          <tr aria-rowindex={1}>
            <td className="cell-select">
              {editable.length > 0 && (
                <input
                  type="checkbox"
                  aria-label="Select all that are loaded"
                  checked={editable.every(({ key }) => selected.has(key))}
                  onChange={({ target }) => select(cards, target.checked)}
                />
              )}
            </td>
            {heading("number", "Key")}
            {heading("title", "Title")}
            <th className="cell-status">Status</th>
            {heading("priority", "Priority")}
            <th className="cell-assignees">People</th>
            {heading("dueDate", "Due")}
            {heading("points", "Points")}
            {heading("updatedAt", "Updated")}
          </tr>
        </thead>
        <tbody style={{ height: virtualizer.getTotalSize(), paddingTop: rows[0]?.start }}>
          {rows.map(({ index }) => {
            const card = cards[index];
            return (
              card && (
                <Row
                  key={card.number}
                  project={project}
                  card={card}
                  index={index}
                  selected={selected.has(card.key)}
                  onPick={pick}
                />
              )
            );
          })}
        </tbody>
      </table>
      {isFetchNextPageError && <Failure error={list.error} retry={fetchNextPage} />}
    </div>
  );
}

/** The arrows go to the same control in the row above or below. */
function moveByArrows(event: KeyboardEvent): void {
  const control = event.target as HTMLElement;
  const row = control.closest("tbody tr");
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  if (!next) return;
  event.preventDefault();
  (next.querySelector<HTMLElement>(control.tagName) ?? next.querySelector("a"))?.focus();
}

type HeadingProps = Pick<Props, "sort" | "onSort"> & { field: (typeof sortFields)[number]; label: ReactNode };

function SortHeading({ field, label, sort, onSort }: HeadingProps) {
  const order = sort === field ? "ascending" : sort === `-${field}` ? "descending" : undefined;
  return (
    <th className={`cell-${field}`} aria-sort={order}>
      <button onClick={() => onSort(order === "ascending" ? `-${field}` : field)}>
        {label} {order && (order === "ascending" ? <ArrowUp /> : <ArrowDown />)}
      </button>
    </th>
  );
}
