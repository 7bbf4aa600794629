import { queryOptions, useSuspenseQuery } from "@tanstack/react-query";
import { keys } from "@/api/cache";
import { api, ok } from "@/api/client";
import type { Profile } from "@/api/types";

export const meQuery = queryOptions({ queryKey: keys.me, queryFn: () => ok(api.GET("/v1/me")), staleTime: Infinity });

/** The shell shows no screen before it has the profile. */
export function useMe(): Profile {
  return useSuspenseQuery(meQuery).data;
}
