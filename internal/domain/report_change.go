package domain

import (
	"slices"
	"time"
)

// ReportChange is a withdrawal or a voiding that a task's commit has decided and the report does
// not hold yet, because all of a task's reports may not fit one commit. Readers apply it with
// Task.ApplyTo, until the clean-up worker has written it to the report.
type ReportChange struct {
	ReportID string      `json:"reportId,omitempty"` // empty if release 1 wrote the assignment last
	AuthorID string      `json:"authorId"`
	Cause    ChangeCause `json:"cause"`
	At       time.Time   `json:"at"`
}

// names reports whether the change is about a report. One without a ReportID is about all of its
// author's reports that had been approved by then.
func (c ReportChange) names(report *Report) bool {
	if c.ReportID != "" {
		return c.ReportID == report.ID
	}
	return c.AuthorID == report.Author.ID && (len(report.Approvals) == 0 || Value(report.ReviewedAt).Before(c.At))
}

// ChangeCause says why a report changes.
type ChangeCause string

// The causes. All but the first void an approval.
const (
	ReportWasWithdrawn ChangeCause = "withdrawn"
	TaskWasReopened    ChangeCause = "reopened"
	AuthorHasLeft      ChangeCause = "left"
)

// VoidReason is what a report that was voided for this cause says.
func (c ChangeCause) VoidReason() string {
	if c == AuthorHasLeft {
		return "Its author left the organization."
	}
	return "The task was reopened."
}

// WithdrawLater withdraws an assignment's pending report, if it has one, without reading it.
func (t *Task) WithdrawLater(row *Assignment, now time.Time) {
	if row.PendingReport != "" {
		t.ReportChanges = append(t.ReportChanges, ReportChange{row.PendingReport, row.User.ID, ReportWasWithdrawn, now})
		row.PendingReport = ""
	}
}

// VoidLater voids an assignment's standing approval, if it has one, without reading the report.
func (t *Task) VoidLater(row *Assignment, cause ChangeCause, now time.Time) {
	if row.Approved {
		t.ReportChanges = append(t.ReportChanges, ReportChange{row.ApprovedReport, row.User.ID, cause, now})
		row.clearApproval()
	}
}

// ApplyTo makes in a report the change that the task holds for it, and returns its cause, if any.
func (t *Task) ApplyTo(report *Report) ChangeCause {
	pending, standing := report.Status == ReportIsPending, report.Status == ReportIsApproved && report.VoidedAt == nil
	for _, change := range t.ReportChanges {
		named := change.names(report)
		switch withdraws := change.Cause == ReportWasWithdrawn; {
		case named && withdraws && pending:
			report.end(ReportIsWithdrawn, change.At)
			return change.Cause
		case named && !withdraws && standing:
			report.Void(change.Cause.VoidReason(), change.At)
			return change.Cause
		}
	}
	// The report was read just before the worker wrote to it, and the task just after.
	if pending && t.StoredSignOff.Overrides() && !report.CreatedAt.After(t.StoredSignOff.At) {
		report.end(ReportIsWithdrawn, t.StoredSignOff.At)
		return ReportWasWithdrawn
	}
	return ""
}

// WithdrawalsWait reports whether a report that is stored as pending has been withdrawn.
func (t *Task) WithdrawalsWait() bool {
	return slices.ContainsFunc(t.ReportChanges, func(c ReportChange) bool { return c.Cause == ReportWasWithdrawn })
}

// ForgetChanges drops changes that their reports now hold.
func (t *Task) ForgetChanges(written []ReportChange) {
	t.ReportChanges = slices.DeleteFunc(t.ReportChanges, func(c ReportChange) bool {
		return slices.ContainsFunc(written, func(w ReportChange) bool { return w.ReportID == c.ReportID && w.AuthorID == c.AuthorID })
	})
}
