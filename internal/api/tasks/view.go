package tasks

import (
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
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
	Priority domain.Priority   `json:"priority" enum:"low,medium,high" example:"medium"`
	Points   int               `json:"points" example:"3"`
	Labels   []string          `json:"labels" example:"copy"`
	rest.Dates
	CollectionID *string         `json:"collectionId" format:"uuid" doc:"Null straight under the project. A subtask's is its parent's."`
	ParentNumber *int            `json:"parentNumber" doc:"Set for a subtask."`
	Owner        domain.Person   `json:"owner"`
	Assignees    []domain.Person `json:"assignees" doc:"The active ones. A guest sees only themselves."`
	Reviewers    []domain.Person `json:"reviewers" doc:"Those named to see and decide its reports."`
	Locked       bool            `json:"locked"`
	CompletedAt  *time.Time      `json:"completedAt"`
	SignOff      *domain.SignOff `json:"signOff" doc:"How it came to be done. Null while it is open."`
	domain.Record
	AllowedActions []string `json:"allowedActions" example:"update,assign,comment"`
}

// Actions returns all that AllowedActions can hold.
func (Card) Actions() access.Actions { return access.OnTask }

// Task is a task or a subtask.
type Task struct {
	Card
	Description    *string  `json:"description" format:"text"`
	ReportFormat   *string  `json:"reportFormat" format:"text" example:"A link to the draft." doc:"What a report should hold."`
	EditableFields []string `json:"editableFields" enum:"title,description,reportFormat,points,startDate,priority,labels,dueDate,collectionId,reviewers" example:"priority,labels,dueDate" doc:"What the caller's PATCH may change now."`
}

// above names the parent, where show and showCard need it loaded.
func above(task *domain.Task) store.Source { return store.Above(task.Node()) }

func showCard(s *store.Session, facts *access.Facts, task *domain.Task) Card {
	f := *facts
	f.Task, f.Parent = task, s.Above(task.Node())
	collectionID, _ := collectionOf(s, task)
	return Card{
		Org: task.Org, Project: task.Project, Number: task.Number, Key: task.Key(), Title: task.Title,
		Status: task.Status, ColumnID: f.Project.Workflow.ColumnOf(task).ID, Priority: task.Priority, Points: task.Points,
		Labels: append([]string{}, task.Labels...), Dates: rest.ShowDates(task.Dates),
		CollectionID: domain.Optional(collectionID), ParentNumber: domain.Optional(task.ParentNumber),
		Owner: task.Owner, Assignees: f.Assignees(task.Assignees()), Locked: task.Locked, CompletedAt: task.CompletedAt,
		Reviewers: task.ReviewerPeople(), SignOff: task.SignOff(), Record: task.Record, AllowedActions: access.OnTask.Allowed(&f),
	}
}

func show(s *store.Session, facts *access.Facts, task *domain.Task) *Task {
	f := *facts
	f.Task = task
	shown := &Task{Card: showCard(s, facts, task), Description: task.Description, ReportFormat: task.ReportFormat, EditableFields: f.EditableFields()}
	if task.FullReason != nil {
		shown.SignOff = new(*shown.SignOff)
		shown.SignOff.Reason = task.FullReason
	}
	return shown
}

// collectionOf reports false for a subtask whose parent has not been loaded.
func collectionOf(s *store.Session, task *domain.Task) (id string, known bool) {
	if task.ParentNumber == 0 {
		return task.CollectionID, true
	}
	parent := store.Task(task.Scope, task.ParentNumber)
	if !parent.Loaded(s) {
		return "", false
	}
	return domain.Value(parent.In(s)).CollectionID, true
}

func get(ctx context.Context, c *rest.Call, _ *rest.None) (*Task, error) {
	if err := c.Store.Load(ctx, above(c.Task)); err != nil {
		return nil, err
	}
	return show(c.Store, c.Facts, c.Task), nil
}

// save stages a task with its event, and shows it.
func save(ctx context.Context, c *rest.Call, task *domain.Task, kind domain.EventType, data domain.EventData) (*Task, error) {
	// The collection of an open task is open, so show needs the parent only of a subtask. A done
	// task's has been loaded by its action.
	if task.ParentNumber != 0 {
		if err := c.Store.Load(ctx, above(task)); err != nil {
			return nil, err
		}
	}
	if err := c.Store.SaveTask(task); err != nil {
		return nil, err
	}
	data.Task = task.Ref()
	c.Emit(kind, task.Key(), data)
	// The facts are taken again, since an admin who assigns themselves may have gained a project membership.
	return show(c.Store, c.FactsIn(c.Scope), task), nil
}
