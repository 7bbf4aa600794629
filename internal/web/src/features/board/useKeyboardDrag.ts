import { useLayoutEffect, useRef, useState, type KeyboardEvent } from "react";
import type { BoardColumn } from "@/api/types";
import { placeOf, stepFrom, withMove, type Move } from "./arrange";
import { canDrag } from "./BoardCard";

const steps: Record<string, [across: number, down: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const linkOf = (number?: number) => document.querySelector<HTMLElement>(`[data-card="${number}"] a`);

/** Arrows go from card to card. Space lifts a card, arrows then move it, and Space drops it. */
export function useKeyboardDrag(columns: BoardColumn[], onDrop: (move: Move) => void) {
  const [lifted, setLifted] = useState<Move>();
  const [announcement, announce] = useState("");

  // A card that changes column is a new element, which must get the focus back.
  const focused = useRef<number>(undefined);
  useLayoutEffect(() => {
    if (document.activeElement === document.body) linkOf(focused.current)?.focus();
    if (lifted) linkOf(lifted.card.number)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  });

  function describe(move: Move): string {
    const column = withMove(columns, move).find(({ id }) => id === move.columnId);
    return `${move.card.key} in ${column?.name}, place ${(column?.items.findIndex(({ number }) => number === move.card.number) ?? 0) + 1}`;
  }

  function moveFocus(number: number, [across, down]: [number, number]) {
    const filled = columns.filter(({ items }) => items.length > 0);
    const index = filled.findIndex(({ items }) => items.some((card) => card.number === number));
    const row = filled[index]?.items.findIndex((card) => card.number === number) ?? 0;
    const cards = filled[index + across]?.items ?? [];
    linkOf(cards[Math.min(row + down, cards.length - 1)]?.number)?.focus();
  }

  function onKeyDown(event: KeyboardEvent) {
    const number = Number((event.target as HTMLElement).closest<HTMLElement>("[data-card]")?.dataset.card);
    const card = columns.flatMap((column) => column.items).find((other) => other.number === number);
    const step = steps[event.key];
    focused.current = card?.number;
    if (!card || event.altKey || event.metaKey) return;

    if (lifted && step) {
      const next = { card, ...stepFrom(columns, lifted, ...step) };
      setLifted(next);
      announce(describe(next));
    } else if (lifted && (event.key === " " || event.key === "Enter")) {
      setLifted(undefined);
      announce(`Dropped ${describe(lifted)}.`);
      onDrop(lifted);
    } else if (lifted && (event.key === "Escape" || event.key === "Tab")) {
      setLifted(undefined);
      announce(`${card.key} was not moved.`);
    } else if (event.key === " " && canDrag(card)) {
      setLifted({ card, ...placeOf(columns, card) });
      announce(`Lifted ${card.key}. Move it with the arrow keys, and drop it with Space.`);
    } else if (step) moveFocus(number, step);
    else return;
    event.preventDefault();
  }

  function onPointerDown() {
    focused.current = undefined;
    setLifted(undefined);
  }

  return { lifted, announcement, handlers: { onKeyDown, onPointerDown } };
}
