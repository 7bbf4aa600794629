// Draws the board from three layers: what was read, what has changed since, and the moves that are under way.
import type { BoardColumn, Card, ProjectPath } from "@/api/types";
import { cardId, newest, type CardUpdates } from "@/features/live/cards";

/** A place on the board: in a column, after a card or at its top. */
export type Place = { columnId: string; after: number | null };
export type Move = Place & { card: Card };

/** A change that came this long before the board was read is taken to be in it. */
const lagMs = 10_000;

const byPosition = (a: Card, b: Card) =>
  a.position < b.position ? -1 : a.position > b.position ? 1 : a.number - b.number;

/** With `readAt`, cards that the board lacks are added too. A filtered board must wait for the server to say which match. */
export function withUpdates(
  path: ProjectPath,
  columns: BoardColumn[],
  updates: CardUpdates,
  readAt?: number,
): BoardColumn[] {
  if (updates.size === 0) return columns;
  const read = new Map(columns.flatMap((column) => column.items).map((card) => [cardId(card), card]));
  const cards = [...read.values()].flatMap((card) => newest(card, updates));
  for (const [id, { card, receivedAt }] of updates) {
    if (card?.org !== path.org || card.project !== path.project) continue;
    if (!read.has(id) && readAt !== undefined && receivedAt > readAt - lagMs) cards.push(card);
  }
  return columns.map((column) => {
    const items = cards.filter((card) => card.columnId === column.id).toSorted(byPosition);
    // In a column that goes on, a card from beyond its last page is in the total already, unless it is new.
    const counted = column.nextCursor ? items.filter((card) => read.has(cardId(card))) : items;
    return {
      ...column,
      items,
      total: column.total === null ? null : column.total + counted.length - column.items.length,
    };
  });
}

export function withMove(columns: BoardColumn[], { card, columnId, after }: Move): BoardColumn[] {
  return columns.map((column) => {
    const items = column.items.filter(({ number }) => number !== card.number);
    if (column.id === columnId) {
      const moved = { ...card, columnId, status: column.status };
      items.splice(items.findIndex(({ number }) => number === after) + 1, 0, moved);
    } else if (items.length === column.items.length) return column;
    return {
      ...column,
      items,
      total: column.total === null ? null : column.total + items.length - column.items.length,
    };
  });
}

export function placeOf(columns: BoardColumn[], card: Card): Place {
  const column = columns.find(({ items }) => items.some(({ number }) => number === card.number));
  const index = column?.items.findIndex(({ number }) => number === card.number) ?? 0;
  return { columnId: column?.id ?? card.columnId, after: column?.items[index - 1]?.number ?? null };
}

export function isSamePlace(a: Place | undefined, b: Place | undefined): boolean {
  return a?.columnId === b?.columnId && a?.after === b?.after;
}

/** The place one step away, by columns or by rows. */
export function stepFrom(columns: BoardColumn[], { card, columnId, after }: Move, across: number, down: number): Place {
  const others = (column?: BoardColumn) => column?.items.filter(({ number }) => number !== card.number) ?? [];
  const index = columns.findIndex(({ id }) => id === columnId);
  const row = others(columns[index]).findIndex(({ number }) => number === after);
  const target = columns[index + across] ?? columns[index];
  const cards = others(target);
  return { columnId: target?.id ?? columnId, after: cards[Math.min(row + down, cards.length - 1)]?.number ?? null };
}
