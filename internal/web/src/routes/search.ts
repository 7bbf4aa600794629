// Query strings in the API's own style, `?priority=high&priority=low`, in place of the router's JSON.

export type RawSearch = Record<string, unknown>;

export function parseSearch(query: string): RawSearch {
  const params = new URLSearchParams(query);
  return Object.fromEntries(
    [...params.keys()].map((name) => [name, params.getAll(name).length > 1 ? params.getAll(name) : params.get(name)]),
  );
}

export function stringifySearch(search: RawSearch): string {
  const params = new URLSearchParams();
  for (const [name, value] of Object.entries(search)) for (const text of textsOf(value)) params.append(name, text);
  return params.size > 0 ? `?${params}` : "";
}

export function textsOf(value: unknown): string[] {
  return [value].flat().flatMap((item) => (item ? String(item) : []));
}

export function textOf(value: unknown): string | undefined {
  return textsOf(value)[0];
}

/** Returns the value if it is a path of this app, so that no link can send someone elsewhere after a sign-in. */
export function localPath(value: unknown): string | undefined {
  const path = textOf(value);
  return path && /^\/(?![/\\])[^\s\\]*$/.test(path) ? path : undefined;
}
