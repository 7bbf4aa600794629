import { useEffect, useEffectEvent, useState } from "react";

/** Follows a value once it has stayed the same for a moment. */
export function useDebounced<Value>(value: Value, delayMs = 150): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), delayMs);
    return () => clearTimeout(timer);
  }, [value, delayMs]);
  return settled;
}

/** Runs an action on a plain key, unless the user is in a form or has a dialog or menu open. */
export function useShortcut(key: string, action: (() => void) | undefined): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    if (!action || event.key !== key || event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
    const busy = "form, input:not([type=checkbox]), textarea, select, [role=dialog], [role=alertdialog], [role=menu]";
    if (event.target instanceof Element && event.target.closest(busy)) return;
    event.preventDefault();
    action();
  });
  useEffect(() => {
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);
}

export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Signoff`;
  }, [title]);
}

/** Ctrl-Enter, or ⌘-Enter, which sends a form from a field of several lines. */
export function isSubmitKey(event: { key: string; ctrlKey: boolean; metaKey: boolean }): boolean {
  return event.key === "Enter" && (event.ctrlKey || event.metaKey);
}

export const modifierKey = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";
