package domain

import (
	"slices"
	"time"
)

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
	Reviewer    *Person      `json:"reviewer,omitempty"` // who rejected it, or gave the last approval
	ReviewedAt  *time.Time   `json:"reviewedAt,omitempty"`
	VoidedAt    *time.Time   `json:"voidedAt,omitempty"`

	ApprovalsRequired int        `json:"required,omitempty"` // zero if release 1 wrote the report
	Approvals         []Approval `json:"approvals,omitempty"`
	KeyCreators       []string   `json:"keyCreators,omitempty"` // if the author is an API key: its creators when it wrote
	HasFeedback       bool       `json:"feedback,omitempty"`    // someone else has commented on it or approved it

	// While it is pending.
	WaitingOn []Person  `json:"waitingOn,omitempty"`
	Stalled   bool      `json:"stalled,omitempty"`
	Reminders int       `json:"reminders,omitempty"` // how many have been sent
	RemindAt  time.Time `json:"remindAt,omitzero"`
	Snooze    time.Time `json:"snooze,omitzero"` // no reminder is due before it

	// Copies of user ids, by which a list passes over reports without reading their tasks. They
	// may lag, and grant nothing.
	TaskOwner   string   `json:"taskOwner"`
	ParentOwner string   `json:"parentOwner,omitempty"`
	Reviewers   []string `json:"reviewers,omitempty"`
}

// ReportTexts are the long parts, kept out of indexes.
type ReportTexts struct {
	Content      string       `json:"content"`
	Attachments  []Attachment `json:"attachments,omitempty"`
	RejectReason *string      `json:"rejectReason,omitempty"`
	VoidReason   *string      `json:"voidReason,omitempty"`
}

// Approval is one person's approval of a report.
type Approval struct {
	By         Person    `json:"by"`
	At         time.Time `json:"at"`
	Digest     string    `json:"digest,omitempty"`     // read it through AllApprovals
	KeyCreator string    `json:"keyCreator,omitempty"` // if By is an API key: the person whose approval it counts as
	OwnKey     bool      `json:"ownKey,omitempty"`     // the report is by an API key of that same person
}

// Ref returns the report as events carry it.
func (r *Report) Ref() *ReportRef {
	return &ReportRef{ID: r.ID, Title: r.Title, Author: r.Author, ApprovalsRequired: r.Required()}
}

// FromRelease1 reports whether release 1 wrote the report last, and so stored no approvals and no
// WaitingOn.
func (r *Report) FromRelease1() bool { return r.ApprovalsRequired == 0 }

// Required returns how many approvals the report needs in all.
func (r *Report) Required() int { return max(r.ApprovalsRequired, 1) }

// AllApprovals returns the approvals, also of a report that release 1 approved. One that was stored
// without a digest gets the report's, since no approval outlasts an edit.
func (r *Report) AllApprovals() []Approval {
	approvals := slices.Clone(r.Approvals)
	if r.Status == ReportIsApproved && len(approvals) == 0 {
		approvals = []Approval{{By: Value(r.Reviewer), At: Value(r.ReviewedAt)}}
	}
	for i := range approvals {
		if approvals[i].Digest == "" {
			approvals[i].Digest = r.Digest()
		}
	}
	return approvals
}

// ApprovedBy reports whether a person or API key has approved, or a key that the person created.
func (r *Report) ApprovedBy(userID string) bool {
	return slices.ContainsFunc(r.Approvals, func(a Approval) bool { return a.By.ID == userID || a.KeyCreator == userID })
}

// AskedIDs returns the ids of those whose queue the report is stored in. Release 1 put it in that of
// the task's owner.
func (r *Report) AskedIDs() []string {
	if r.Status == ReportIsPending && r.FromRelease1() {
		return []string{r.TaskOwner}
	}
	return IDs(r.WaitingOn)
}

// NoteWriter records who is behind an author that is an API key.
func (r *Report) NoteWriter(author *Member) {
	if author != nil && author.Key != nil && !slices.Contains(r.KeyCreators, author.Key.Creator.ID) {
		r.KeyCreators = append(r.KeyCreators, author.Key.Creator.ID)
	}
}

// CopyReaders brings the copies of who may read the report up to date.
func (r *Report) CopyReaders(project *Project, task *Task) {
	r.TaskOwner, r.ParentOwner, r.Reviewers = task.Owner.ID, project.ParentOwnership(task).UserID, IDs(task.ReviewerPeople())
}

// end gives a pending report its final status.
func (r *Report) end(status ReportStatus, now time.Time) {
	r.Status, r.WaitingOn, r.Stalled, r.RemindAt = status, nil, false, time.Time{}
	r.Touch(now)
}

// Void marks an approved report as no longer counting.
func (r *Report) Void(reason string, now time.Time) {
	r.VoidedAt, r.VoidReason = &now, &reason
	r.Touch(now)
}
