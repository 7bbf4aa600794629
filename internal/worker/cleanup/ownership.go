package cleanup

import (
	"context"
	"errors"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// transfer gives a task's subtasks its new ownership, and then takes the project's note of it away.
func (c cleaner) transfer(ctx context.Context, number int) error {
	project, err := store.Project(c.scope).Get(ctx, c.Store.Begin())
	if project == nil {
		return err
	}
	noted, ok := project.TransferOf(number)
	if !ok {
		return nil
	}
	var subtasks []*domain.Task
	err = c.Store.Update(ctx, func(s *store.Session) (err error) { // for its retries
		subtasks, err = s.AllSubtasks(ctx, c.scope, number)
		return err
	})
	if err != nil {
		return err
	}
	err = worker.InTurn(ctx, subtasks, func(subtask *domain.Task) error {
		return errors.Join(c.parentOwnership(ctx, subtask.Number), c.reportsOn(ctx, subtask.Number))
	})
	if err != nil {
		return err
	}
	return repair(ctx, c, store.Project(c.scope), func(s *store.Session, project *domain.Project) error {
		if project.ForgetTransfer(noted) {
			s.WithoutEvent()
			store.Projects.Put(s, project)
		}
		return nil
	})
}

func (c cleaner) parentOwnership(ctx context.Context, number int) error {
	return repair(ctx, c, store.Task(c.scope, number), func(s *store.Session, subtask *domain.Task) error {
		parent, err := store.Task(c.scope, subtask.ParentNumber).Get(ctx, s)
		if parent == nil || subtask.CopiedParentOwnership().Equal(parent.Ownership()) {
			return err
		}
		subtask.SetParentOwnership(parent.Ownership())
		s.GuardTask(parent) // otherwise a slow run could store an owner who has been replaced again
		s.WithoutEvent()
		return s.SaveTask(subtask)
	})
}
