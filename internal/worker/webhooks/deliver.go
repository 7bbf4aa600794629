package webhooks

import (
	"cmp"
	"context"
	"encoding/json"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// target names a delivery to attempt. Without an eventID it names only the webhook.
type target struct {
	org, webhookID, eventID string
	create                  *domain.Event // if set, the delivery is made if there is none
	mayProbe                bool          // it may be the one attempt of a failing webhook
}

func (t target) delivery() store.Ref[domain.Delivery] {
	return store.Delivery(t.org, t.webhookID, t.eventID)
}
func (t target) webhook() store.Ref[domain.Webhook] { return store.Webhook(t.org, t.webhookID) }
func (t target) backlog() store.Ref[domain.Backlog] { return store.Backlog(t.org, t.webhookID) }

// lease is a delivery that one worker has taken.
type lease struct {
	message
	delivery *domain.Delivery
	probe    bool // it also holds the backlog's lease
}

// run makes the attempt, if one is due and allowed.
func (t target) run(ctx context.Context, deps worker.Deps) error {
	var held *lease
	err := deps.Store.Update(ctx, func(s *store.Session) (err error) {
		held, err = t.lease(ctx, s, max(deps.Lease, attemptTimeout+worker.RecordTimeout))
		return err
	})
	if err != nil || held == nil {
		return err
	}
	outcome := newCaller(deps.LoopbackWebhooks).call(ctx, held.message)
	ctx, cancel := worker.Afterwards(ctx)
	defer cancel()
	return deps.Store.Update(ctx, func(s *store.Session) error { return t.record(ctx, s, held, outcome) })
}

// lease takes a due delivery by postponing its next attempt. If this process dies, the delivery
// becomes due again. It returns nil if there is no attempt to make now.
func (t target) lease(ctx context.Context, s *store.Session, length time.Duration) (*lease, error) {
	if err := s.Load(ctx, t.delivery(), t.webhook(), t.backlog(), store.Org(t.org)); err != nil {
		return nil, err
	}
	delivery, webhook, backlog, on := t.delivery().In(s), t.webhook().In(s), t.backlog().In(s), t.on(s)
	if delivery == nil && t.create != nil && on {
		delivery = &domain.Delivery{Scope: t.create.Scope(), ID: t.eventID, WebhookID: t.webhookID, Type: t.create.Type, CreatedAt: s.Now}
		delivery.SetPayload(*t.create)
		delivery.Restart(s.Now)
	}
	if delivery == nil || !delivery.DueAt(s.Now) {
		return nil, nil
	}
	if retained, err := s.Retained(ctx, delivery.Scope); !retained {
		return nil, err
	}
	switch {
	case !on:
		logAttempt(delivery, domain.Attempt{Error: new("The webhook is turned off.")}, s.Now)
		delivery.Status, delivery.NextAt = domain.DeliveryFailed, nil
		store.Deliveries.Put(s, delivery)
		return nil, nil
	case backlog.Failing() && (!t.mayProbe || !backlog.MayProbe(s.Now)):
		if !delivery.InBacklog {
			enqueue(s, delivery)
		}
		return nil, nil
	case backlog.Failing():
		backlog.HeldUntil = s.Now.Add(length)
		store.Backlogs.Put(s, backlog)
	}
	delivery.Tries++
	delivery.NextAt = new(s.Now.Add(length))
	store.Deliveries.Put(s, delivery)
	body, err := bodyOf(ctx, s, delivery)
	return &lease{message{webhook.URL, delivery.ID, body, webhook.Secrets(s.Now)}, delivery, backlog.Failing()}, err
}

// on reports whether the webhook, which must have been loaded with its organization, exists and is on.
func (t target) on(s *store.Session) bool {
	webhook, org := t.webhook().In(s), store.Org(t.org).In(s)
	return webhook != nil && org != nil && webhook.On(org)
}

// enqueue stages a pending delivery in its webhook's backlog, which must have been loaded.
func enqueue(s *store.Session, delivery *domain.Delivery) {
	delivery.InBacklog = true
	store.Deliveries.Put(s, delivery)
	s.EditBacklog(delivery.Org, delivery.WebhookID, func(backlog *domain.Backlog) { backlog.Wake(*delivery.NextAt, s.Now) })
}

// bodyOf returns what a delivery sends now, without text that has been deleted since its event.
func bodyOf(ctx context.Context, s *store.Session, delivery *domain.Delivery) (string, error) {
	event, err := store.DecodeEvent([]byte(delivery.Payload))
	if err != nil || !event.Erasable() {
		return delivery.Payload, err
	}
	stored := store.Event(delivery.Scope, delivery.ID)
	sources := store.Sources{stored}
	if event.Data.Task != nil {
		sources = append(sources, store.SubjectsOf(&event))
	}
	if err := s.Load(ctx, sources); err != nil {
		return "", err
	}
	event, _ = s.Redacted(cmp.Or(stored.In(s), &event))
	body, err := json.Marshal(event)
	return string(body), err
}
