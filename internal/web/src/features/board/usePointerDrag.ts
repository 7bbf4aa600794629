import { MouseSensor, TouchSensor, useSensor, useSensors, type DndContextProps } from "@dnd-kit/core";
import { useEffect, useEffectEvent, useState } from "react";
import type { Card } from "@/api/types";
import { isSamePlace, type Move, type Place } from "./arrange";

const mouse = { activationConstraint: { distance: 5 } };
// A finger that moves at once is scrolling.
const touch = { activationConstraint: { delay: 250, tolerance: 8 } };

type Point = { clientX: number; clientY: number };

/** The place under the pointer, found from what is on screen, so that no card has to be measured in advance. */
function placeAt({ clientX, clientY }: Point, dragged: Card): Place | undefined {
  const column = document.elementsFromPoint(clientX, clientY).find((element) => element.matches("[data-column]"));
  if (!(column instanceof HTMLElement)) return undefined;
  const above = [...column.querySelectorAll<HTMLElement>("[data-card]")].findLast((element) => {
    const { top, height } = element.getBoundingClientRect();
    return Number(element.dataset.card) !== dragged.number && top + height / 2 < clientY;
  });
  return { columnId: column.dataset.column ?? "", after: above ? Number(above.dataset.card) : null };
}

/** Dragging by mouse and by touch. `context` holds the props for dnd-kit's DndContext. */
export function usePointerDrag(onDrop: (move: Move) => void): {
  card?: Card;
  target?: Place;
  context: DndContextProps;
} {
  const [card, setCard] = useState<Card>();
  const [target, setTarget] = useState<Place>();
  const [pointer] = useState<Point>(() => ({ clientX: 0, clientY: 0 }));

  const follow = useEffectEvent((event: Event) => {
    const point =
      event instanceof MouseEvent ? event : "touches" in event ? (event as TouchEvent).touches[0] : undefined;
    if (point) Object.assign(pointer, { clientX: point.clientX, clientY: point.clientY });
    if (!card) return;
    const place = placeAt(pointer, card);
    if (!isSamePlace(place, target)) setTarget(place);
  });
  useEffect(() => {
    const listeners = new AbortController();
    for (const type of ["mousemove", "touchstart", "touchmove", "scroll"]) {
      addEventListener(type, follow, { signal: listeners.signal, capture: true, passive: true });
    }
    return () => listeners.abort();
  }, []);

  function end() {
    setCard(undefined);
    setTarget(undefined);
    // The click that ends a drag would follow the card's link.
    const done = AbortSignal.timeout(50);
    addEventListener("click", (event) => event.preventDefault(), { capture: true, signal: done });
  }

  const context: DndContextProps = {
    sensors: useSensors(useSensor(MouseSensor, mouse), useSensor(TouchSensor, touch)),
    autoScroll: { threshold: { x: 0.1, y: 0.12 } },
    onDragStart: ({ active }) => setCard(active.data.current as Card),
    onDragCancel: end,
    onDragEnd() {
      const place = card && placeAt(pointer, card);
      if (place) onDrop({ card, ...place });
      end();
    },
  };
  return { card, target, context };
}
