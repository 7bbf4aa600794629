package rest

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/table"
)

type assignment struct {
	task   *domain.Task
	userID string
}

// CatchUp ends the lapsed assignments on some tasks that the clean-up worker has
// not reached yet, and gives the tasks their new values. So a removed person's
// report is never approved, and they earn no more points. It reads nothing
// unless that worker is still busy with the task or an assignee.
//
// It is for a list, which commits nothing: the session does not learn of the changes.
func (c *Call) CatchUp(ctx context.Context, tasks []*domain.Task) error {
	_, err := c.endLapsed(ctx, tasks)
	return err
}

// catchUpOnTask is CatchUp for the task in the URL. After a change, the request starts again.
func (c *Call) catchUpOnTask(ctx context.Context) error {
	found, err := c.endLapsed(ctx, []*domain.Task{c.Task})
	if found && err == nil {
		return table.ErrConflict
	}
	return err
}

// Behind reports whether CatchUp might change a task.
func (c *Call) Behind(task *domain.Task) bool {
	return slices.ContainsFunc(task.Assignments, func(row domain.Assignment) bool { return c.mayHaveLapsed(task, row) })
}

func (c *Call) mayHaveLapsed(task *domain.Task, row domain.Assignment) bool {
	return row.Active && task.Status != domain.Done &&
		(task.ReopenedVersion != 0 || c.Org.AccessChanges.Has(row.User.ID) || c.Project.AccessChanges.Has(row.User.ID))
}

func (c *Call) endLapsed(ctx context.Context, tasks []*domain.Task) (found bool, err error) {
	var suspects []assignment
	for _, task := range tasks {
		for _, row := range task.Assignments {
			if c.mayHaveLapsed(task, row) {
				suspects = append(suspects, assignment{task, row.User.ID})
			}
		}
	}
	standing := func(a assignment) store.Source { return store.FactsOf(a.userID, c.Scope) }
	if err := c.Store.Load(ctx, store.ForEach(suspects, standing)); err != nil {
		return false, err
	}
	lapsed := slices.DeleteFunc(suspects, func(a assignment) bool { return c.Store.Facts(a.userID, c.Scope).Assigned(a.task) })
	for _, a := range lapsed {
		var task *domain.Task
		err := c.Server.Store.Update(ctx, func(s *store.Session) (err error) {
			if task, err = store.Task(c.Scope, a.task.Number).Get(ctx, s); task == nil {
				return err
			}
			return rules.EndIfLapsed(ctx, s, task, a.userID)
		})
		if err != nil {
			return true, err
		}
		if task != nil {
			*a.task = *task
		}
	}
	return len(lapsed) > 0, nil
}
