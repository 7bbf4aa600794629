// The people to filter by. They go by username, which reads well in the URL and on a button.
import { orgMembers } from "@/features/org/queries";
import type { OptionSource } from "@/ui/Picker";

export function membersByName(org: string): OptionSource {
  const members = orgMembers(org);
  return {
    queryKey: [...members.queryKey, "byName"],
    searches: true,
    load: async (text) => (await members.load(text)).map((option) => ({ ...option, id: option.label })),
  };
}

/** Also those who have left, since they stay the owners of their tasks until these are given to someone else. */
export function ownersByName(org: string): OptionSource {
  const members = membersByName(org);
  return {
    queryKey: [...members.queryKey, "withFormer"],
    searches: true,
    async load(text) {
      const [current, former] = await Promise.all([members.load(text), orgMembers(org, { former: true }).load(text)]);
      const gone = former.filter(({ label }) => !current.some(({ id }) => id === label));
      return [...current, ...gone.map(({ label, icon }) => ({ id: label, label, icon, hint: "Has left" }))];
    },
  };
}
