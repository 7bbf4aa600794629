// Package webhooks delivers an organization's events to its webhooks. Each
// delivery is an item with its own retries, so an endpoint that fails never
// sends the event back to the queue.
package webhooks

import (
	"context"
	"encoding/json"
	"maps"
	"slices"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

const (
	retryPage       = 500
	endpointsAtOnce = 64
	perEndpoint     = 8
	// retryBudget is how long a run starts attempts, so that it ends before the next.
	retryBudget = 30 * time.Second
)

// Subscription makes the first attempt at each delivery.
var Subscription = worker.Subscription{Name: "webhooks", Types: domain.OrgEventTypes(), Handle: handle}

func handle(ctx context.Context, deps worker.Deps, event domain.Event) error {
	s, org := deps.Store.Begin(), event.Scope().Org
	webhooks, err := store.WebhooksOf(org).All(ctx, s)
	if err != nil {
		return err
	}
	var ids []deliveryID
	for _, webhook := range webhooks {
		if webhook.Active && webhook.Wants(event.Type) && !event.OccurredAt.Before(webhook.CreatedAt) {
			ids = append(ids, deliveryID{org: org, webhook: webhook.ID, event: event.ID})
		}
	}
	if event.Type == domain.WebhookRedeliveryRequested {
		ids = append(ids, deliveryID{org: org, webhook: event.Subject.ID, event: event.Data.Delivery})
	}
	return worker.Join(worker.SideBySide(ctx, domain.MaxWebhooks+1, ids, func(id deliveryID) error {
		if id.event == event.ID {
			return deliver(ctx, deps, id, &event)
		}
		return deliver(ctx, deps, id, nil)
	}))
}

func newDelivery(event *domain.Event, webhookID string, now time.Time) (*domain.Delivery, error) {
	payload, err := json.Marshal(event)
	delivery := &domain.Delivery{
		Scope: event.Scope(), ID: event.ID, WebhookID: webhookID, Type: event.Type, Payload: string(payload), CreatedAt: now,
	}
	delivery.Restart(now)
	return delivery, err
}

// Retry makes the attempts that are due. It serves the webhooks concurrently, so a slow endpoint
// delays no other.
func Retry(ctx context.Context, deps worker.Deps) error {
	lanes, err := dueByWebhook(ctx, deps)
	stop := time.Now().Add(retryBudget)
	errs := worker.SideBySide(ctx, endpointsAtOnce, slices.Collect(maps.Values(lanes)), func(lane []deliveryID) error {
		slices.Reverse(lane) // longest due first
		return worker.Join(worker.SideBySide(ctx, perEndpoint, lane, func(id deliveryID) error {
			if time.Now().After(stop) {
				return nil
			}
			return deliver(ctx, deps, id, nil)
		}))
	})
	return worker.Join(append(errs, err))
}

func dueByWebhook(ctx context.Context, deps worker.Deps) (map[string][]deliveryID, error) {
	lanes := map[string][]deliveryID{}
	due := store.DeliveriesDue(deps.Store.Begin().Now)
	err := worker.Pages(ctx, deps, due, retryPage, func(_ *store.Session, deliveries []*domain.Delivery) error {
		for _, d := range deliveries {
			lanes[d.WebhookID] = append(lanes[d.WebhookID], deliveryID{org: d.Org, webhook: d.WebhookID, event: d.ID})
		}
		return nil
	})
	return lanes, err
}
