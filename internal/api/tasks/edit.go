package tasks

import (
	"context"
	"errors"

	"github.com/signoff-pm/signoff/internal/cards"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// TaskPatch edits a task.
type TaskPatch struct {
	Title        *string                  `json:"title,omitempty" format:"line" example:"Write the launch post"`
	Description  rest.Clearable[*string]  `json:"description,omitzero" format:"text"`
	ReportFormat rest.Clearable[*string]  `json:"reportFormat,omitzero" format:"text" example:"A link to the draft."`
	Priority     *domain.Priority         `json:"priority,omitempty" enum:"low,medium,high" example:"high"`
	Points       *int                     `json:"points,omitempty" minimum:"0" maximum:"1000" example:"3"`
	Labels       rest.Clearable[[]string] `json:"labels,omitzero" format:"line" maxItems:"20" example:"copy"`
	Reviewers    rest.Clearable[[]string] `json:"reviewers,omitzero" format:"person" maxItems:"5" doc:"Replaces them. Only whoever runs the task may."`
	rest.DateFields
	CollectionID rest.Clearable[string] `json:"collectionId,omitzero" format:"uuid" doc:"Moves the task with its subtasks. Null moves it straight under the project."`
}

// prefetchEdit fetches the collection that the task is to move to, and begins the lookup of the reviewers.
func prefetchEdit(c *rest.Call, in *TaskPatch) store.Source {
	return store.Sources{collection(c, in.CollectionID.Value()), store.Lookup(c.Scope, in.Reviewers.Value()...)}
}

func update(ctx context.Context, c *rest.Call, in *TaskPatch) (*Task, error) {
	changes, err := in.edit(ctx, c)
	if err != nil {
		return nil, err
	}
	if len(changes) == 0 {
		return get(ctx, c, nil)
	}
	c.Task.Touch(c.Now)
	return save(ctx, c, c.Task, domain.TaskUpdated, domain.EventData{Changes: changes})
}

// edit applies the patch to the task and checks what it changes. The caller saves the task.
func (in *TaskPatch) edit(ctx context.Context, c *rest.Call) (domain.Changes, error) {
	before := c.Task.Node()
	changes, err := in.apply(ctx, c)
	if err != nil || len(changes) == 0 {
		return nil, err
	}
	if err := c.CheckEdit(changes); err != nil {
		return nil, err
	}
	return changes, checkTree(ctx, c, before, changes.Has("collectionId"))
}

// checkTree holds a task's new place and dates against what is above and under it. A guest is not
// told which subtask is in the way, since they may not see it.
func checkTree(ctx context.Context, c *rest.Call, before domain.Node, moves bool) (err error) {
	if moves {
		err = rules.MoveTask(ctx, c.Store, before, c.Task.Node())
	}
	if err == nil {
		err = rules.ChangeDates(ctx, c.Store, c.Task.Node(), before.Dates)
	}
	switch refusal, _ := errors.AsType[*domain.Error](err); {
	case refusal == nil || !c.Guest():
		return err
	case refusal.Is(domain.ErrChildrenOutside):
		return domain.ErrChildrenOutside
	case refusal.Is(domain.ErrOutsideParent) && refusal.Fields[0].Location == "body.collectionId":
		return domain.ErrOutsideParent.At("body.collectionId", "must contain the dates of the task's subtasks")
	default:
		return err
	}
}

func (in *TaskPatch) apply(ctx context.Context, c *rest.Call) (domain.Changes, error) {
	task := c.Task
	var changes domain.Changes
	domain.Set(&changes, "title", &task.Title, in.Title)
	domain.Set(&changes, "description", &task.Description, in.Description.Sent())
	domain.Set(&changes, "reportFormat", &task.ReportFormat, in.ReportFormat.Sent())
	domain.Set(&changes, "priority", &task.Priority, in.Priority)
	domain.Set(&changes, "points", &task.Points, in.Points)
	if in.Labels.Sent() != nil {
		task.Labels = append([]string{}, task.Labels...) // so that none and an empty list compare equal
		domain.Set(&changes, "labels", &task.Labels, new(append([]string{}, domain.CleanLabels(in.Labels.Value())...)))
	}
	if in.Reviewers.Sent() != nil {
		if err := nameReviewers(ctx, c, task, &changes, in.Reviewers.Value()); err != nil {
			return nil, err
		}
	}
	if err := in.Apply(&changes, &task.Dates); err != nil || in.CollectionID.Sent() == nil {
		return changes, err
	}
	if task.ParentNumber == 0 {
		domain.Set(&changes, "collectionId", &task.CollectionID, in.CollectionID.Sent())
		return changes, checkCollection(c, task.CollectionID)
	}
	if err := c.Store.Load(ctx, cards.Above(task)); err != nil {
		return nil, err
	}
	if id, _ := cards.CollectionOf(c.Store, task); id != in.CollectionID.Value() {
		return nil, domain.ErrInvalid.At("body.collectionId", "a subtask is in its parent's collection; move the parent")
	}
	return changes, nil
}

func remove(_ context.Context, c *rest.Call, _ *rest.None) (*rest.None, error) {
	task := c.Task
	c.Emit(domain.TaskDeleted, task.Key(), domain.EventData{Task: task.Ref()})
	c.Store.DeleteTask(task)
	if task.ParentNumber == 0 {
		return nil, nil
	}
	parent := store.Task(c.Scope, task.ParentNumber).In(c.Store)
	if parent == nil {
		return nil, domain.ErrNotFound // the subtask and then its parent were deleted between the two reads
	}
	back, err := parent.TakeBack(task)
	if err != nil {
		return nil, err
	}
	if len(back) > 0 {
		c.Emit(domain.TaskAssigneesMovedBack, parent.Key(), domain.EventData{Task: parent.Ref(), Users: back, Subtask: task.Number})
	}
	return nil, c.Store.SaveTask(parent)
}
