package webhooks

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// Endpoints is what HasWork reads.
func Endpoints(scope domain.Scope) store.Source {
	if scope.Org == "" {
		return nil
	}
	return store.WebhooksOf(scope.Org).Whole()
}

// HasWork is false for an event that no webhook is set to get.
func HasWork(ctx context.Context, s *store.Session, event *domain.Event) (bool, error) {
	org := event.Scope().Org
	if org == "" || event.Type == domain.WebhookRedeliveryRequested {
		return org != "", nil
	}
	webhooks, err := store.WebhooksOf(org).Whole().All(ctx, s)
	return slices.ContainsFunc(webhooks, func(webhook *domain.Webhook) bool { return webhook.Wants(event.Type) }), err
}
