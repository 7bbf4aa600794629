package rules

import (
	"cmp"
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// Completion says how a task is to be done.
type Completion struct {
	By     domain.Person
	Column domain.Column
	// Outcome and Reason are those of a waiver or a cancellation. Otherwise the task gets the
	// outcome that it has earned.
	Outcome domain.Outcome
	Reason  string
}

// Complete signs an open task off, and stages it with its event.
func Complete(ctx context.Context, s *store.Session, project *domain.Project, task *domain.Task, how Completion) error {
	outcome := cmp.Or(how.Outcome, task.EarnedOutcome())
	s.CountDone(task.Node())
	if err := countOnParent(ctx, s, task, outcome, 1); err != nil {
		return err
	}
	changes := task.Complete(how.Column, project, domain.SignOff{Outcome: outcome, By: &how.By, At: s.Now, Reason: domain.Optional(how.Reason)})
	s.Emit(task.Scope, domain.TaskCompleted, &how.By, task.Key(), domain.EventData{Task: task.Ref(), Changes: changes, SignOff: task.SignOff()})
	return s.SaveTask(task)
}

// Reopen takes a done task to an open column, and stages its event. The caller saves the task.
func Reopen(ctx context.Context, s *store.Session, task *domain.Task, column domain.Column, by domain.Person) error {
	s.CountOpen(task.Node())
	if err := countOnParent(ctx, s, task, task.SignOff().Outcome, -1); err != nil {
		return err
	}
	changes := task.Reopen(column, s.Now)
	s.Emit(task.Scope, domain.TaskReopened, &by, task.Key(), domain.EventData{Task: task.Ref(), Changes: changes})
	return nil
}

// countOnParent keeps a parent's count of its subtasks' outcomes. It rewrites the parent even where
// that count is unknown, which fails the commit of a session that has read the subtasks in its place.
func countOnParent(ctx context.Context, s *store.Session, subtask *domain.Task, outcome domain.Outcome, delta int64) error {
	if subtask.ParentNumber == 0 {
		return nil
	}
	parent, err := store.Task(subtask.Scope, subtask.ParentNumber).Get(ctx, s)
	if parent == nil {
		return cmp.Or(err, store.ErrStaleRead)
	}
	if parent.SubtasksCounted() {
		parent.DoneSubtasks.Add(outcome, delta)
	} else {
		parent.DoneSubtasks = domain.OutcomeCounts{}
	}
	return s.SaveTask(parent)
}

// CountSubtasks works a task's DoneSubtasks out from the subtasks themselves. It stages nothing.
func CountSubtasks(ctx context.Context, s *store.Session, task *domain.Task) error {
	subtasks, err := s.Subtasks(ctx, task.Scope, task.Number)
	task.DoneSubtasks = domain.OutcomeCounts{}
	for _, subtask := range subtasks {
		if signOff := subtask.SignOff(); signOff != nil {
			task.DoneSubtasks.Add(signOff.Outcome, 1)
		}
	}
	return err
}

// FillInOutcomes is CountSubtasks for those of some tasks whose outcome needs it, because
// release 1 completed their subtasks and the backfill has not come yet. For others it reads nothing.
func FillInOutcomes(ctx context.Context, s *store.Session, tasks ...*domain.Task) error {
	for _, task := range tasks {
		if task.NeedsSubtaskCount() {
			if err := CountSubtasks(ctx, s, task); err != nil {
				return err
			}
		}
	}
	return nil
}
