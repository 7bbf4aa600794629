package rules

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// SaveReport stages a report. It emits report.review_requested for those it newly waits on, apart
// from any whom the caller's own event tells, and report.stalled if it has just become so.
func SaveReport(s *store.Session, task *domain.Task, report *domain.Report, told ...domain.Person) error {
	stored, err := s.ReportAsRead(report)
	if err != nil {
		return err
	}
	old := domain.Value(stored)
	asked := slices.DeleteFunc(slices.Clone(report.WaitingOn), func(person domain.Person) bool {
		return slices.Contains(told, person) || slices.Contains(old.AskedIDs(), person.ID)
	})
	if len(asked) > 0 {
		data := QuoteReport(task, report)
		data.Users = asked
		s.Emit(report.Scope, domain.ReportReviewRequested, nil, report.ID, data)
	}
	if report.Stalled && !old.Stalled {
		s.Emit(report.Scope, domain.ReportStalled, nil, report.ID, AboutReport(task, report))
	}
	return s.SaveReport(report)
}

// AboutReport returns what every event of a report carries.
func AboutReport(task *domain.Task, report *domain.Report) domain.EventData {
	return domain.EventData{Task: task.Ref(), Report: report.Ref()}
}

// QuoteReport is AboutReport with the start of the report's text, and its digest.
func QuoteReport(task *domain.Task, report *domain.Report) domain.EventData {
	data := AboutReport(task, report)
	data.Report.Excerpt, data.Report.Digest = domain.Shorten(report.Content, domain.MaxExcerpt), report.Digest()
	return data
}

// Withdraw ends a pending report without a verdict, and stages it with its event. The caller saves the task.
func Withdraw(s *store.Session, project *domain.Project, task *domain.Task, report *domain.Report, actor *domain.Person) error {
	task.Withdraw(report, s.Now)
	task.FollowReports(project, s.Now)
	s.Emit(report.Scope, domain.ReportWithdrawn, actor, report.ID, AboutReport(task, report))
	return s.SaveReport(report)
}

// FillInReport makes a report read as it is now: with a change that its task holds for it and, if it
// is pending from release 1, with all that the backfill will give it. Only in that case does it
// read anything. It stages nothing, and returns the cause of the change, if any.
func FillInReport(ctx context.Context, s *store.Session, task *domain.Task, report *domain.Report) (domain.ChangeCause, error) {
	cause := task.ApplyTo(report)
	if report.Status != domain.ReportIsPending || !report.FromRelease1() {
		return cause, nil
	}
	author := store.Member(report.Org, report.Author.ID)
	thread := store.CommentsIn(domain.Thread{Scope: report.Scope, Number: report.Number, ReportID: report.ID}).Whole()
	if err := s.Load(ctx, author, thread); err != nil {
		return "", err
	}
	report.ApprovalsRequired = 1
	report.NoteWriter(author.In(s))
	err := thread.Each(ctx, s, func(comment *domain.Comment) error {
		report.HasFeedback = report.HasFeedback || comment.Author.ID != report.Author.ID
		return nil
	})
	if err != nil {
		return "", err
	}
	return "", SetWaitingOn(ctx, s, task, report)
}
