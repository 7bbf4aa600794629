package tasks

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rules"
)

// Move says where on the board a task is to go. One of the two is enough.
type Move struct {
	Status   *domain.TaskStatus   `json:"status,omitempty" enum:"pending,in_progress,under_review,done" example:"in_progress"`
	ColumnID *string              `json:"columnId,omitempty" maxLength:"64" example:"in_progress"`
	After    rest.Clearable[*int] `json:"after,omitzero" minimum:"1" maximum:"2147483647" doc:"For the manual order: the number of the card in that column which it is to follow, or null for the top."`
}

func (in *Move) column(workflow *domain.Workflow, task *domain.Task) (domain.Column, error) {
	if in.ColumnID == nil {
		if in.Status == nil || *in.Status == task.Status {
			return workflow.ColumnOf(task), nil
		}
		return workflow.First(*in.Status), nil
	}
	column, err := namedColumn(workflow, "body.columnId", *in.ColumnID)
	if err == nil && in.Status != nil && *in.Status != column.Status {
		err = domain.ErrInvalid.At("body.status", "is not the status of that column")
	}
	return column, err
}

// namedColumn returns the column whose id a request gives at a location.
func namedColumn(workflow *domain.Workflow, location, id string) (domain.Column, error) {
	column, found := workflow.Column(id)
	if !found {
		return column, domain.ErrInvalid.At(location, "is not a column of this project")
	}
	return column, nil
}

func setStatus(ctx context.Context, c *rest.Call, in *Move) (*Task, error) {
	workflow := &c.Project.Workflow
	column, err := in.column(workflow, c.Task)
	if err != nil {
		return nil, err
	}
	stays, dragged := column == workflow.ColumnOf(c.Task), in.After.Sent() != nil
	if stays && dragged {
		return reorder(ctx, c, column, in.After.Value())
	}
	if err := c.CheckMove(column); err != nil {
		return nil, err
	}
	if dragged {
		if _, err := drop(ctx, c, column, in.After.Value()); err != nil {
			return nil, err
		}
	}
	if stays {
		return get(ctx, c, nil)
	}
	return moveTo(ctx, c, column)
}

// moveTo takes the task to another column, which the caller has checked, and saves it.
func moveTo(ctx context.Context, c *rest.Call, column domain.Column) (*Task, error) {
	switch wasDone, isDone := c.Task.Status == domain.Done, column.Status == domain.Done; {
	case isDone && !wasDone:
		return signOff(ctx, c, rules.Completion{Column: column})
	case wasDone && !isDone:
		return reopenInto(ctx, c, column)
	default:
		return save(ctx, c, c.Task, domain.TaskStatusChanged, domain.EventData{Changes: c.Task.MoveTo(column, c.Now)})
	}
}

func setLocked(locked bool, kind domain.EventType) rest.Handler[rest.None, Task] {
	return func(ctx context.Context, c *rest.Call, _ *rest.None) (*Task, error) {
		var changes domain.Changes
		domain.Set(&changes, "locked", &c.Task.Locked, &locked)
		c.Task.Touch(c.Now)
		return save(ctx, c, c.Task, kind, domain.EventData{Changes: changes})
	}
}
