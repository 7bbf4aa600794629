import type { Person } from "@/api/types";
import { Avatar } from "@/ui/Avatar";
import type { Option } from "@/ui/Picker";

export function personOption({ user, fullName }: { user: Person; fullName?: string | null }): Option {
  return { id: user.id, label: user.username, hint: fullName ?? undefined, icon: <Avatar name={user.username} /> };
}

export function optionsOf(people: Person[]): Option[] {
  return people.map((user) => personOption({ user }));
}

export function personOf({ id, label }: Option): Person {
  return { id, username: label };
}

export function idsOf(people: Person[]): string[] {
  return people.map((person) => person.id);
}

/** Adds a person to a list, or takes them out if they are in it. */
export function togglePerson(people: Person[], person: Person): Person[] {
  return idsOf(people).includes(person.id) ? people.filter(({ id }) => id !== person.id) : [...people, person];
}
