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

// remind writes task.due_soon and task.overdue. The marks on the task commit
// with the event, so each is written once however runs overlap.
func remind(ctx context.Context, deps worker.Deps) error {
	due := store.TasksToRemind(deps.Store.Begin().Now)
	return worker.Pages(ctx, deps, due, remindersPage, func(_ *store.Session, tasks []*domain.Task) error {
		return worker.Join(worker.SideBySide(ctx, remindersAtOnce, tasks, func(task *domain.Task) error {
			return deps.Store.Update(ctx, func(s *store.Session) error { return remindOf(ctx, s, task.Scope, task.Number) })
		}))
	})
}

func remindOf(ctx context.Context, s *store.Session, scope domain.Scope, number int) error {
	if err := s.Load(ctx, store.ScopeItems(scope), store.Task(scope, number)); err != nil {
		return err
	}
	task := store.Task(scope, number).In(s)
	if retained, err := s.Retained(ctx, scope); !retained || task == nil {
		return err
	}
	if wake, owed := task.NextReminder(); !owed || wake.After(s.Now) {
		return nil
	}
	s.WithoutEvent()
	project := store.Project(scope).In(s)
	if rest := restOf(store.Org(scope.Org).In(s), project, task.Due > project.Today(s.Now)); rest > 0 {
		task.Snooze = s.Now.Add(rest)
	} else if kind, people := task.Remind(project, s.Now); len(people) > 0 {
		s.Emit(scope, kind, nil, task.Key(), domain.EventData{Users: people, Task: task.Ref()})
	}
	return s.SaveTask(task)
}

// restOf returns how long to leave the tasks of a project that is not running.
// Each look costs a write, so those that seldom come back are left for longer,
// once it is too late for "due tomorrow".
func restOf(org *domain.Org, project *domain.Project, beforeDueDay bool) time.Duration {
	shelved := org.Deleted() || project.Deleted() || project.Archived || project.Status == domain.Closed
	switch {
	case shelved && !beforeDueDay:
		return 24 * time.Hour
	case shelved || project.Status != domain.Running:
		return time.Hour
	default:
		return 0
	}
}
