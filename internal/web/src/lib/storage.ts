function attempt<Result>(access: () => Result): Result | undefined {
  try {
    return access();
  } catch {
    return undefined;
  }
}

/** localStorage, which never throws: the app also works where that is full or blocked. */
export const storage = {
  get: (key: string): string | undefined => attempt(() => localStorage.getItem(key) ?? undefined),
  set: (key: string, value: string): void => attempt(() => localStorage.setItem(key, value)),
  remove: (key: string): void => attempt(() => localStorage.removeItem(key)),
  keys: (): string[] => attempt(() => Object.keys(localStorage)) ?? [],
};
