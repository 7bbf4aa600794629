package rules

import (
	"context"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// Assign adds a person to a task. The caller has checked that they may be assigned, and saves the
// task. Someone with no project membership becomes a guest. It reports whether they were not
// assigned before.
func Assign(ctx context.Context, s *store.Session, task *domain.Task, who *access.Facts) (bool, error) {
	if who.Assigned(task) {
		return false, nil
	}
	// If their row is still active, its assignment is no longer valid and the clean-up worker has
	// not ended it yet.
	if err := Unassign(ctx, s, who.Project, task, who.User.ID); err != nil {
		return false, err
	}
	if who.ProjectMembership == nil {
		who.ProjectMembership = domain.NewProjectMembership(task.Scope, who.Member, "", s.Now)
		store.ProjectMemberships.Put(s, who.ProjectMembership)
	}
	return true, task.Assign(who.NewAssignment())
}

// Unassign takes someone off a task, which the caller then saves, and withdraws
// their pending report.
func Unassign(ctx context.Context, s *store.Session, project *domain.Project, task *domain.Task, userID string) error {
	row := task.Assignment(userID)
	if row == nil {
		return nil
	}
	row.Active = false
	if row.PendingReport == "" {
		return nil
	}
	report, err := store.Report(task.Scope, task.Number, row.PendingReport).Get(ctx, s)
	if err != nil {
		return err
	}
	if report == nil || report.Status != domain.ReportIsPending {
		return store.ErrStaleRead // the task was read before the report ended
	}
	task.Conclude(report, domain.ReportIsWithdrawn, nil, s.Now)
	task.FollowReports(project, s.Now)
	store.Reports.Put(s, report)
	return nil
}

// EndIfLapsed ends an assignment that is no longer valid, saves the task and stages the event, even
// if the task is locked or the project is not running. A done task is left alone, so that its
// assignees keep their points.
//
// The person's facts must not have been read before the task, or a new
// assignment without its new project membership would look lapsed.
func EndIfLapsed(ctx context.Context, s *store.Session, task *domain.Task, userID string) error {
	row := task.Assignment(userID)
	if task.Status == domain.Done || row == nil || !row.Active {
		return nil
	}
	if err := s.Load(ctx, store.FactsOf(userID, task.Scope)); err != nil {
		return err
	}
	facts := s.Facts(userID, task.Scope)
	if facts.Assigned(task) {
		return nil
	}
	if err := Unassign(ctx, s, facts.Project, task, userID); err != nil {
		return err
	}
	task.Touch(s.Now)
	s.Emit(task.Scope, domain.TaskUnassigned, nil, task.Key(), domain.EventData{Users: []domain.Person{row.User}, Task: task.Ref()})
	return s.SaveTask(task)
}
