import { useInfiniteQuery } from "@tanstack/react-query";
import { RotateCw } from "lucide-react";
import { keys, refresh } from "@/api/cache";
import { api, ok } from "@/api/client";
import { pagedQuery } from "@/api/paging";
import type { Webhook } from "@/api/types";
import { formatTime } from "@/lib/dates";
import { capitalize, count } from "@/lib/text";
import { Badge } from "@/ui/Badge";
import { ActionButton } from "@/ui/Button";
import { Dialog } from "@/ui/Dialog";
import { Empty, PagedRows } from "@/ui/states";

const url = "/v1/orgs/{org}/webhooks/{webhookId}/deliveries";
const tones = { pending: "warning", succeeded: "success", failed: "danger" } as const;

export function DeliveriesDialog({ org, webhook }: { org: string; webhook: Webhook }) {
  const path = { org, webhookId: webhook.id };
  const queryKey = [...keys.org(org), "deliveries", webhook.id];
  const query = useInfiniteQuery(
    pagedQuery(queryKey, (cursor) => ok(api.GET(url, { params: { path, query: { cursor, limit: 20 } } }))),
  );
  const redeliver = (deliveryId: string) =>
    ok(api.POST(`${url}/{deliveryId}/redeliver`, { params: { path: { ...path, deliveryId } } })).then(() =>
      refresh(queryKey),
    );
  return (
    <Dialog title="Deliveries" size="wide" dismissable>
      <PagedRows query={query} empty={<Empty title="Nothing has been sent yet" />}>
        {({ id, type, status, attempts, createdAt }) => (
          <li key={id} className="list-row">
            <div className="grow">
              <code>{type}</code>
              <p className="muted small">
                {[
                  formatTime(createdAt),
                  count(attempts.length, "attempt"),
                  attempts.at(-1)?.error ?? attempts.at(-1)?.statusCode,
                ]
                  .filter(Boolean)
                  .join(" · ")}
              </p>
            </div>
            <Badge tone={tones[status]}>{capitalize(status)}</Badge>
            {webhook.allowedActions.includes("redeliver") && (
              <ActionButton
                tone="quiet"
                icon={<RotateCw />}
                aria-label={`Send ${type} again`}
                action={() => redeliver(id)}
              />
            )}
          </li>
        )}
      </PagedRows>
    </Dialog>
  );
}
