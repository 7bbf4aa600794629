package webhooks

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// These bound one run of the job, however many deliveries are owed.
const (
	straysPerRun     = 250
	backlogsPerRun   = 200
	deliveriesPerRun = 1000 // of one webhook; a failing one gets one attempt
	deliveriesPage   = 50
	endpointsAtOnce  = 64
	perEndpoint      = 8
	// retryBudget is how long a run starts attempts, so that it ends before the next.
	retryBudget = 30 * time.Second
)

// Retry works on the backlogs that are due. It serves them concurrently, so a slow endpoint delays
// no other, and starts those of failing webhooks last.
func Retry(ctx context.Context, deps worker.Deps) error {
	strayErr := collectStrays(ctx, deps)
	s := deps.Store.Begin()
	due := store.Pick[domain.Backlog]{Keep: func(backlog *domain.Backlog) bool { return !backlog.NextAt.After(s.Now) }}
	backlogs, _, err := store.NextBacklogs().From("", backlogsPerRun).Page(ctx, s, due)
	var working, failing []*domain.Backlog
	for _, backlog := range backlogs {
		if backlog.Failing() {
			failing = append(failing, backlog)
		} else {
			working = append(working, backlog)
		}
	}
	stop := time.Now().Add(retryBudget)
	errs := worker.SideBySide(ctx, endpointsAtOnce, slices.Concat(working, failing), func(backlog *domain.Backlog) error {
		if time.Now().After(stop) {
			return nil // it keeps its place at the head of the next run
		}
		t := target{org: backlog.Org, webhookID: backlog.WebhookID}
		return errors.Join(t.drain(ctx, deps, stop), t.reschedule(ctx, deps))
	})
	return worker.Join(append(errs, err, strayErr))
}

// collectStrays puts due deliveries that are in no backlog into their webhook's.
func collectStrays(ctx context.Context, deps worker.Deps) error {
	s := deps.Store.Begin()
	strays, _, err := store.StrayDeliveries(s.Now).From("", straysPerRun).Page(ctx, s, store.Pick[domain.Delivery]{})
	errs := worker.SideBySide(ctx, perEndpoint, strays, func(stray *domain.Delivery) error {
		t := target{org: stray.Org, webhookID: stray.WebhookID, eventID: stray.ID}
		return deps.Store.Update(ctx, func(s *store.Session) error {
			if err := s.Load(ctx, t.delivery(), t.backlog()); err != nil {
				return err
			}
			if delivery := t.delivery().In(s); delivery != nil && delivery.DueAt(s.Now) {
				enqueue(s, delivery)
			}
			return nil
		})
	})
	return worker.Join(append(errs, err))
}

// drain makes the attempts that are due in the webhook's backlog: while it is failing only one, and
// the others if that succeeds.
func (t target) drain(ctx context.Context, deps worker.Deps, stop time.Time) error {
	for position, examined, tried := "", 0, false; examined < deliveriesPerRun && time.Now().Before(stop); {
		s, size := deps.Store.Begin(), deliveriesPage
		if err := s.Load(ctx, t.backlog(), t.webhook(), store.Org(t.org)); err != nil {
			return err
		}
		if t.mayProbe = t.backlog().In(s).Failing() && t.on(s); t.mayProbe {
			if size = 1; tried {
				return nil
			}
		}
		page, next, err := store.InBacklog(t.webhookID).From(position, size).Page(ctx, s, store.Pick[domain.Delivery]{})
		due := slices.DeleteFunc(slices.Clone(page), func(delivery *domain.Delivery) bool { return !delivery.DueAt(s.Now) })
		errs := worker.SideBySide(ctx, perEndpoint, due, func(delivery *domain.Delivery) error {
			if time.Now().After(stop) {
				return nil
			}
			return target{org: t.org, webhookID: t.webhookID, eventID: delivery.ID, mayProbe: t.mayProbe}.run(ctx, deps)
		})
		if err := worker.Join(append(errs, err)); err != nil || next == "" || len(due) < len(page) {
			return err
		}
		position, examined, tried = next, examined+size, tried || len(due) > 0
	}
	return nil
}

// reschedule sets when the job looks at the webhook's backlog again, or removes it.
func (t target) reschedule(ctx context.Context, deps worker.Deps) error {
	return deps.Store.Update(ctx, func(s *store.Session) error {
		backlog, err := t.backlog().Get(ctx, s)
		if backlog == nil {
			return err
		}
		first, next, err := store.InBacklog(t.webhookID).From("", 1).Page(ctx, s, store.Pick[domain.Delivery]{})
		var soonest *time.Time
		if len(first) > 0 {
			soonest = first[0].NextAt
		} else if next != "" { // the index lags, or the first has expired
			soonest = &s.Now
		}
		if backlog.Reschedule(soonest, s.Now) {
			store.Backlogs.Put(s, backlog)
		} else {
			store.Backlogs.Delete(s, backlog)
		}
		return err
	})
}
