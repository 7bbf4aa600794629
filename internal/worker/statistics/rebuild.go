package statistics

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

const rebuildPage = 500

// rebuild makes each contribution agree with its task, then each counter with the contributions. It
// skips what is right already, so a run that follows an interrupted one soon gets to where that one
// stopped.
func rebuild(ctx context.Context, deps worker.Deps, scope domain.Scope) error {
	err := repairEach(ctx, deps, scope, store.TasksOf(scope), func(task *domain.Task) int { return task.Number })
	if err != nil {
		return err
	}
	// This pass finds the contributions that still count a deleted task.
	err = repairEach(ctx, deps, scope, store.ContributionsIn(scope), func(c *store.Contribution) int { return c.Number })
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

// repairEach recounts those tasks named by a list whose stored contributions are wrong.
func repairEach[T any](ctx context.Context, deps worker.Deps, scope domain.Scope, list store.List[T], numberOf func(*T) int) error {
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
			applied := store.ContributionOf(scope, number).In(s)
			// An error counts as wrong: the recount reads again, and returns the error if it persists.
			if want, err := currentContribution(ctx, s, scope, number); err != nil || applied == nil || !applied.Equal(want) {
				wrong = append(wrong, number)
			}
		}
		return recount(ctx, deps, scope, wrong)
	})
}
