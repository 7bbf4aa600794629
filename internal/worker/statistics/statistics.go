// Package statistics keeps the counters behind the overview, the scores, progress and the board's totals.
//
// An event only says which task to look at. The task's present contribution is compared with the
// stored one and the difference is applied to the counters, so duplicate and reordered events do no
// harm.
package statistics

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// tasksPerCommit leaves a commit room for the counters.
const tasksPerCommit = 80

// Subscription recounts the tasks that an event has changed.
var Subscription = worker.Subscription{
	Name: "statistics",
	Types: []domain.EventType{
		domain.TaskCreated, domain.TaskUpdated, domain.TaskCompleted, domain.TaskReopened, domain.TaskDeleted,
		domain.TaskStatusChanged, domain.TaskAssigned, domain.TaskUnassigned,
		domain.ReportCreated, domain.ReportDeleted, domain.ReportWithdrawn, domain.ReportApproved, domain.ReportRejected,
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
		// Only open tasks can be edited, and the only edit that changes a contribution is a move to
		// another collection.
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
		numbers = append(numbers, task.ParentNumber) // assignees move between a subtask and its parent
	}
	return Recount(ctx, deps, scope, numbers)
}

// Recount brings the counters up to date with some tasks, as many in a commit as fit. The commits
// take turns, since they would collide on the same counters. A task that fails holds up no other.
func Recount(ctx context.Context, deps worker.Deps, scope domain.Scope, numbers []int) error {
	var failures []error
	for len(numbers) > 0 {
		done, batch := 0, numbers[:min(len(numbers), tasksPerCommit)]
		err := deps.Store.Update(ctx, func(s *store.Session) (err error) {
			done, err = applyTasks(ctx, s, scope, batch)
			return err
		})
		if err != nil && ctx.Err() != nil {
			return err
		}
		if err != nil {
			if done = len(batch); done > 1 { // the error does not say which of them is at fault
				err = worker.InTurn(ctx, batch, func(number int) error { return Recount(ctx, deps, scope, []int{number}) })
			}
			failures = append(failures, err)
		}
		numbers = numbers[done:]
	}
	return worker.Join(failures)
}

// applyTasks stages the first of some tasks, and returns how many it has finished. It reads the stored
// contributions before the tasks, so of two concurrent runs the one that commits last has seen the newer task.
func applyTasks(ctx context.Context, s *store.Session, scope domain.Scope, numbers []int) (int, error) {
	if err := s.Load(ctx, store.ScopeItems(scope), store.ContributionsOf(scope, numbers)); err != nil {
		return 0, err
	}
	if retained, err := s.Retained(ctx, scope); !retained {
		return len(numbers), err
	}
	if err := s.Load(ctx, store.Tasks(scope, numbers)); err != nil {
		return 0, err
	}
	for i, number := range numbers {
		contribution, err := currentContribution(ctx, s, scope, number)
		if err != nil || (i > 0 && !s.HasRoomFor(contribution)) || !s.ApplyContribution(contribution) {
			return i, err
		}
	}
	return len(numbers), nil
}

// currentContribution returns what a task should add to the counters: nothing, if it is gone.
func currentContribution(ctx context.Context, s *store.Session, scope domain.Scope, number int) (*store.Contribution, error) {
	contribution := &store.Contribution{Scope: scope, Number: number}
	task, err := store.Task(scope, number).Get(ctx, s)
	if task == nil {
		return contribution, err
	}
	places, err := placesAbove(ctx, s, task.Node())
	if err != nil {
		return nil, err
	}
	contribution.Overview, contribution.Column, contribution.Sections = task.Overview(), store.ColumnCount(task), places[1:]
	for _, row := range task.Assignments {
		if score := task.Score(row); score != (domain.Score{}) {
			for _, place := range places {
				contribution.Shares = append(contribution.Shares, store.Share{
					ScoreID: store.ScoreID{Place: place, User: row.User}, Score: score,
				})
			}
		}
	}
	return contribution, nil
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
