package counts

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"sync"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/bus"
	"github.com/signoff-pm/signoff/internal/platform/mail"
)

// Outflow is what a call causes beyond the table.
type Outflow struct {
	Events     []domain.Event
	EventBytes int
	Mails      int
	MailBytes  int // of their text and HTML
}

// tap sits between the workers and their bus and mail, and counts what passes.
type tap struct {
	bus  bus.Publisher
	mail mail.Sender

	mu   sync.Mutex
	seen Outflow
	// importEnds are held back, so that what follows an import is counted apart from it.
	importEnds []domain.Event
}

// Publish implements bus.Publisher.
func (t *tap) Publish(ctx context.Context, events []domain.Event) []error {
	t.mu.Lock()
	var passed []domain.Event
	for _, event := range events {
		if event.Type == domain.ImportFinished {
			t.importEnds = append(t.importEnds, event)
		} else {
			passed = append(passed, event)
		}
		encoded, _ := json.Marshal(event) // it was decoded from JSON
		t.seen.Events = append(t.seen.Events, event)
		t.seen.EventBytes += len(encoded)
	}
	t.mu.Unlock()
	return slices.Repeat([]error{errors.Join(t.bus.Publish(ctx, passed)...)}, len(events))
}

// Send implements mail.Sender.
func (t *tap) Send(ctx context.Context, message mail.Message) error {
	t.mu.Lock()
	t.seen.Mails++
	t.seen.MailBytes += len(message.Text) + len(message.HTML)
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

func (t *tap) takeImportEnds() (ends []domain.Event) {
	t.mu.Lock()
	defer t.mu.Unlock()
	ends, t.importEnds = t.importEnds, nil
	return ends
}
