package statistics

import (
	"context"
	"errors"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

const rebuildPage = 500

// rebuild makes each contribution agree with its task, then each counter with the contributions. It
// skips what is right already, so a run that follows an interrupted one soon gets to where that one
// stopped. A task that fails in one pass holds up no later pass.
func rebuild(ctx context.Context, deps worker.Deps, scope domain.Scope) error {
	return errors.Join(
		repairEach(ctx, deps, scope, store.TasksOf(scope), func(task *domain.Task) int { return task.Number }),
		// This pass finds the contributions that still count a deleted task.
		repairEach(ctx, deps, scope, store.ContributionsIn(scope), func(c *store.Contribution) int { return c.Number }),
		Reconcile(ctx, deps, scope),
	)
}

// Reconcile makes each of a project's counters the sum of its contributions.
func Reconcile(ctx context.Context, deps worker.Deps, scope domain.Scope) error {
	type step func(*store.Session, context.Context, domain.Scope) (bool, error)
	return worker.InTurn(ctx, []step{(*store.Session).Reconcile, (*store.Session).ReconcileTaskCounts}, func(reconcile step) error {
		return inSteps(ctx, deps, func(s *store.Session) (bool, error) {
			if retained, err := s.Retained(ctx, scope); !retained {
				return true, err
			}
			return reconcile(s, ctx, scope)
		})
	})
}

// inSteps commits step after step, until one reports that it is the last.
func inSteps(ctx context.Context, deps worker.Deps, step func(*store.Session) (last bool, err error)) error {
	for last := false; !last; {
		err := deps.Store.Update(ctx, func(s *store.Session) (err error) {
			last, err = step(s)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// repairEach is Repair for the tasks that a list names.
func repairEach[T any](ctx context.Context, deps worker.Deps, scope domain.Scope, list store.List[T], numberOf func(*T) int) error {
	return worker.Pages(ctx, deps, list, rebuildPage, func(s *store.Session, page []*T) error {
		numbers := make([]int, len(page))
		for i, value := range page {
			numbers[i] = numberOf(value)
		}
		_, err := Repair(ctx, deps, s, scope, numbers)
		return err
	})
}

// Repair recounts those of some tasks whose stored contributions are wrong, and reports whether any
// were. The session only reads.
func Repair(ctx context.Context, deps worker.Deps, s *store.Session, scope domain.Scope, numbers []int) (bool, error) {
	if err := s.Load(ctx, store.Tasks(scope, numbers), store.ContributionsOf(scope, numbers)); err != nil {
		return false, err
	}
	var wrong []int
	for _, number := range numbers {
		applied := domain.Value(store.ContributionOf(scope, number).In(s))
		// An error counts as wrong: the recount reads again, and returns the error if it persists.
		if want, err := currentContribution(ctx, s, scope, number); err != nil || !applied.Equal(want) {
			wrong = append(wrong, number)
		}
	}
	return len(wrong) > 0, Recount(ctx, deps, scope, wrong)
}
