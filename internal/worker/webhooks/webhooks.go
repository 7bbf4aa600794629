// Package webhooks delivers an organization's events to its webhooks. Each delivery is an item with
// its own retries, so an endpoint that fails never sends the event back to the queue.
//
// The consumer makes the first attempt, unless the webhook is failing. All else waits in the
// webhook's backlog for the retry job, so a dead endpoint holds up no consumer.
package webhooks

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// Subscription makes the first attempt at each delivery.
var Subscription = worker.Subscription{Name: "webhooks", Types: domain.OrgEventTypes(), Handle: handle}

func handle(ctx context.Context, deps worker.Deps, event domain.Event) error {
	s, org := deps.Store.Begin(), event.Scope().Org
	webhooks, err := store.WebhooksOf(org).All(ctx, s)
	if err != nil {
		return err
	}
	var targets []target
	for _, webhook := range webhooks {
		if webhook.Active && webhook.Wants(event.Type) && !event.OccurredAt.Before(webhook.CreatedAt) {
			targets = append(targets, target{org: org, webhookID: webhook.ID, eventID: event.ID, create: &event})
		}
	}
	if event.Type == domain.WebhookRedeliveryRequested {
		targets = append(targets, target{org: org, webhookID: event.Subject.ID, eventID: event.Data.Delivery, mayProbe: true})
	}
	return worker.Join(worker.SideBySide(ctx, domain.MaxWebhooks+1, targets, func(t target) error { return t.run(ctx, deps) }))
}
