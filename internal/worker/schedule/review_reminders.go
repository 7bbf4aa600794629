package schedule

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// remindReviewers emits report.reminded and report.escalated. The report records each reminder in
// the commit of its event, so overlapping runs emit it once.
func remindReviewers(ctx context.Context, deps worker.Deps) error {
	return updateEach(ctx, deps, store.ReportsToRemind(deps.Store.Begin().Now), func(s *store.Session, report *domain.Report) error {
		return remindOfReport(ctx, s, report.Scope, report.Number, report.ID)
	})
}

func remindOfReport(ctx context.Context, s *store.Session, scope domain.Scope, number int, id string) error {
	ref := store.Report(scope, number, id)
	task, err := s.RetainedTask(ctx, scope, number, ref)
	if task == nil || ref.In(s) == nil {
		return err
	}
	report := ref.In(s)
	if withdrawn := task.ApplyTo(report) != ""; withdrawn || !report.ReminderDue(s.Now) {
		return nil
	}
	s.WithoutEvent()
	project := store.Project(scope).In(s)
	report.ScheduleReminder(project.ReviewPolicy) // the policy may have changed
	if snooze := snoozeFor(store.Org(scope.Org).In(s), project, false); snooze > 0 && report.ReminderDue(s.Now) {
		report.Snooze = s.Now.Add(snooze)
	}
	for report.ReminderDue(s.Now) {
		data := rules.AboutReport(task, report)
		var kind domain.EventType
		if kind, data.Users = report.Remind(project); len(data.Users) > 0 {
			s.Emit(scope, kind, nil, id, data)
		}
	}
	return s.SaveReport(report)
}
