package reports

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/evidence"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// NewReport is a report to hand in.
type NewReport struct {
	Title   string   `json:"title" format:"line" example:"First draft"`
	Content string   `json:"content" format:"report"`
	Uploads []string `json:"uploads,omitempty" format:"uuid" maxItems:"20" doc:"My own uploads, to attach."`
}

func prefetchReport(c *rest.Call, in *NewReport) store.Source {
	return evidence.Uploads(c, in.Uploads...)
}

func create(ctx context.Context, c *rest.Call, in *NewReport) (*Report, error) {
	c.Report = c.Task.Submit(c.Project, c.Member, in.Title, in.Content, c.Now)
	if _, err := changeAttachments(ctx, c, in.Uploads, nil); err != nil {
		return nil, err
	}
	c.Created(c.Report.ID)
	c.Task.FollowReports(c.Project, c.Now)
	if err := rules.SetWaitingOn(ctx, c.Store, c.Task, c.Report); err != nil {
		return nil, err
	}
	if err := askForReview(c, domain.ReportCreated, nil); err != nil {
		return nil, err
	}
	return show(c.Facts, c.Task, c.Report), c.Store.SaveTask(c.Task)
}

// ReportPatch edits a pending report.
type ReportPatch struct {
	Title   *string `json:"title,omitempty" format:"line" example:"Second draft"`
	Content *string `json:"content,omitempty" format:"report"`

	Uploads           []string `json:"uploads,omitempty" format:"uuid" maxItems:"20" doc:"My own uploads, to attach beside those that it has."`
	RemoveAttachments []string `json:"removeAttachments,omitempty" format:"uuid" maxItems:"20" doc:"Attachments of its own, to delete."`
}

func prefetchEdit(c *rest.Call, in *ReportPatch) store.Source {
	return evidence.Uploads(c, in.Uploads...)
}

func update(ctx context.Context, c *rest.Call, in *ReportPatch) (*Report, error) {
	changes, err := changeAttachments(ctx, c, in.Uploads, in.RemoveAttachments)
	if err != nil {
		return nil, err
	}
	domain.Set(&changes, "title", &c.Report.Title, in.Title)
	domain.Set(&changes, "content", &c.Report.Content, in.Content)
	if len(changes) == 0 {
		return get(ctx, c, nil)
	}
	c.Report.Touch(c.Now)
	c.Report.NoteWriter(c.Member)
	if len(c.Report.Approvals) > 0 {
		c.Report.Approvals = nil
		if err := rules.SetWaitingOn(ctx, c.Store, c.Task, c.Report); err != nil {
			return nil, err
		}
	}
	c.Store.GuardTask(c.Task) // fails if the task has been locked or cancelled since it was read
	return show(c.Facts, c.Task, c.Report), askForReview(c, domain.ReportUpdated, changes)
}

// askForReview stages a new or edited report, with the event that tells all whom it waits on.
func askForReview(c *rest.Call, kind domain.EventType, changes domain.Changes) error {
	data := rules.QuoteReport(c.Task, c.Report)
	data.Changes, data.Users = changes, c.Report.WaitingOn
	c.Emit(kind, c.Report.ID, data)
	return rules.SaveReport(c.Store, c.Task, c.Report, data.Users...)
}

// remove only withdraws a report that has feedback, which its author must not be able to erase.
func remove(_ context.Context, c *rest.Call, _ *rest.None) (*rest.None, error) {
	var err error
	if c.Report.HasFeedback {
		err = rules.Withdraw(c.Store, c.Project, c.Task, c.Report, &c.User.Person)
	} else {
		c.Task.Retract(c.Report)
		c.Task.FollowReports(c.Project, c.Now)
		c.Emit(domain.ReportDeleted, c.Report.ID, domain.EventData{Task: c.Task.Ref(), Report: c.Report.Ref().Deleted()})
		err = c.Store.DeleteReport(c.Report)
	}
	if err != nil {
		return nil, err
	}
	return nil, c.Store.SaveTask(c.Task)
}
