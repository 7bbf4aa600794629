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
func (t cleaner) assignments(ctx context.Context, userID string) error {
	return worker.Each(ctx, t.Deps, store.AssignedTasksIn(t.scope, userID), func(link *store.AssignedTask) error {
		if link.Done {
			return nil
		}
		return t.assignment(ctx, link.Number, userID)
	})
}

// assignees ends those of a task's assignments that are no longer in force.
func (t cleaner) assignees(ctx context.Context, number int) error {
	s := t.Store.Begin()
	task, err := store.Task(t.scope, number).Get(ctx, s)
	if task == nil {
		return err
	}
	return t.assigneesOf(ctx, s, task)
}

// assigneesOf is assignees, for a task that the session has read.
func (t cleaner) assigneesOf(ctx context.Context, s *store.Session, task *domain.Task) error {
	people := task.Assignees()
	if err := s.Load(ctx, store.FactsOfAll(people, t.scope)); err != nil {
		return err
	}
	return t.forEach(ctx, people, func(t cleaner, ctx context.Context, userID string) error {
		if s.Facts(userID, t.scope).Assigned(task) {
			return nil
		}
		return t.assignment(ctx, task.Number, userID)
	})
}

// reopened ends the assignments that lasted only because a task was done, and
// then clears its mark, unless it has been reopened again meanwhile.
func (t cleaner) reopened(ctx context.Context, number int) error {
	ref, first := store.Task(t.scope, number), t.Store.Begin()
	before, err := ref.Get(ctx, first)
	if before == nil || before.ReopenedVersion == 0 {
		return err
	}
	if err := t.assigneesOf(ctx, first, before); err != nil {
		return err
	}
	return repair(ctx, t, ref, func(s *store.Session, task *domain.Task) error {
		if task.ReopenedVersion != before.ReopenedVersion {
			return nil
		}
		task.ReopenedVersion = 0
		s.WithoutEvent()
		return s.SaveTask(task)
	})
}

func (t cleaner) assignment(ctx context.Context, number int, userID string) error {
	return repair(ctx, t, store.Task(t.scope, number), func(s *store.Session, task *domain.Task) error {
		return rules.EndIfLapsed(ctx, s, task, userID)
	})
}

// comments removes the thread of a deleted task or report. Neither ever comes
// back, and nothing else leads to its comments.
func (t cleaner) comments(ctx context.Context, thread domain.Thread) error {
	return worker.Pages(ctx, t.Deps, store.CommentsIn(thread), commentsAtOnce, func(s *store.Session, comments []*domain.Comment) error {
		for _, comment := range comments {
			store.Comments.Delete(s, comment)
		}
		s.WithoutEvent()
		return s.Commit(ctx)
	})
}
