// The newest that is known of the watched project's cards. Boards and lists may lag, so they are drawn through this.
import type { Card, ProjectPath } from "@/api/types";
import { createStore } from "@/lib/store";

export type CardUpdate = {
  /** Null once it is deleted or out of sight. */
  card: Card | null;
  asOf: string;
  receivedAt: number;
};
export type CardUpdates = ReadonlyMap<string, CardUpdate>;

export const cardUpdates = createStore<CardUpdates>(new Map());

export function cardId({ org, project, number }: ProjectPath & { number: number }): string {
  return `${org}/${project}/${number}`;
}

/** Takes changes from the server, which can repeat and overtake each other. Answers to writes have no `asOf`. */
function receiveCards(changes: { id: string; card: Card | null }[], asOf?: string): void {
  const updates = new Map(cardUpdates.get());
  for (const { id, card } of changes) {
    const known = updates.get(id);
    if (known && asOf && asOf < known.asOf) continue;
    if (known?.card && card && card.version < known.card.version) continue;
    updates.set(id, { card, asOf: asOf ?? known?.asOf ?? "", receivedAt: Date.now() });
  }
  cardUpdates.set(updates);
}

export function putCards(cards: Card[], asOf?: string): void {
  receiveCards(
    cards.map((card) => ({ id: cardId(card), card })),
    asOf,
  );
}

export function removeCards(path: ProjectPath, numbers: number[], asOf?: string): void {
  receiveCards(
    numbers.map((number) => ({ id: cardId({ ...path, number }), card: null })),
    asOf,
  );
}

export function forgetCards(): void {
  cardUpdates.set(new Map());
}

/** The newest form of a card that was read earlier, or none if it is gone. */
export function newest(card: Card, updates: CardUpdates): Card | [] {
  const update = updates.get(cardId(card));
  if (!update) return card;
  if (!update.card) return [];
  return update.card.version >= card.version ? update.card : card;
}
