package rules

import (
	"context"
	"slices"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// WaitOnTheRest is SetWaitingOn after an approval that is not a report's last. It reads nothing if the
// report was waiting on just the task's named reviewers, and they are enough, and nobody's rights among them
// have just changed. The organization and the project must have been loaded.
func WaitOnTheRest(ctx context.Context, s *store.Session, task *domain.Task, report *domain.Report, approver domain.Person) error {
	yetToApprove := slices.DeleteFunc(task.ReviewerPeople(), func(reviewer domain.Person) bool {
		return reviewer.ID == report.Author.ID || (reviewer.ID != approver.ID && report.ApprovedBy(reviewer.ID))
	})
	org, project := store.Org(task.Org).In(s), store.Project(task.Scope).In(s)
	inDoubt := func(person domain.Person) bool {
		isKey := strings.HasPrefix(person.Username, domain.ServiceUsernamePrefix) // it counts as its creator, and may be off
		return isKey || org.AccessChanges.Has(person.ID) || project.AccessChanges.Has(person.ID)
	}
	rest := slices.DeleteFunc(slices.Clone(yetToApprove), func(reviewer domain.Person) bool { return reviewer.ID == approver.ID })
	wasAsked, enough := len(rest) < len(yetToApprove), len(rest) >= report.Required()-len(report.Approvals)
	if !wasAsked || !enough || !slices.Equal(yetToApprove, report.WaitingOn) || slices.ContainsFunc(yetToApprove, inDoubt) {
		return SetWaitingOn(ctx, s, task, report)
	}
	report.WaitingOn, report.Stalled = rest, false
	return nil
}
