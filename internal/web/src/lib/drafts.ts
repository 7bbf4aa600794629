import { useState } from "react";
import { storage } from "./storage";

const prefix = "signoff.draft.";
const ownerKey = "signoff.draftOwner";

export function clearDrafts(): void {
  for (const key of storage.keys()) if (key.startsWith(prefix)) storage.remove(key);
}

/** Drops the drafts that someone else left in this browser. */
export function claimDrafts(userId: string): void {
  if (storage.get(ownerKey) === userId) return;
  clearDrafts();
  storage.set(ownerKey, userId);
}

export function hasDraft(name: string): boolean {
  return storage.get(prefix + name) !== undefined;
}

type Draft = string | undefined;

/**
 * Text that outlasts a reload until it is set to undefined, which works also after the component
 * is gone. The name must stay the same while the component is mounted.
 */
export function useDraft(name: string): [Draft, (next: Draft | ((now: Draft) => Draft)) => void] {
  const [draft, setDraft] = useState(() => storage.get(prefix + name));
  const keep = (next: Draft | ((now: Draft) => Draft)) => {
    const text = typeof next === "function" ? next(storage.get(prefix + name)) : next;
    setDraft(text);
    if (text) storage.set(prefix + name, text);
    else storage.remove(prefix + name);
  };
  return [draft, keep];
}
