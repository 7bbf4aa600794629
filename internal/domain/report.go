package domain

import "time"

// ReportStatus is where a report stands.
type ReportStatus string

// The statuses of a report.
const (
	ReportIsPending   ReportStatus = "pending"
	ReportIsApproved  ReportStatus = "approved"
	ReportIsRejected  ReportStatus = "rejected"
	ReportIsWithdrawn ReportStatus = "withdrawn"
)

// Report is an assignee's account of their work on a task.
type Report struct {
	Scope
	Record
	ReportTexts `json:"-"`
	ID          string       `json:"id"`
	Number      int          `json:"number"`
	Title       string       `json:"title"`
	Author      Person       `json:"author"`
	Status      ReportStatus `json:"status"`
	Reviewer    *Person      `json:"reviewer,omitempty"`
	ReviewedAt  *time.Time   `json:"reviewedAt,omitempty"`

	// The user ids of the owners of the task and of its parent. Owners never change, so the copies stay true.
	TaskOwner   string `json:"taskOwner"`
	ParentOwner string `json:"parentOwner,omitempty"`
}

// ReportTexts are the long texts, kept out of indexes.
type ReportTexts struct {
	Content      string  `json:"content"`
	RejectReason *string `json:"rejectReason,omitempty"`
}

// Ref returns the report as events carry it.
func (r *Report) Ref() *ReportRef { return &ReportRef{ID: r.ID, Title: r.Title, Author: r.Author} }

// Submit hands in a report by an active assignee.
func (t *Task) Submit(author Person, title, content string, now time.Time) *Report {
	report := &Report{
		Scope: t.Scope, Record: NewRecord(now), ReportTexts: ReportTexts{Content: content},
		ID: NewID(), Number: t.Number, Title: title, Author: author, Status: ReportIsPending,
		TaskOwner: t.Owner.ID, ParentOwner: t.ParentOwner,
	}
	row := t.Assignment(author.ID)
	row.PendingReport = report.ID
	row.Reports++
	t.Reports++
	return report
}

// Conclude ends a pending report. A withdrawal has no reviewer.
func (t *Task) Conclude(report *Report, status ReportStatus, reviewer *Person, now time.Time) {
	report.Status = status
	report.Touch(now)
	if reviewer != nil {
		report.Reviewer, report.ReviewedAt = reviewer, &now
	}
	row := t.Assignment(report.Author.ID)
	row.PendingReport = ""
	switch status {
	case ReportIsApproved:
		row.Approved = true
		row.Approvals++
	case ReportIsRejected:
		row.Rejections++
	case ReportIsPending, ReportIsWithdrawn:
	}
}

// Retract forgets a pending report that its author deletes.
func (t *Task) Retract(report *Report) {
	row := t.Assignment(report.Author.ID)
	row.PendingReport = ""
	row.Reports--
	t.Reports--
}
