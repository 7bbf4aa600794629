package notify

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// roleHoldersOf returns the people who are told of an event because of their role, and whom the
// event does not name. For most types there are none, and it reads nothing.
func roleHoldersOf(ctx context.Context, s *store.Session, event *domain.Event) ([]domain.Person, error) {
	scope := event.Scope()
	switch event.Type {
	case domain.MemberAdded, domain.APIKeySuspended, domain.WebhookSuspended:
		org, err := store.Org(scope.Org).Get(ctx, s)
		if org == nil {
			return nil, err
		}
		return org.Owners(), nil
	case domain.WebhookDisabled:
		org, err := store.Org(scope.Org).Get(ctx, s)
		if org == nil {
			return nil, err
		}
		return org.AdminPeople(), nil
	case domain.ProjectDeleted:
		var people []domain.Person
		err := store.ProjectMembershipsIn(scope).Each(ctx, s, func(membership *domain.ProjectMembership) error {
			if membership.Role != "" || len(membership.GuestTasks) > 0 {
				people = append(people, membership.User)
			}
			return nil
		})
		return people, err
	case domain.ReportStalled:
		return rules.Managers(ctx, s, scope)
	case domain.ReportCreated, domain.ReportUpdated:
		if event.Data.Report.ApprovalsRequired == 0 { // release 1 wrote the event, and named nobody
			return waitingOn(ctx, s, scope, event.Data.Task.Number, event.Data.Report.ID)
		}
	}
	return nil, nil
}

func waitingOn(ctx context.Context, s *store.Session, scope domain.Scope, number int, reportID string) ([]domain.Person, error) {
	ref := store.Report(scope, number, reportID)
	task, err := s.RetainedTask(ctx, scope, number, ref)
	if task == nil || ref.In(s) == nil {
		return nil, err
	}
	report := ref.In(s)
	_, err = rules.FillInReport(ctx, s, task, report)
	return report.WaitingOn, err
}
