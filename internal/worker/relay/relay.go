// Package relay carries stored events to the bus. An event stays in the outbox
// until the bus has taken it, so it is published at least once.
package relay

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

const (
	marksAtOnce = 32
	drainPage   = 500
)

// Send publishes events, with which subscriptions need them, and marks them sent. It returns an error for each.
func Send(ctx context.Context, deps worker.Deps, events []domain.Event) []error {
	setNeededBy(ctx, deps, events)
	errs := deps.Bus.Publish(ctx, events)
	positions := make([]int, len(events))
	for i := range positions {
		positions[i] = i
	}
	// Each event is marked in a commit of its own, because DynamoDB charges twice as much for a
	// write in a transaction.
	return worker.SideBySide(ctx, marksAtOnce, positions, func(i int) error {
		if errs[i] != nil {
			return errs[i]
		}
		err := deps.Store.Update(ctx, func(s *store.Session) error {
			s.MarkSent(&events[i])
			return nil
		})
		if errors.Is(err, domain.ErrNotFound) {
			return nil // erased since
		}
		return err
	})
}

// Drain sends the events in the outbox that are at least minAge old, and returns how many it found.
func Drain(ctx context.Context, deps worker.Deps, minAge time.Duration) (found int, err error) {
	unsent := store.Unsent(deps.Store.Begin().Now.Add(-minAge))
	err = worker.Pages(ctx, deps, unsent, drainPage, func(_ *store.Session, page []*domain.Event) error {
		found += len(page)
		events := make([]domain.Event, len(page))
		for i, event := range page {
			events[i] = *event
		}
		// No consumer depends on order, but sorting makes mail more likely to arrive in the order
		// of its events.
		slices.SortFunc(events, func(a, b domain.Event) int { return strings.Compare(a.ID, b.ID) })
		return worker.Join(Send(ctx, deps, events))
	})
	return found, err
}
