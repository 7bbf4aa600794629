package reports

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// NewReport is a report to hand in.
type NewReport struct {
	Title   string `json:"title" format:"line" example:"First draft"`
	Content string `json:"content" format:"report"`
}

func create(ctx context.Context, c *rest.Call, in *NewReport) (*Report, error) {
	c.Report = c.Task.Submit(c.User.Person, in.Title, in.Content, c.Now)
	c.Created(c.Report.ID)
	return saveWithTask(ctx, c, domain.ReportCreated, domain.EventData{})
}

// ReportPatch edits a pending report.
type ReportPatch struct {
	Title   *string `json:"title,omitempty" format:"line" example:"Second draft"`
	Content *string `json:"content,omitempty" format:"report"`
}

func update(ctx context.Context, c *rest.Call, in *ReportPatch) (*Report, error) {
	var changes domain.Changes
	domain.Set(&changes, "title", &c.Report.Title, in.Title)
	domain.Set(&changes, "content", &c.Report.Content, in.Content)
	if len(changes) > 0 {
		c.Report.Touch(c.Now)
		store.Reports.Put(c.Store, c.Report)
		c.Store.GuardTask(c.Task) // fails if the task has been locked since it was read
		emit(c, domain.ReportUpdated, domain.EventData{Changes: changes})
	}
	return get(ctx, c, nil)
}

func remove(ctx context.Context, c *rest.Call, _ *rest.None) (*rest.None, error) {
	c.Task.Retract(c.Report)
	c.Task.FollowReports(c.Project, c.Now)
	store.Reports.Delete(c.Store, c.Report)
	c.Emit(domain.ReportDeleted, c.Report.ID, domain.EventData{Task: c.Task.Ref(), Report: c.Report.Ref()})
	return nil, c.Store.SaveTask(c.Task)
}

func approve(ctx context.Context, c *rest.Call, _ *rest.None) (*Report, error) {
	c.Task.Conclude(c.Report, domain.ReportIsApproved, &c.User.Person, c.Now)
	return saveWithTask(ctx, c, domain.ReportApproved, domain.EventData{})
}

// Rejection says what is wrong with a report.
type Rejection struct {
	Reason string `json:"reason" format:"comment" example:"The prices are out of date."`
}

func reject(ctx context.Context, c *rest.Call, in *Rejection) (*Report, error) {
	c.Report.RejectReason = &in.Reason
	c.Task.Conclude(c.Report, domain.ReportIsRejected, &c.User.Person, c.Now)
	return saveWithTask(ctx, c, domain.ReportRejected, domain.EventData{Reason: domain.Shorten(in.Reason, domain.MaxExcerpt)})
}

// saveWithTask stages a new or reviewed report together with its task, which keeps the report counts.
func saveWithTask(ctx context.Context, c *rest.Call, kind domain.EventType, data domain.EventData) (*Report, error) {
	c.Task.FollowReports(c.Project, c.Now)
	store.Reports.Put(c.Store, c.Report)
	emit(c, kind, data)
	return show(c.Facts, c.Task, c.Report), c.Store.SaveTask(c.Task)
}

func emit(c *rest.Call, kind domain.EventType, data domain.EventData) {
	data.Task, data.Report = c.Task.Ref(), c.Report.Ref()
	data.Report.Excerpt = domain.Shorten(c.Report.Content, domain.MaxExcerpt)
	c.Emit(kind, c.Report.ID, data)
}
