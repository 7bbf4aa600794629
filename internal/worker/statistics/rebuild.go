package statistics

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

const rebuildPage = 500

// rebuild makes each ledger agree with its task, then each counter with the
// ledgers. It writes only what is wrong, so a run that follows one cut short
// soon gets to where that one stopped.
func rebuild(ctx context.Context, deps worker.Deps, scope domain.Scope) error {
	err := mendEach(ctx, deps, scope, store.TasksOf(scope), func(task *domain.Task) int { return task.Number })
	if err != nil {
		return err
	}
	// This pass finds the ledgers that still count a deleted task.
	err = mendEach(ctx, deps, scope, store.ContributionsIn(scope), func(ledger *store.Contribution) int { return ledger.Number })
	if err != nil {
		return err
	}
	return inSteps(ctx, deps, func(s *store.Session) (bool, error) {
		if retained, err := s.Retained(ctx, scope); !retained {
			return true, err
		}
		return s.Reconcile(ctx, scope)
	})
}

// mendEach recounts those tasks named by a list whose ledgers are wrong.
func mendEach[T any](ctx context.Context, deps worker.Deps, scope domain.Scope, list store.List[T], numberOf func(*T) int) error {
	return worker.Pages(ctx, deps, list, rebuildPage, func(s *store.Session, page []*T) error {
		var both store.Sources
		for _, value := range page {
			both = append(both, store.Task(scope, numberOf(value)), store.ContributionOf(scope, numberOf(value)))
		}
		if err := s.Load(ctx, both); err != nil {
			return err
		}
		var wrong []int
		for _, value := range page {
			number := numberOf(value)
			booked := store.ContributionOf(scope, number).In(s)
			// On an error the recount reads afresh, and reports it if it lasts.
			if want, err := ledgerFor(ctx, s, scope, number); err != nil || booked == nil || !booked.Equal(want) {
				wrong = append(wrong, number)
			}
		}
		return recount(ctx, deps, scope, wrong)
	})
}
