package webhooks

import (
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

const keptAttempts = 20

// waits are the pauses after each failed attempt at a delivery: nearly a day in all.
var waits = []time.Duration{
	5 * time.Second, 30 * time.Second, 2 * time.Minute, 10 * time.Minute, 30 * time.Minute,
	time.Hour, 2 * time.Hour, 4 * time.Hour, 8 * time.Hour, 8 * time.Hour,
}

// record stages what an attempt means for its delivery and for its webhook.
func (t target) record(ctx context.Context, s *store.Session, held *lease, outcome result) error {
	sources, concernsWebhook := store.Sources{t.delivery()}, held.probe || !outcome.succeeded()
	if concernsWebhook {
		sources = append(sources, t.webhook(), t.backlog(), store.Org(t.org))
	}
	if err := s.Load(ctx, sources); err != nil {
		return err
	}
	delivery := t.delivery().In(s)
	if delivery == nil {
		return nil
	}
	// An answer from a URL that the webhook no longer has says nothing about it.
	if concernsWebhook && t.on(s) && t.webhook().In(s).URL == held.url {
		t.updateWebhook(s, held.probe, outcome)
	}
	logAttempt(delivery, outcome.Attempt, s.Now)
	switch {
	case delivery.Tries != held.delivery.Tries || !domain.Value(delivery.NextAt).Equal(*held.delivery.NextAt):
		// It has changed since it was leased, as by a redelivery request, so this attempt does not set its status.
	case outcome.succeeded():
		delivery.Status, delivery.NextAt = domain.DeliverySucceeded, nil
	case outcome.gone() || delivery.Tries > len(waits):
		delivery.Status, delivery.NextAt = domain.DeliveryFailed, nil
	default:
		delivery.NextAt = new(s.Now.Add(waits[delivery.Tries-1]))
		enqueue(s, delivery)
	}
	store.Deliveries.Put(s, delivery)
	return nil
}

func (t target) updateWebhook(s *store.Session, probe bool, outcome result) {
	webhook, backlog := t.webhook().In(s), t.backlog().In(s)
	switch {
	case outcome.succeeded():
		s.ResetBacklog(webhook)
	case outcome.gone():
		disable(s, webhook, "The endpoint answered 410 Gone.")
	case backlog.Failing() && s.Now.Sub(backlog.FailingSince) >= domain.MaxFailing:
		disable(s, webhook, "Every attempt has failed for three days.")
	default:
		s.EditBacklog(t.org, t.webhookID, func(backlog *domain.Backlog) {
			if backlog.Fail(s.Now, outcome.retryAfter); probe {
				backlog.HeldUntil = time.Time{}
			}
		})
	}
}

// disable turns a webhook off. The event tells its organization's admins.
func disable(s *store.Session, webhook *domain.Webhook, reason string) {
	var changes domain.Changes
	domain.Set(&changes, "active", &webhook.Active, new(false))
	webhook.Touch(s.Now)
	store.Webhooks.Put(s, webhook)
	s.ResetBacklog(webhook)
	s.Emit(domain.Scope{Org: webhook.Org}, domain.WebhookDisabled, nil, webhook.ID,
		domain.EventData{Name: webhook.Host(), Changes: changes, Reason: reason})
}

func logAttempt(delivery *domain.Delivery, attempt domain.Attempt, end time.Time) {
	attempt.At = end.Add(-time.Duration(attempt.DurationMS) * time.Millisecond)
	delivery.Attempts = append(delivery.Attempts, attempt)
	delivery.Attempts = delivery.Attempts[max(0, len(delivery.Attempts)-keptAttempts):]
}
