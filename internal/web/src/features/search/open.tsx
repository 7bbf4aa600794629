import { useEffect } from "react";
import { closeAllDialogs, openDialog } from "@/ui/Dialog";
import { Palette } from "./Palette";

// The palette is not loaded on demand: letters typed while it came would run the screen's shortcuts.
export function openPalette(): void {
  // On a phone it is opened from the navigation, which it replaces.
  closeAllDialogs();
  openDialog(<Palette />);
}

export function usePaletteShortcut(): void {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent) => {
      if (event.key.toLowerCase() !== "k" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      // A command leaves the screen, and with it what was typed into a dialog.
      if (!document.querySelector(".dialog")) openPalette();
    };
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);
}
