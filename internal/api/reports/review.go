package reports

import (
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rules"
)

// ApprovalOptions go with an approval. They may be left out.
type ApprovalOptions struct {
	Complete bool `json:"complete,omitempty" doc:"Also completes the task, if nothing else is in the way."`
}

func approve(ctx context.Context, c *rest.Call, in *ApprovalOptions) (*Report, error) {
	if err := requireSameAttachments(c); err != nil {
		return nil, err
	}
	if last := c.Task.Approve(c.Report, c.NewApproval(c.Report)); !last {
		if err := rules.WaitOnTheRest(ctx, c.Store, c.Task, c.Report, c.User.Person); err != nil {
			return nil, err
		}
		c.Emit(domain.ReportApprovalAdded, c.Report.ID, rules.QuoteReport(c.Task, c.Report))
		c.Store.GuardTask(c.Task) // fails if it has been cancelled since it was read, or has other reviewers
		return show(c.Facts, c.Task, c.Report), rules.SaveReport(c.Store, c.Task, c.Report)
	}
	if !in.Complete || access.CompleteOnApproval.Check(c.Facts) != nil {
		return saveVerdict(c, domain.ReportApproved, "")
	}
	c.Emit(domain.ReportApproved, c.Report.ID, rules.QuoteReport(c.Task, c.Report))
	err := rules.Complete(ctx, c.Store, c.Project, c.Task, rules.Completion{By: c.User.Person, Column: c.Project.Workflow.First(domain.Done)})
	if err != nil {
		return nil, err
	}
	return show(c.Facts, c.Task, c.Report), c.Store.SaveReport(c.Report)
}

// Rejection says what is wrong with a report.
type Rejection struct {
	Reason string `json:"reason" format:"comment" example:"The prices are out of date."`
}

func reject(_ context.Context, c *rest.Call, in *Rejection) (*Report, error) {
	c.Task.Reject(c.Report, c.User.Person, in.Reason, c.Now)
	return saveVerdict(c, domain.ReportRejected, in.Reason)
}

func revoke(_ context.Context, c *rest.Call, in *Rejection) (*Report, error) {
	// Release 1 did not record which of an author's approved reports is the standing one.
	if row := c.Task.Assignment(c.Report.Author.ID); row.ApprovedReport == "" && row.Approvals > 1 {
		return nil, domain.ErrIndexing.After(time.Minute)
	}
	c.Task.Revoke(c.Report, in.Reason, c.Now)
	return saveVerdict(c, domain.ReportRevoked, in.Reason)
}

// saveVerdict stages a reviewed report together with its task, which keeps the report counts.
func saveVerdict(c *rest.Call, kind domain.EventType, reason string) (*Report, error) {
	c.Task.FollowReports(c.Project, c.Now)
	data := rules.QuoteReport(c.Task, c.Report)
	data.Reason = domain.Shorten(reason, domain.MaxExcerpt)
	c.Emit(kind, c.Report.ID, data)
	if err := c.Store.SaveReport(c.Report); err != nil {
		return nil, err
	}
	return show(c.Facts, c.Task, c.Report), c.Store.SaveTask(c.Task)
}
