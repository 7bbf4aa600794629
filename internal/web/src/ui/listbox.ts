import type { KeyboardEvent } from "react";

/** The index that is active after a key, in a list of suggestions whose field keeps the focus. */
export function stepOf(event: KeyboardEvent, index: number, length: number): number {
  if (length === 0 || (event.key !== "ArrowDown" && event.key !== "ArrowUp")) return index;
  event.preventDefault();
  return (index + (event.key === "ArrowDown" ? 1 : length - 1)) % length;
}
