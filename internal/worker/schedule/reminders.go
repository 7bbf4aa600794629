package schedule

import (
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

const (
	remindersPage   = 100
	remindersAtOnce = 10
)

// remindAssignees emits task.due_soon and task.overdue. The task records each reminder in the commit of its
// event, so overlapping runs emit it once.
func remindAssignees(ctx context.Context, deps worker.Deps) error {
	return updateEach(ctx, deps, store.TasksToRemind(deps.Store.Begin().Now), func(s *store.Session, task *domain.Task) error {
		return remindOf(ctx, s, task.Scope, task.Number)
	})
}

// updateEach runs a step for each item of a list, several at once and each in a commit of its own.
func updateEach[T any](ctx context.Context, deps worker.Deps, due store.List[T], step func(*store.Session, *T) error) error {
	return worker.Pages(ctx, deps, due, remindersPage, func(_ *store.Session, page []*T) error {
		return worker.Join(worker.SideBySide(ctx, remindersAtOnce, page, func(listed *T) error {
			return deps.Store.Update(ctx, func(s *store.Session) error { return step(s, listed) })
		}))
	})
}

func remindOf(ctx context.Context, s *store.Session, scope domain.Scope, number int) error {
	task, err := s.RetainedTask(ctx, scope, number)
	if task == nil {
		return err
	}
	if wake, owed := task.NextReminder(); !owed || wake.After(s.Now) {
		return nil
	}
	s.WithoutEvent()
	project := store.Project(scope).In(s)
	if snooze := snoozeFor(store.Org(scope.Org).In(s), project, task.Due > project.Today(s.Now)); snooze > 0 {
		task.Snooze = s.Now.Add(snooze)
	} else if kind, people := task.Remind(project, s.Now); len(people) > 0 {
		s.Emit(scope, kind, nil, task.Key(), domain.EventData{Users: people, Task: task.Ref()})
	}
	return s.SaveTask(task)
}

// snoozeFor returns how long to put off the reminders of a project that is not running, or zero if
// it is. Each check costs a write, so a deleted, archived or closed project, which seldom resumes,
// waits longer once it is too late for "due tomorrow".
func snoozeFor(org *domain.Org, project *domain.Project, beforeDueDay bool) time.Duration {
	inactive := org.Deleted() || project.Deleted() || project.Archived || project.Status == domain.Closed
	switch {
	case inactive && !beforeDueDay:
		return 24 * time.Hour
	case inactive || project.Status != domain.Running:
		return time.Hour
	default:
		return 0
	}
}
