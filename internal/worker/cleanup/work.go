package cleanup

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// commentsAtOnce keeps a commit of the longest comments within DynamoDB's 4 MB.
const commentsAtOnce = 50

// assignments ends those of a person's open assignments in the project that are
// no longer in force.
func (c cleaner) assignments(ctx context.Context, userID string) error {
	return worker.Each(ctx, c.Deps, store.AssignedTasksIn(c.scope, userID), func(assigned *store.AssignedTask) error {
		if assigned.Done {
			return nil
		}
		return c.assignment(ctx, assigned.Number, userID)
	})
}

// assignees ends those of a task's assignments that are no longer in force.
func (c cleaner) assignees(ctx context.Context, number int) error {
	s := c.Store.Begin()
	task, err := store.Task(c.scope, number).Get(ctx, s)
	if task == nil {
		return err
	}
	return c.assigneesOf(ctx, s, task)
}

// assigneesOf is assignees, for a task that the session has read.
func (c cleaner) assigneesOf(ctx context.Context, s *store.Session, task *domain.Task) error {
	people := task.Assignees()
	if err := s.Load(ctx, store.FactsOfAll(people, c.scope)); err != nil {
		return err
	}
	return c.forEach(ctx, people, func(c cleaner, ctx context.Context, userID string) error {
		if s.Facts(userID, c.scope).Assigned(task) {
			return nil
		}
		return c.assignment(ctx, task.Number, userID)
	})
}

// reopened ends the assignments that stayed valid only because a task was done. It then resets
// ReopenedVersion, unless the task has been reopened again meanwhile.
func (c cleaner) reopened(ctx context.Context, number int) error {
	ref, first := store.Task(c.scope, number), c.Store.Begin()
	before, err := ref.Get(ctx, first)
	if before == nil || before.ReopenedVersion == 0 {
		return err
	}
	if err := c.assigneesOf(ctx, first, before); err != nil {
		return err
	}
	return repair(ctx, c, ref, func(s *store.Session, task *domain.Task) error {
		if task.ReopenedVersion != before.ReopenedVersion {
			return nil
		}
		task.ReopenedVersion = 0
		s.WithoutEvent()
		return s.SaveTask(task)
	})
}

func (c cleaner) assignment(ctx context.Context, number int, userID string) error {
	return repair(ctx, c, store.Task(c.scope, number), func(s *store.Session, task *domain.Task) error {
		return rules.EndIfLapsed(ctx, s, task, userID)
	})
}

// comments removes the thread of a deleted task or report. Neither ever comes
// back, and nothing else leads to its comments.
func (c cleaner) comments(ctx context.Context, thread domain.Thread) error {
	return worker.Pages(ctx, c.Deps, store.CommentsIn(thread), commentsAtOnce, func(s *store.Session, comments []*domain.Comment) error {
		for _, comment := range comments {
			store.Comments.Delete(s, comment)
		}
		s.WithoutEvent()
		return s.Commit(ctx)
	})
}
