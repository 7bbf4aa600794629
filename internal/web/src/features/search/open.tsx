import { useEffect } from "react";
import { closeAllDialogs, openDialog } from "@/ui/Dialog";
import { attempt } from "@/ui/toasts";

const loadPalette = () => import("./Palette");

export function openPalette(): Promise<void> {
  return attempt(async () => {
    const { Palette } = await loadPalette();
    if (document.querySelector(".palette")) return;
    // On a phone it is opened from the navigation, which it replaces.
    if (document.querySelector(".drawer")) closeAllDialogs();
    openDialog(<Palette />);
  });
}

export function usePaletteShortcut(): void {
  useEffect(() => {
    const listener = new AbortController();
    const onKeyDown = (event: KeyboardEvent) => {
      if (event.key.toLowerCase() !== "k" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      // A command leaves the screen, and with it what was typed into a dialog.
      if (!document.querySelector(".dialog")) void openPalette();
    };
    addEventListener("keydown", onKeyDown, listener);
    // Loaded ahead, so that it is there for the first letters typed after the shortcut.
    const timer = setTimeout(() => void loadPalette().catch(() => undefined), 2_000);
    return () => {
      listener.abort();
      clearTimeout(timer);
    };
  }, []);
}
