package tasks

import (
	"context"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/cards"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// Task is a task or a subtask.
type Task struct {
	cards.Card
	Description    *string  `json:"description" format:"text"`
	ReportFormat   *string  `json:"reportFormat" format:"text" example:"A link to the draft." doc:"What a report should hold."`
	EditableFields []string `json:"editableFields" enum:"title,description,reportFormat,points,startDate,priority,labels,dueDate,collectionId,reviewers" example:"priority,labels,dueDate" doc:"What the caller's PATCH may change now."`
}

func show(s *store.Session, facts *access.Facts, task *domain.Task) *Task {
	f := *facts
	f.Task = task
	shown := &Task{Card: cards.Show(s, facts, task), Description: task.Description, ReportFormat: task.ReportFormat, EditableFields: f.EditableFields()}
	shown.SignOff = task.FullSignOff()
	return shown
}

func get(ctx context.Context, c *rest.Call, _ *rest.None) (*Task, error) {
	if err := c.Store.Load(ctx, cards.Above(c.Task)); err != nil {
		return nil, err
	}
	return show(c.Store, c.Facts, c.Task), nil
}

// save stages a task with its event, and shows it.
func save(ctx context.Context, c *rest.Call, task *domain.Task, kind domain.EventType, data domain.EventData) (*Task, error) {
	// The collection of an open task is open, so show needs the parent only of a subtask. A done
	// task's has been loaded by its action.
	if task.ParentNumber != 0 {
		if err := c.Store.Load(ctx, cards.Above(task)); err != nil {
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
