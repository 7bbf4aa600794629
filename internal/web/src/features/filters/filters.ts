// The filters of the board and the list. They have the API's names, and are kept in the URL.
import type { Priority, QueryOf, Status } from "@/api/types";
import { priorities, statuses } from "@/features/task/names";
import { textOf, textsOf, type RawSearch } from "@/routes/search";

export type Sort = NonNullable<QueryOf<"listTasks">["sort"]>;

export const sortFields = ["number", "priority", "dueDate", "updatedAt", "points", "title"] as const;
export const flags = ["open", "overdue", "unassigned", "topLevel"] as const;

export type Filters = {
  q?: string;
  assignee?: string[];
  reviewer?: string[];
  owner?: string[];
  label?: string[];
  priority?: Priority[];
  status?: Status[];
  phaseId?: string;
  collectionId?: string;
  sort?: Sort;
} & { [Flag in (typeof flags)[number]]?: true };

const sorts = sortFields.flatMap((field) => [field, `-${field}` as const]);

function unlessEmpty<Value>(values: Value[]): Value[] | undefined {
  return values.length > 0 ? values : undefined;
}

export function parseFilters(search: RawSearch): Filters {
  const among = <Value extends string>(choices: readonly Value[], name: string) =>
    choices.filter((choice) => textsOf(search[name]).includes(choice));
  const flag = (name: string) => textOf(search[name]) === "true" || undefined;
  return {
    q: textOf(search.q),
    assignee: unlessEmpty(textsOf(search.assignee)),
    reviewer: unlessEmpty(textsOf(search.reviewer)),
    owner: unlessEmpty(textsOf(search.owner)),
    label: unlessEmpty(textsOf(search.label)),
    priority: unlessEmpty(among(priorities, "priority")),
    status: unlessEmpty(among(statuses, "status")),
    phaseId: textOf(search.phaseId),
    collectionId: textOf(search.collectionId),
    sort: among(sorts, "sort")[0],
    open: flag("open"),
    overdue: flag("overdue"),
    unassigned: flag("unassigned"),
    topLevel: flag("topLevel"),
  };
}

/** The filters as a request takes them, without the sort and whatever else the URL holds. */
export function queryOf(filters: Filters): Omit<Filters, "sort"> {
  const { sort: _, ...query } = parseFilters(filters);
  return { ...query, q: query.q?.trim() || undefined };
}

export function isFiltered(filters: Filters): boolean {
  return Object.values(queryOf(filters)).some(Boolean);
}
