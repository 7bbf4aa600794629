// Package statistics keeps the counters behind the overview and the scores.
//
// An event only says which task to look at. What the task counts for now is
// compared with its ledger and the difference is booked, so neither duplicates
// nor order can matter.
package statistics

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// Subscription recounts the tasks that an event has changed.
var Subscription = worker.Subscription{
	Name: "statistics",
	Types: []domain.EventType{
		domain.TaskCreated, domain.TaskUpdated, domain.TaskCompleted, domain.TaskReopened, domain.TaskDeleted,
		domain.TaskAssigned, domain.TaskUnassigned,
		domain.ReportCreated, domain.ReportDeleted, domain.ReportApproved, domain.ReportRejected,
		domain.ProjectRecountRequested,
	},
	Handle: handle,
}

func handle(ctx context.Context, deps worker.Deps, event domain.Event) error {
	scope, task := event.Scope(), event.Data.Task
	if event.Type == domain.ProjectRecountRequested {
		return rebuild(ctx, deps, scope)
	}
	numbers := []int{task.Number}
	switch {
	case event.Type == domain.TaskUpdated:
		// Only open tasks are edited, and of their fields only the place counts.
		if !event.Data.Changes.Has("collectionId") {
			return nil
		}
		subtasks, err := deps.Store.Begin().Subtasks(ctx, scope, task.Number)
		if err != nil {
			return err
		}
		for _, subtask := range subtasks {
			numbers = append(numbers, subtask.Number)
		}
	case task.ParentNumber != 0 && (event.Type == domain.TaskCreated || event.Type == domain.TaskDeleted):
		numbers = append(numbers, task.ParentNumber) // assignees move down and back
	}
	return recount(ctx, deps, scope, numbers)
}

// recount takes tasks in turn, since they would collide on the same counters.
func recount(ctx context.Context, deps worker.Deps, scope domain.Scope, numbers []int) error {
	return worker.InTurn(ctx, numbers, func(number int) error {
		return inSteps(ctx, deps, func(s *store.Session) (bool, error) { return book(ctx, s, scope, number) })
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

// book reads the ledger before the task. Whoever books last has then also seen
// the latest state of the task.
func book(ctx context.Context, s *store.Session, scope domain.Scope, number int) (bool, error) {
	if err := s.Load(ctx, store.ScopeItems(scope), store.ContributionOf(scope, number)); err != nil {
		return false, err
	}
	if retained, err := s.Retained(ctx, scope); !retained {
		return true, err
	}
	ledger, err := ledgerFor(ctx, s, scope, number)
	if err != nil {
		return false, err
	}
	return s.ApplyContribution(ledger), nil
}

// ledgerFor returns what a task counts for now: nothing, if it is gone.
func ledgerFor(ctx context.Context, s *store.Session, scope domain.Scope, number int) (*store.Contribution, error) {
	ledger := &store.Contribution{Scope: scope, Number: number}
	task, err := store.Task(scope, number).Get(ctx, s)
	if task == nil {
		return ledger, err
	}
	ledger.Overview = task.Overview()
	if len(task.Assignments) == 0 {
		return ledger, nil
	}
	places, err := placesAbove(ctx, s, task.Node())
	for _, row := range task.Assignments {
		if score := task.Score(row); score != (domain.Score{}) {
			for _, place := range places {
				ledger.Shares = append(ledger.Shares, store.Share{ScoreID: store.ScoreID{Place: place, User: row.User}, Score: score})
			}
		}
	}
	return ledger, err
}

// placesAbove returns the project, and the phase and collection that hold a task.
func placesAbove(ctx context.Context, s *store.Session, node domain.Node) ([]domain.Place, error) {
	places := []domain.Place{domain.Root}
	for node.Parent != domain.Root {
		if node.Parent.Level != domain.TaskLevel {
			places = append(places, node.Parent)
		}
		if node.Parent.Level == domain.PhaseLevel {
			break
		}
		parent, err := s.Parent(ctx, node)
		if err != nil {
			return nil, err
		}
		node = *parent
	}
	return places, nil
}
