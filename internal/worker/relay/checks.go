package relay

import (
	"context"
	"slices"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/live"
	"github.com/signoff-pm/signoff/internal/worker/webhooks"
)

// checkTimeout keeps a slow table from holding up the events.
const checkTimeout = 2 * time.Second

// check finds out whether a subscription has anything to do for an event.
type check struct {
	subscription string
	source       func(domain.Scope) store.Source // what hasWork reads
	hasWork      func(context.Context, *store.Session, *domain.Event) (bool, error)
}

// checks are for the subscriptions that take nearly every type of event, but have work only where
// there is a socket or a webhook. Reading whether there is costs a tenth of a delivery.
//
// A rule passes over what an older relay has marked for other subscriptions alone. So a check must be
// deployed before the rule that goes by it.
var checks = []check{
	{live.Subscription.Name, live.AnySocket, live.HasWork},
	{webhooks.Subscription.Name, webhooks.Endpoints, webhooks.HasWork},
}

// Checks reports whether the relay decides for each event if a subscription needs it.
func Checks(subscription string) bool {
	return slices.ContainsFunc(checks, func(c check) bool { return c.subscription == subscription })
}

// setNeededBy runs the checks, in one round trip. Where one fails, its subscription gets the event.
func setNeededBy(ctx context.Context, deps worker.Deps, events []domain.Event) {
	ctx, cancel := context.WithTimeout(ctx, checkTimeout)
	defer cancel()
	s, seen := deps.Store.Begin(), map[domain.Scope]bool{}
	var sources store.Sources
	for i := range events {
		if scope := events[i].Scope(); !seen[scope] {
			seen[scope] = true
			sources = append(sources, store.ForEach(checks, func(c check) store.Source { return c.source(scope) }))
		}
	}
	loadErr := s.Load(ctx, sources)
	for i := range events {
		events[i].NeededBy = make(map[string]bool, len(checks))
		for _, c := range checks {
			needed, err := true, loadErr
			if err == nil {
				needed, err = c.hasWork(ctx, s, &events[i])
			}
			events[i].NeededBy[c.subscription] = needed || err != nil
		}
	}
}
