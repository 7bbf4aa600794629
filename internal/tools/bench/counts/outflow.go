package counts

import (
	"context"
	"encoding/json"
	"slices"
	"sync"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/bus"
	"github.com/signoff-pm/signoff/internal/platform/mail"
	"github.com/signoff-pm/signoff/internal/worker/all"
)

// Outflow is what a call causes beyond the table.
type Outflow struct {
	Events     int
	EventBytes int
	Deliveries int // of an event to a subscription's queue
	Mails      int
}

// tap sits between the workers and their bus and mail, and counts what passes.
type tap struct {
	bus  bus.Publisher
	mail mail.Sender

	mu   sync.Mutex
	seen Outflow
}

// Publish implements bus.Publisher.
func (t *tap) Publish(ctx context.Context, events []domain.Event) []error {
	t.mu.Lock()
	for _, event := range events {
		encoded, _ := json.Marshal(event) // it was decoded from JSON
		t.seen.Events++
		t.seen.EventBytes += len(encoded)
		for _, subscription := range all.Subscriptions {
			if len(subscription.Types) == 0 || slices.Contains(subscription.Types, event.Type) {
				t.seen.Deliveries++
			}
		}
	}
	t.mu.Unlock()
	return t.bus.Publish(ctx, events)
}

// Send implements mail.Sender.
func (t *tap) Send(ctx context.Context, message mail.Message) error {
	t.mu.Lock()
	t.seen.Mails++
	t.mu.Unlock()
	return t.mail.Send(ctx, message)
}

func (t *tap) take() Outflow {
	t.mu.Lock()
	defer t.mu.Unlock()
	seen := t.seen
	t.seen = Outflow{}
	return seen
}
