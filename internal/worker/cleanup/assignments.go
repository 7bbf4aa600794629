package cleanup

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// assignments ends what the project's open tasks hold for a person and they have lost the right to.
func (c cleaner) assignments(ctx context.Context, userID string) error {
	return worker.Each(ctx, c.Deps, store.AssignedTasksIn(c.scope, userID), func(assigned *store.AssignedTask) error {
		if assigned.Done {
			return nil
		}
		return c.assignment(ctx, assigned.Number, userID)
	})
}

// participants ends what a task holds for people who have lost the right to it.
func (c cleaner) participants(ctx context.Context, number int) error {
	s := c.Store.Begin()
	task, err := store.Task(c.scope, number).Get(ctx, s)
	if task == nil {
		return err
	}
	return c.participantsOf(ctx, s, task)
}

// participantsOf is participants, for a task that the session has read.
func (c cleaner) participantsOf(ctx context.Context, s *store.Session, task *domain.Task) error {
	people := task.Participants()
	if err := s.Load(ctx, store.FactsOfAll(people, c.scope)); err != nil {
		return err
	}
	return c.forEach(ctx, people, func(c cleaner, ctx context.Context, userID string) error {
		if !s.Facts(userID, c.scope).Lapsed(task, userID) {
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
	if err := c.participantsOf(ctx, first, before); err != nil {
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
	var holdsChanges bool
	err := repair(ctx, c, store.Task(c.scope, number), func(s *store.Session, task *domain.Task) error {
		err := rules.EndIfLapsed(ctx, s, task, userID)
		holdsChanges = len(task.ReportChanges) > 0
		return err
	})
	if err != nil || !holdsChanges {
		return err
	}
	return c.reportsOn(ctx, number) // voiding a former assignee's approval writes no event that would lead here
}
