import type { CSSProperties } from "react";
import type { Person } from "@/api/types";
import { names } from "@/lib/text";

/** Sets `--hue` to one that is always the same for a text. */
export function hueOf(text: string): CSSProperties {
  let hash = 0x811c9dc5;
  for (const character of text) hash = Math.imul(hash ^ (character.codePointAt(0) ?? 0), 0x01000193);
  return { "--hue": (hash >>> 0) % 360 } as CSSProperties;
}

/** Decoration: whoever shows it also gives the name. Its letter comes from CSS, and so is in no copied text. */
export function Avatar({ name, kind = "" }: { name: string; kind?: "" | "large" | "square" }) {
  return <span className={`avatar ${kind}`} style={hueOf(name)} data-initial={[...name][0]} aria-hidden />;
}

export function Avatars({ people }: { people: Person[] }) {
  const shown = 3;
  if (people.length === 0) return null;
  return (
    <span className="avatars" title={names(people)}>
      {people.slice(0, shown).map((person) => (
        <Avatar key={person.id} name={person.username} />
      ))}
      {people.length > shown && (
        <span className="small muted" aria-hidden>
          +{people.length - shown}
        </span>
      )}
      <span className="visually-hidden">{names(people)}</span>
    </span>
  );
}

export function PersonName({ person }: { person: Pick<Person, "username"> }) {
  return (
    <span className="person">
      <Avatar name={person.username} />
      <span className="truncate">{person.username}</span>
    </span>
  );
}
