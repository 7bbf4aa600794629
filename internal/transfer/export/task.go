package export

import (
	"iter"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
)

// Task is a task or a subtask. Its comments are read before its reports, and each report's comments
// before the next report. A sequence may be nil.
type Task struct {
	Number       int               `json:"number"`
	Key          string            `json:"key"`
	SourceKey    *string           `json:"sourceKey,omitempty"`
	Title        string            `json:"title"`
	Description  *string           `json:"description"`
	ReportFormat *string           `json:"reportFormat"`
	Status       domain.TaskStatus `json:"status"`
	ColumnID     string            `json:"columnId"`
	Position     domain.Position   `json:"position"`
	Priority     domain.Priority   `json:"priority"`
	Points       int               `json:"points"`
	Labels       []string          `json:"labels"`
	Dates
	CollectionID *string         `json:"collectionId"` // a subtask's is its parent's
	ParentNumber *int            `json:"parentNumber"`
	Owner        domain.Person   `json:"owner"`
	Assignees    []domain.Person `json:"assignees"`
	Reviewers    []domain.Person `json:"reviewers"`
	Locked       bool            `json:"locked"`
	CompletedAt  *time.Time      `json:"completedAt"`
	SignOff      *domain.SignOff `json:"signOff"`
	Times
	Attachments []domain.Attachment `json:"attachments"`
	Comments    iter.Seq[Comment]   `json:"-"`
	Reports     iter.Seq[Report]    `json:"-"`
}

// Comment is a remark on a task or a report.
type Comment struct {
	ID       string          `json:"id"`
	Author   domain.Person   `json:"author"`
	Content  string          `json:"content"`
	ReplyTo  *string         `json:"replyTo"`
	Mentions []domain.Person `json:"mentions"`
	Times
}

// Report is an assignee's account of their work, with its review.
type Report struct {
	ID                string              `json:"id"`
	Title             string              `json:"title"`
	Content           string              `json:"content"`
	Attachments       []domain.Attachment `json:"attachments"`
	Digest            string              `json:"digest"`
	Author            domain.Person       `json:"author"`
	Status            domain.ReportStatus `json:"status"`
	Reviewer          *domain.Person      `json:"reviewer"`
	ReviewedAt        *time.Time          `json:"reviewedAt"`
	RejectReason      *string             `json:"rejectReason"`
	ApprovalsRequired int                 `json:"approvalsRequired"`
	Approvals         []Approval          `json:"approvals"`
	WaitingOn         []domain.Person     `json:"waitingOn"`
	Stalled           bool                `json:"stalled"`
	VoidedAt          *time.Time          `json:"voidedAt"`
	VoidReason        *string             `json:"voidReason"`
	Times
	Comments iter.Seq[Comment] `json:"-"`
}

// Approval is one person's approval of a report.
type Approval struct {
	By     domain.Person `json:"by"`
	At     time.Time     `json:"at"`
	Digest string        `json:"digest"`
	OwnKey bool          `json:"ownKey"`
}

// TaskOf returns a task as a file has it, still without attachments, comments and reports. The
// collection is the task's own, or its parent's.
func TaskOf(project *domain.Project, t *domain.Task, collectionID string) *Task {
	return &Task{
		Number: t.Number, Key: t.Key(), SourceKey: t.SourceKey, Title: t.Title, Description: t.Description, ReportFormat: t.ReportFormat,
		Status: t.Status, ColumnID: project.Workflow.ColumnOf(t).ID, Position: t.Position(),
		Priority: t.Priority, Points: t.Points, Labels: neverNull(t.Labels), Dates: datesOf(t.Dates),
		CollectionID: domain.Optional(collectionID), ParentNumber: domain.Optional(t.ParentNumber),
		Owner: t.Owner, Assignees: t.Assignees(), Reviewers: t.ReviewerPeople(), Locked: t.Locked,
		CompletedAt: t.CompletedAt, SignOff: t.FullSignOff(), Times: timesOf(t.Record), Attachments: []domain.Attachment{},
	}
}

// CommentOf returns a comment as a file has it.
func CommentOf(c *domain.Comment) Comment {
	return Comment{
		ID: c.ID, Author: c.Author, Content: c.Content, ReplyTo: domain.Optional(c.ReplyTo), Mentions: neverNull(c.Mentions), Times: timesOf(c.Record),
	}
}

// ReportOf returns a report as a file has it, still without comments.
func ReportOf(r *domain.Report) Report {
	approvals := []Approval{}
	for _, a := range r.AllApprovals() {
		approvals = append(approvals, Approval{By: a.By, At: a.At, Digest: a.Digest, OwnKey: a.OwnKey})
	}
	return Report{
		ID: r.ID, Title: r.Title, Content: r.Content, Attachments: neverNull(r.Attachments), Digest: r.Digest(),
		Author: r.Author, Status: r.Status, Reviewer: r.Reviewer, ReviewedAt: r.ReviewedAt, RejectReason: r.RejectReason,
		ApprovalsRequired: r.Required(), Approvals: approvals, WaitingOn: neverNull(r.WaitingOn), Stalled: r.Stalled,
		VoidedAt: r.VoidedAt, VoidReason: r.VoidReason, Times: timesOf(r.Record),
	}
}

func neverNull[T any](list []T) []T { return append([]T{}, list...) }
