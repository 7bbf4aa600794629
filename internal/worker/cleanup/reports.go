package cleanup

import (
	"context"
	"errors"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/worker/backfill"
	"github.com/signoff-pm/signoff/internal/worker/reportsync"
)

// reportEvents can change whom a report waits on, or leave a task holding changes for its reports.
var reportEvents = []domain.EventType{
	domain.MemberAdded, domain.InviteAccepted, domain.APIKeySuspended,
	domain.ProjectUpdated, domain.ProjectRecountRequested,
	domain.TaskUpdated, domain.TaskTransferred, domain.TaskCompleted, domain.TaskUnassigned, domain.TaskReviewerRemoved,
	domain.ReportCreated, domain.ReportUpdated, domain.ReportApprovalAdded,
}

// reports updates the reports that an event may have put out of date. A request that has itself set
// waitingOn is checked too, since it may have raced with a change of rights.
func (c cleaner) reports(ctx context.Context, event domain.Event) error {
	data := event.Data
	switch event.Type {
	case domain.UserRoleChanged:
		return c.inEachOrg(ctx, event.Subject.ID, func(c cleaner, ctx context.Context, _ string) error {
			return reportsync.Org(ctx, c.Deps, c.scope.Org)
		})
	case domain.MemberAdded, domain.InviteAccepted:
		if domain.OrgRole(data.Role).AtLeast(domain.OrgAdmin) {
			return reportsync.Org(ctx, c.Deps, c.scope.Org)
		}
	case domain.APIKeyUpdated:
		if data.Changes.Has("role") || data.Changes.Has("active") {
			return reportsync.Org(ctx, c.Deps, c.scope.Org)
		}
	case domain.MemberUpdated, domain.MemberRemoved, domain.APIKeyDeleted, domain.APIKeySuspended, domain.APIKeyRotated:
		return reportsync.Org(ctx, c.Deps, c.scope.Org)
	case domain.ProjectUpdated:
		if slices.ContainsFunc([]string{"mode", "reviewPolicy.everyTask", "reviewPolicy.remindAfterDays"}, data.Changes.Has) {
			return reportsync.Project(ctx, c.Deps, c.scope)
		}
	case domain.ProjectTransferred, domain.ProjectMemberAdded, domain.ProjectMemberUpdated, domain.ProjectMemberRemoved:
		return reportsync.Project(ctx, c.Deps, c.scope)
	case domain.ProjectRecountRequested:
		return backfill.Project(ctx, c.Deps, c.scope)
	case domain.TaskTransferred:
		return errors.Join(c.transfer(ctx, data.Task.Number), c.reportsOn(ctx, data.Task.Number))
	case domain.TaskUpdated:
		if data.Changes.Has("reviewers") {
			return errors.Join(c.participants(ctx, data.Task.Number), c.reportsOn(ctx, data.Task.Number))
		}
	case domain.TaskCompleted:
		if data.SignOff.Overrides() {
			return c.reportsOn(ctx, data.Task.Number)
		}
	case domain.TaskReopened, domain.TaskAssigned, domain.TaskUnassigned, domain.TaskReviewerRemoved,
		domain.ReportCreated, domain.ReportUpdated, domain.ReportApprovalAdded:
		return c.reportsOn(ctx, data.Task.Number)
	}
	return nil
}

func (c cleaner) reportsOn(ctx context.Context, number int) error {
	return reportsync.Task(ctx, c.Deps, c.scope, number)
}
