import { queryOptions } from "@tanstack/react-query";
import { keys } from "@/api/cache";
import { api, ok } from "@/api/client";
import { allPages } from "@/api/paging";
import type { QueryOf } from "@/api/types";
import { personOption } from "@/features/people/options";
import type { OptionSource } from "@/ui/Picker";

export const orgsQuery = queryOptions({
  queryKey: keys.orgs,
  queryFn: () => allPages((cursor) => ok(api.GET("/v1/orgs", { params: { query: { cursor, limit: 100 } } }))),
});

export function orgQuery(org: string) {
  return queryOptions({
    queryKey: [...keys.org(org), "info"],
    queryFn: () => ok(api.GET("/v1/orgs/{org}", { params: { path: { org } } })),
  });
}

/** The organization's members for a picker. */
export function orgMembers(org: string, query: QueryOf<"listOrgMembers"> = {}): OptionSource {
  return {
    queryKey: [...keys.org(org), "members", query],
    searches: true,
    load: async (q) => {
      const page = await ok(
        api.GET("/v1/orgs/{org}/members", { params: { path: { org }, query: { ...query, q: q || undefined } } }),
      );
      return page.items.map(personOption);
    },
  };
}

export function groupsQuery(org: string) {
  return queryOptions({
    queryKey: [...keys.org(org), "groups"],
    queryFn: () =>
      allPages((cursor) =>
        ok(api.GET("/v1/orgs/{org}/groups", { params: { path: { org }, query: { cursor, limit: 100 } } })),
      ),
  });
}
