package rules

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// Assign adds a person to a task. The caller has checked that they may be assigned, and saves the
// task. Someone with no project membership becomes a guest. It reports whether they were not
// assigned before.
func Assign(s *store.Session, task *domain.Task, who *access.Facts) (bool, error) {
	if who.Assigned(task) {
		return false, nil
	}
	// An earlier assignment may have lapsed, and the clean-up worker not have ended it yet.
	if row := task.Assignment(who.User.ID); row != nil {
		row.Active = false
		task.WithdrawLater(row, s.Now)
		task.FollowReports(who.Project, s.Now)
		if row.ApprovalLapsed(who.Member) {
			task.VoidLater(row, domain.AuthorHasLeft, s.Now)
		}
	}
	if who.ProjectMembership == nil {
		who.ProjectMembership = domain.NewProjectMembership(task.Scope, who.Member, "", s.Now)
		store.ProjectMemberships.Put(s, who.ProjectMembership)
	}
	next := who.NewAssignment()
	next.OwesReport = task.Owner.ID == who.User.ID && !who.Owns(task) // they have left since, and joined again
	return true, task.Assign(next)
}

// Unassign takes an active assignee off a task, withdraws their pending report, and stages the
// events. The caller saves the task.
func Unassign(ctx context.Context, s *store.Session, project *domain.Project, task *domain.Task, userID string, actor *domain.Person) error {
	row, version := task.Assignment(userID), task.Version
	row.Active = false
	s.Emit(task.Scope, domain.TaskUnassigned, actor, task.Key(), domain.EventData{Users: []domain.Person{row.User}, Task: task.Ref()})
	if row.PendingReport != "" {
		report, err := store.Report(task.Scope, task.Number, row.PendingReport).Get(ctx, s)
		if err != nil {
			return err
		}
		if report == nil || report.Status != domain.ReportIsPending {
			return store.ErrStaleRead // the task was read before the report ended
		}
		if err := Withdraw(s, project, task, report, actor); err != nil {
			return err
		}
	}
	if task.Version == version { // a change of status has raised it
		task.Touch(s.Now)
	}
	return nil
}

// UnassignAll is Unassign for several people in one commit. Their pending reports read as withdrawn
// at once, and a worker writes that to them.
func UnassignAll(s *store.Session, project *domain.Project, task *domain.Task, people []domain.Person, actor *domain.Person) {
	for _, person := range people {
		row := task.Assignment(person.ID)
		row.Active = false
		task.WithdrawLater(row, s.Now)
	}
	task.FollowReports(project, s.Now)
	s.Emit(task.Scope, domain.TaskUnassigned, actor, task.Key(), domain.EventData{Users: people, Task: task.Ref()})
}

// PossiblyLapsed returns those of an open task's participants who may have lost their rights since
// the clean-up worker last ran. Usually there are none. It reads nothing.
func PossiblyLapsed(org *domain.Org, project *domain.Project, task *domain.Task) []domain.Person {
	if task.Status == domain.Done || task.ReopenedVersion+len(org.AccessChanges)+len(project.AccessChanges) == 0 {
		return nil
	}
	return slices.DeleteFunc(task.Participants(), func(person domain.Person) bool {
		return task.ReopenedVersion == 0 && !org.AccessChanges.Has(person.ID) && !project.AccessChanges.Has(person.ID)
	})
}

// EndIfLapsed ends what an open task holds for a person and they have lost the right to: their
// assignment, their place among its reviewers and their standing approval. It saves the task and
// stages the events, even if the task is locked or the project is not running. A done task is left
// alone, so that its assignees keep their points.
//
// The person's facts must not have been read before the task, or a new
// assignment without its new project membership would look lapsed.
func EndIfLapsed(ctx context.Context, s *store.Session, task *domain.Task, userID string) error {
	if task.Status == domain.Done {
		return nil
	}
	if err := s.Load(ctx, store.FactsOf(userID, task.Scope)); err != nil {
		return err
	}
	facts := s.Facts(userID, task.Scope)
	if !facts.Lapsed(task, userID) {
		return nil
	}
	if reviewer := domain.Value(task.Reviewer(userID)); reviewer.ID != "" && !facts.NamedReviewer(task) {
		task.Reviewers = slices.DeleteFunc(task.Reviewers, func(r domain.Reviewer) bool { return r == reviewer })
		task.Touch(s.Now)
		s.Emit(task.Scope, domain.TaskReviewerRemoved, nil, task.Key(), domain.EventData{Users: []domain.Person{reviewer.Person}, Task: task.Ref()})
	}
	row := task.Assignment(userID)
	if row != nil && row.ApprovalLapsed(facts.Member) {
		task.VoidLater(row, domain.AuthorHasLeft, s.Now)
		s.WithoutEvent() // the worker that writes it to the report emits report.voided
	}
	if row != nil && row.Active && !facts.Assigned(task) {
		if err := Unassign(ctx, s, facts.Project, task, userID, nil); err != nil {
			return err
		}
	}
	return s.SaveTask(task)
}
