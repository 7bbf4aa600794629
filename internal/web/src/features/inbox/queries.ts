import { queryOptions } from "@tanstack/react-query";
import { keys, refresh } from "@/api/cache";
import { api, ok } from "@/api/client";
import { pagedQuery } from "@/api/paging";
import type { Notification } from "@/api/types";

export const unreadQuery = queryOptions({
  queryKey: [...keys.inbox, "count"],
  queryFn: () => ok(api.GET("/v1/me/notifications/unread-count")),
});

export function noticesQuery(unread: boolean) {
  return pagedQuery([...keys.inbox, { unread }], (cursor) =>
    ok(api.GET("/v1/me/notifications", { params: { query: { cursor, unread, limit: 30 } } })),
  );
}

export async function setRead({ id }: Notification, read: boolean): Promise<void> {
  const params = { path: { notificationId: id } };
  await ok(api.POST(`/v1/me/notifications/{notificationId}/${read ? "read" : "unread"}`, { params }));
  await refresh(keys.inbox);
}

export async function markAllRead(): Promise<void> {
  await ok(api.POST("/v1/me/notifications/read-all"));
  await refresh(keys.inbox);
}
