package webhooks

import (
	"context"
	"net/http"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

const (
	keptAttempts = 20
	// recordTimeout bounds the recording of an attempt, which runs even after the caller's context has ended.
	recordTimeout = 4 * time.Second
)

// waits are the pauses after each failed attempt: nearly a day in all.
var waits = []time.Duration{
	5 * time.Second, 30 * time.Second, 2 * time.Minute, 10 * time.Minute, 30 * time.Minute,
	time.Hour, 2 * time.Hour, 4 * time.Hour, 8 * time.Hour, 8 * time.Hour,
}

type deliveryID struct{ org, webhook, event string }

func (id deliveryID) ref() store.Ref[domain.Delivery] {
	return store.Delivery(id.org, id.webhook, id.event)
}

// deliver makes an attempt, if one is due. Given the event, it first creates
// the delivery if there is none.
func deliver(ctx context.Context, deps worker.Deps, id deliveryID, event *domain.Event) error {
	var (
		webhook *domain.Webhook
		leased  *domain.Delivery
	)
	err := deps.Store.Update(ctx, func(s *store.Session) (err error) {
		webhook, leased, err = leaseDelivery(ctx, s, id, event, max(deps.Lease, attemptTimeout+recordTimeout))
		return err
	})
	if err != nil || leased == nil {
		return err
	}
	attempt := newCaller(deps.LoopbackWebhooks).call(ctx, webhook, leased)

	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), recordTimeout)
	defer cancel()
	return deps.Store.Update(ctx, func(s *store.Session) error {
		delivery, err := id.ref().Get(ctx, s)
		if delivery == nil {
			return err
		}
		logAttempt(delivery, attempt, s.Now)
		// If the delivery has changed since it was leased, as by a redelivery request, this attempt
		// must not set its status.
		if delivery.Tries == leased.Tries && domain.Value(delivery.NextAt).Equal(*leased.NextAt) {
			conclude(delivery, attempt, s.Now)
		}
		store.Deliveries.Put(s, delivery)
		return nil
	})
}

// leaseDelivery takes a due delivery by postponing its next attempt for the length of the lease. If
// this process dies, the delivery becomes due again.
func leaseDelivery(
	ctx context.Context, s *store.Session, id deliveryID, event *domain.Event, lease time.Duration,
) (*domain.Webhook, *domain.Delivery, error) {
	if err := s.Load(ctx, id.ref(), store.Webhook(id.org, id.webhook), store.Org(id.org)); err != nil {
		return nil, nil, err
	}
	webhook, org, delivery := store.Webhook(id.org, id.webhook).In(s), store.Org(id.org).In(s), id.ref().In(s)
	on := webhook != nil && org != nil && webhook.On(org)
	if delivery == nil && event != nil && on {
		var err error
		if delivery, err = newDelivery(event, id.webhook, s.Now); err != nil {
			return nil, nil, err
		}
	}
	if delivery == nil || delivery.NextAt == nil || delivery.NextAt.After(s.Now) {
		return nil, nil, nil
	}
	if retained, err := s.Retained(ctx, delivery.Scope); !retained {
		return nil, nil, err
	}
	if !on {
		logAttempt(delivery, domain.Attempt{Error: new("The webhook is turned off.")}, s.Now)
		delivery.Status, delivery.NextAt = domain.DeliveryFailed, nil
		store.Deliveries.Put(s, delivery)
		return nil, nil, nil
	}
	delivery.Tries++
	delivery.NextAt = new(s.Now.Add(lease))
	store.Deliveries.Put(s, delivery)
	return webhook, delivery, nil
}

func logAttempt(delivery *domain.Delivery, attempt domain.Attempt, end time.Time) {
	attempt.At = end.Add(-time.Duration(attempt.DurationMS) * time.Millisecond)
	delivery.Attempts = append(delivery.Attempts, attempt)
	delivery.Attempts = delivery.Attempts[max(0, len(delivery.Attempts)-keptAttempts):]
}

func conclude(delivery *domain.Delivery, attempt domain.Attempt, now time.Time) {
	switch status := domain.Value(attempt.StatusCode); {
	case status >= http.StatusOK && status < http.StatusMultipleChoices:
		delivery.Status, delivery.NextAt = domain.DeliverySucceeded, nil
	case delivery.Tries > len(waits):
		delivery.Status, delivery.NextAt = domain.DeliveryFailed, nil
	default:
		delivery.NextAt = new(now.Add(waits[delivery.Tries-1]))
	}
}
