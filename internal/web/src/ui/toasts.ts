import type { ReactNode } from "react";
import { messageOf } from "@/api/errors";
import { createStore } from "@/lib/store";

export type Toast = { id: number; content: ReactNode; failed: boolean };

export const toasts = createStore<Toast[]>([]);

let lastId = 0;

export function dismissToast(id: number): void {
  toasts.set(toasts.get().filter((other) => other.id !== id));
}

export function toast(content: ReactNode, { failed = false } = {}): void {
  const id = ++lastId;
  toasts.set([...toasts.get().slice(-2), { id, content, failed }]);
  setTimeout(() => dismissToast(id), failed ? 12_000 : 5_000);
}

/** Runs an action that has no form to show its failure in. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    toast(messageOf(error), { failed: true });
  }
}
