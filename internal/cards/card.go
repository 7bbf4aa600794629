// Package cards shows a task as a card or in full, and says which cards an event changes. The API and the
// sockets both go by it, so a card is the same wherever it comes from.
package cards

import (
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// Card is a task without its long texts.
type Card struct {
	Org      string            `json:"org" format:"slug"`
	Project  string            `json:"project" format:"project-key"`
	Number   int               `json:"number" example:"1"`
	Key      string            `json:"key" example:"WEB-1"`
	Title    string            `json:"title" example:"Write the launch post"`
	Status   domain.TaskStatus `json:"status" enum:"pending,in_progress,under_review,done"`
	ColumnID string            `json:"columnId" example:"pending"`
	Position domain.Position   `json:"position" example:"80000001" doc:"Its place in the manual order: compare it as text. It changes without the version."`
	Priority domain.Priority   `json:"priority" enum:"low,medium,high" example:"medium"`
	Points   int               `json:"points" example:"3"`
	Labels   []string          `json:"labels" example:"copy"`

	StartDate       *domain.Date    `json:"startDate" format:"date" example:"2027-03-01"`
	DueDate         *domain.Date    `json:"dueDate" format:"date"`
	CollectionID    *string         `json:"collectionId" format:"uuid" doc:"Null straight under the project. A subtask's is its parent's."`
	ParentNumber    *int            `json:"parentNumber" doc:"Set for a subtask."`
	Subtasks        SubtaskCounts   `json:"subtasks"`
	AttachmentCount int             `json:"attachmentCount" example:"2" doc:"Without those of its reports. It changes without the version."`
	Owner           domain.Person   `json:"owner"`
	Assignees       []domain.Person `json:"assignees" doc:"The active ones. A guest sees only themselves."`
	Reviewers       []domain.Person `json:"reviewers" doc:"Those named to see and decide its reports."`
	Locked          bool            `json:"locked"`
	CompletedAt     *time.Time      `json:"completedAt"`
	SignOff         *domain.SignOff `json:"signOff" doc:"How it came to be done. Null while it is open."`
	domain.Record
	AllowedActions []string `json:"allowedActions" example:"update,assign,comment"`
}

// SubtaskCounts counts those of a task's subtasks that the caller sees.
type SubtaskCounts struct {
	Total int64 `json:"total" example:"3"`
	Open  int64 `json:"open" example:"1"`
}

// Actions returns all that AllowedActions can hold.
func (Card) Actions() access.Actions { return access.OnTask }

// Above names a task's parent, where Show needs it loaded.
func Above(task *domain.Task) store.Source { return store.Above(task.Node()) }

// Prepare loads all that Show needs for some tasks.
func Prepare(ctx context.Context, s *store.Session, tasks []*domain.Task) error {
	if err := s.Load(ctx, store.ForEach(tasks, Above)); err != nil {
		return err
	}
	return rules.FillInOutcomes(ctx, s, tasks...)
}

// Show returns a task as a person sees it.
func Show(s *store.Session, facts *access.Facts, task *domain.Task) Card {
	f := *facts
	f.Task, f.Parent = task, s.Above(task.Node())
	collectionID, _ := CollectionOf(s, task)
	total, open := f.Subtasks(task)
	return Card{
		Org: task.Org, Project: task.Project, Number: task.Number, Key: task.Key(), Title: task.Title,
		Status: task.Status, ColumnID: f.Project.Workflow.ColumnOf(task).ID, Position: task.Position(),
		Priority: task.Priority, Points: task.Points, Labels: append([]string{}, task.Labels...),
		StartDate: domain.Optional(task.Start), DueDate: domain.Optional(task.Due),
		CollectionID: domain.Optional(collectionID), ParentNumber: domain.Optional(task.ParentNumber), Subtasks: SubtaskCounts{total, open},
		AttachmentCount: task.Attachments, Owner: task.Owner, Assignees: f.Assignees(task.Assignees()), Locked: task.Locked, CompletedAt: task.CompletedAt,
		Reviewers: task.ReviewerPeople(), SignOff: task.SignOff(), Record: task.Record, AllowedActions: access.OnTask.Allowed(&f),
	}
}

// CollectionOf returns the id of the collection that a task or its parent is in. It reports false for
// a subtask whose parent has not been loaded.
func CollectionOf(s *store.Session, task *domain.Task) (id string, known bool) {
	if task.ParentNumber == 0 {
		return task.CollectionID, true
	}
	parent := store.Task(task.Scope, task.ParentNumber)
	if !parent.Loaded(s) {
		return "", false
	}
	return domain.Value(parent.In(s)).CollectionID, true
}
