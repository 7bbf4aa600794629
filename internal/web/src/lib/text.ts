const list = new Intl.ListFormat("en");

/** `1 task`, `2 tasks`. */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount.toLocaleString("en")} ${amount === 1 ? noun : plural}`;
}

/** `ann, bob, and cyd`. */
export function names(people: { username: string }[]): string {
  return list.format(people.map((person) => person.username));
}

/** Turns an identifier such as `in_progress` or `dueDate` into lower-case words. */
export function words(identifier: string): string {
  return identifier.replace(/[._]/g, " ").replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function formatSize(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  return bytes < 2 ** 20 ? `${Math.round(bytes / 1024)} KB` : `${Number((bytes / 2 ** 20).toFixed(1))} MB`;
}

/** Drops case and accents, for comparing what someone types with a name. */
export function fold(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Adds a value to a list, or takes it out if it is there. */
export function toggled<Value>(values: readonly Value[], value: Value): Value[] {
  return withOrWithout(values, value, !values.includes(value));
}

export function withOrWithout<Value>(values: readonly Value[], value: Value, wanted: boolean): Value[] {
  return wanted ? [...new Set([...values, value])] : values.filter((other) => other !== value);
}
