package rest

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

type assignment struct {
	task   *domain.Task
	userID string
}

// EndLapsedAssignments ends the assignments on some tasks that are no longer valid and that the
// clean-up worker has not ended yet, so that a removed person's report is never approved and they
// earn no more points. The same goes for reviewers and standing approvals. It reads nothing unless
// a task was reopened or a participant has an access change.
//
// Each is committed at once, in a session of its own. The tasks get their new
// values but the call's session does not, so a handler may only read afterwards.
func (c *Call) EndLapsedAssignments(ctx context.Context, tasks []*domain.Task) error {
	_, err := c.endLapsed(ctx, tasks)
	return err
}

// endLapsedOnTask is the pipeline's stage for the task in the URL.
func (c *Call) endLapsedOnTask(ctx context.Context) error {
	if c.Task == nil {
		return nil
	}
	found, err := c.endLapsed(ctx, []*domain.Task{c.Task})
	if found && err == nil {
		return errTaskChanged
	}
	return err
}

// MayHaveLapsed reports whether EndLapsedAssignments might change a task.
func (c *Call) MayHaveLapsed(task *domain.Task) bool {
	return len(rules.PossiblyLapsed(c.Org, c.Project, task)) > 0
}

func (c *Call) endLapsed(ctx context.Context, tasks []*domain.Task) (found bool, err error) {
	var candidates []assignment
	for _, task := range tasks {
		for _, person := range rules.PossiblyLapsed(c.Org, c.Project, task) {
			candidates = append(candidates, assignment{task, person.ID})
		}
	}
	factsOf := func(a assignment) store.Source { return store.FactsOf(a.userID, c.Scope) }
	if err := c.Store.Load(ctx, store.ForEach(candidates, factsOf)); err != nil {
		return false, err
	}
	lapsed := slices.DeleteFunc(candidates, func(a assignment) bool { return !c.Store.Facts(a.userID, c.Scope).Lapsed(a.task, a.userID) })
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
