import { useRef } from "react";
import { words } from "@/lib/text";
import { conflict } from "./conflicts";
import { ifMatch } from "./paths";

type Write<Fields> = (changes: Partial<Fields>, header: ReturnType<typeof ifMatch>) => Promise<unknown>;

/**
 * Saves a form so that nobody's edit is lost. Only the fields that the user changed are sent. If someone
 * else has changed one of those since the form opened, the first try fails and says so.
 */
export function useEdit<Resource extends { version: number }>(opened: Resource, read: () => Promise<Resource>) {
  const base = useRef(opened);
  return async <Name extends keyof Resource & string>(
    fields: Pick<Resource, Name>,
    write: Write<Pick<Resource, Name>>,
  ): Promise<void> => {
    const now = await read();
    const changed = (Object.keys(fields) as Name[]).filter(
      (name) => fields[name] !== base.current[name] && fields[name] !== now[name],
    );
    const clash = changed.find((name) => now[name] !== base.current[name]);
    if (clash) {
      base.current = { ...base.current, [clash]: now[clash] };
      throw conflict(words(clash), String(now[clash] ?? ""));
    }
    if (changed.length > 0)
      await write(
        Object.fromEntries(changed.map((name) => [name, fields[name]])) as Partial<typeof fields>,
        ifMatch(now),
      );
    base.current = { ...base.current, ...fields };
  };
}
