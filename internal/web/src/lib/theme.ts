import { storage } from "./storage";
import { createStore } from "./store";

export const themes = ["system", "light", "dark"] as const;
export type Theme = (typeof themes)[number];

const key = "signoff.theme";

export const theme = createStore<Theme>("system");

export function setTheme(next: Theme): void {
  theme.set(next);
  storage.set(key, next);
  document.documentElement.dataset.theme = next;
}

export function applyStoredTheme(): void {
  setTheme(themes.find((name) => name === storage.get(key)) ?? "system");
}
