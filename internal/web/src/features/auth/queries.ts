import { queryOptions } from "@tanstack/react-query";
import { ok, publicApi } from "@/api/client";

export const configQuery = queryOptions({
  queryKey: ["config"],
  queryFn: () => ok(publicApi.GET("/v1/config")),
  staleTime: Infinity,
});

export const providersQuery = queryOptions({
  queryKey: ["providers"],
  queryFn: async () => (await ok(publicApi.GET("/v1/auth/providers"))).items,
  staleTime: Infinity,
});
