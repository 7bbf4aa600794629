package domain

import (
	"slices"
	"strconv"
	"time"
)

// TaskStatus is where a task stands.
type TaskStatus string

// The statuses of a task.
const (
	Pending     TaskStatus = "pending"
	InProgress  TaskStatus = "in_progress"
	UnderReview TaskStatus = "under_review"
	Done        TaskStatus = "done"
)

// TaskStatuses lists the statuses in order.
var TaskStatuses = []TaskStatus{Pending, InProgress, UnderReview, Done}

// Priority is how urgent a task is.
type Priority string

// The priorities.
const (
	High   Priority = "high"
	Medium Priority = "medium"
	Low    Priority = "low"
)

// Rank is 0 for the highest priority.
func (p Priority) Rank() int { return slices.Index([]Priority{High, Medium, Low}, p) }

// Task is a task or a subtask.
type Task struct {
	Scope
	Record
	Dates
	ChildCounts `json:"-"`
	TaskTexts   `json:"-"`

	Number           int        `json:"number"`
	Title            string     `json:"title"`
	HoldsFoldedTitle bool       `json:"foldedTitle,omitempty"` // it also has the reservation of FoldName(Title), where that is not Fold(Title)
	Status           TaskStatus `json:"status"`
	ColumnID         string     `json:"column"`
	Priority         Priority   `json:"priority"`
	Points           int        `json:"points"`
	Labels           []string   `json:"labels,omitempty"`
	Owner            Person     `json:"owner"`
	Locked           bool       `json:"locked,omitempty"`
	DraggedTo        Position   `json:"position,omitempty"` // read it through Position

	CollectionID string `json:"collection,omitempty"` // empty for a subtask, which is in its parent's
	ParentNumber int    `json:"parent,omitempty"`

	// See Ownership. A zero time stands for CreatedAt.
	OwnerSince       time.Time `json:"ownerSince,omitzero"`
	Transferred      bool      `json:"transferred,omitempty"`
	ParentOwner      string    `json:"parentOwner,omitempty"` // an id
	ParentOwnerSince time.Time `json:"parentOwnerSince,omitzero"`

	Reviewers     []Reviewer     `json:"reviewers,omitempty"`
	ReportChanges []ReportChange `json:"reportChanges,omitempty"`
	StoredSignOff *SignOff       `json:"signOff,omitempty"` // read it through SignOff
	DoneSubtasks  OutcomeCounts  `json:"doneSubtasks,omitzero"`

	Assignments []Assignment `json:"assignments,omitempty"`
	Reports     int          `json:"reports,omitempty"`
	Attachments int          `json:"attachments,omitempty"`
	CompletedAt *time.Time   `json:"completedAt,omitempty"`
	Late        bool         `json:"late,omitempty"`
	Snooze      time.Time    `json:"snooze,omitzero"` // no reminder is due before it

	// ReopenedVersion is set to the task's version when it is reopened with participants, who may have
	// lost access while it was done. The clean-up worker checks them and resets it to zero.
	ReopenedVersion int `json:"unchecked,omitempty"`
}

// TaskTexts are the texts that board cards leave out.
type TaskTexts struct {
	Description  *string `json:"description,omitempty"`
	ReportFormat *string `json:"reportFormat,omitempty"`
	FullReason   *string `json:"fullReason,omitempty"` // of the sign-off, if that has only its start
	SourceKey    *string `json:"sourceKey,omitempty"`  // what the file that it was imported from called it
}

// Key returns the task's key, such as WEB-1.
func (t *Task) Key() string { return t.Project + "-" + strconv.Itoa(t.Number) }

// Ref returns the task as events carry it.
func (t *Task) Ref() *TaskRef {
	return &TaskRef{
		Number: t.Number, Key: t.Key(), Title: t.Title, Owner: t.Owner, Assignees: t.Assignees(), Reviewers: t.ReviewerPeople(),
		DueDate: t.Due, CollectionID: t.CollectionID, ParentNumber: t.ParentNumber,
	}
}

// Started reports whether the start date, if any, has been reached.
func (t *Task) Started(project *Project, now time.Time) bool {
	return t.Start == "" || t.Start <= project.Today(now)
}

// MoveTo puts the task in a column and gives it that column's status. Into and out of done, use
// Complete and Reopen.
func (t *Task) MoveTo(column Column, now time.Time) Changes {
	var changes Changes
	Set(&changes, "status", &t.Status, &column.Status)
	Set(&changes, "columnId", &t.ColumnID, &column.ID)
	t.Touch(now)
	return changes
}

// CleanLabels drops labels that repeat an earlier one.
func CleanLabels(labels []string) []string {
	var kept []string
	for _, label := range labels {
		if !HasLabel(kept, label) {
			kept = append(kept, label)
		}
	}
	return kept
}

// HasLabel reports whether a label is among others, in any case.
func HasLabel(labels []string, label string) bool {
	label = FoldName(label)
	return slices.ContainsFunc(labels, func(other string) bool { return FoldName(other) == label })
}
