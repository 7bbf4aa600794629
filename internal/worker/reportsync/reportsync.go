// Package reportsync brings reports in line with their tasks and with people's rights: whom each
// waits on, when it is reminded of, and the withdrawals and voidings that a task holds for it.
//
// It decides from the present state and commits one report at a time, so any run can be repeated
// or cut short.
package reportsync

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// tasksAtOnce lets one run of a worker get through tens of thousands of tasks.
const tasksAtOnce, tasksPage = 16, 500

// Org is Project for each of an organization's projects.
func Org(ctx context.Context, deps worker.Deps, slug string) error {
	return worker.Each(ctx, deps, store.ProjectsOf(slug), func(project *domain.Project) error {
		if project.Erased {
			return nil
		}
		return Project(ctx, deps, project.Scope)
	})
}

// Project is Task for each of a project's tasks that has a pending report.
func Project(ctx context.Context, deps worker.Deps, scope domain.Scope) error {
	return worker.Pages(ctx, deps, store.TasksUnderReview(scope), tasksPage, func(_ *store.Session, marks []*store.TaskUnderReview) error {
		return worker.Join(worker.SideBySide(ctx, tasksAtOnce, marks, func(mark *store.TaskUnderReview) error {
			return Task(ctx, deps, scope, mark.Number)
		}))
	})
}

// Task updates a task's reports.
//
// No commit depends on the rights that it went by, and a run that saw newer rights may have found
// nothing to do. So whoever writes looks again, until nothing differs.
func Task(ctx context.Context, deps worker.Deps, scope domain.Scope, number int) error {
	for {
		task, outdated, err := findOutdated(ctx, deps.Store.Begin(), scope, number)
		if err != nil || task == nil {
			return err
		}
		if len(outdated) == 0 {
			return forgetChanges(ctx, deps, task)
		}
		for _, id := range outdated {
			if err := deps.Store.Update(ctx, func(s *store.Session) error { return update(ctx, s, scope, number, id) }); err != nil {
				return err
			}
		}
	}
}

// findOutdated returns the task, nil if there is nothing to do, and the ids of its reports that need a write.
func findOutdated(ctx context.Context, s *store.Session, scope domain.Scope, number int) (task *domain.Task, ids []string, err error) {
	if task, err = s.RetainedTask(ctx, scope, number); task == nil || task.Reports == 0 {
		return nil, nil, err
	}
	err = store.ReportsOn(scope, number).Each(ctx, s, func(report *domain.Report) error {
		_, differs, err := refresh(ctx, s, task, report)
		if differs {
			ids = append(ids, report.ID)
		}
		return err
	})
	return task, ids, err
}

// refresh makes a report what it should be, and reports whether that differs from what is stored.
func refresh(ctx context.Context, s *store.Session, task *domain.Task, report *domain.Report) (cause domain.ChangeCause, differs bool, err error) {
	if cause, err = rules.FillInReport(ctx, s, task, report); err != nil {
		return "", false, err
	}
	project := store.Project(task.Scope).In(s)
	report.CopyReaders(project, task)
	if report.Status == domain.ReportIsPending {
		report.ScheduleReminder(project.ReviewPolicy)
		if err := rules.SetWaitingOn(ctx, s, task, report); err != nil {
			return "", false, err
		}
	}
	differs, err = s.ReportChanged(report)
	return cause, differs, err
}

func update(ctx context.Context, s *store.Session, scope domain.Scope, number int, id string) error {
	task, err := s.RetainedTask(ctx, scope, number)
	if task == nil {
		return err
	}
	report, err := store.Report(scope, number, id).Get(ctx, s)
	if report == nil {
		return err
	}
	cause, differs, err := refresh(ctx, s, task, report)
	if err != nil || !differs {
		return err
	}
	switch data := rules.AboutReport(task, report); cause {
	case domain.ReportWasWithdrawn:
		s.Emit(scope, domain.ReportWithdrawn, nil, id, data)
	case domain.AuthorHasLeft:
		data.Reason = cause.VoidReason()
		s.Emit(scope, domain.ReportVoided, nil, id, data)
	default:
		s.WithoutEvent() // task.reopened tells of its voidings, and SaveReport of those newly asked
	}
	s.GuardTask(task)
	return rules.SaveReport(s, task, report)
}

// forgetChanges takes from a task the changes that it held when all its reports were found up to date.
func forgetChanges(ctx context.Context, deps worker.Deps, checked *domain.Task) error {
	if len(checked.ReportChanges) == 0 {
		return nil
	}
	return deps.Store.Update(ctx, func(s *store.Session) error {
		task, err := s.RetainedTask(ctx, checked.Scope, checked.Number)
		if task == nil {
			return err
		}
		task.ForgetChanges(checked.ReportChanges)
		s.WithoutEvent()
		return s.SaveTask(task)
	})
}
