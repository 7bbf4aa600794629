package tasks

import (
	"context"

	"github.com/signoff-pm/signoff/internal/cards"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

// Task is what most of the group's routes answer with.
type Task = cards.Task

func get(ctx context.Context, c *rest.Call, _ *rest.None) (*Task, error) {
	if err := c.Store.Load(ctx, cards.Above(c.Task)); err != nil {
		return nil, err
	}
	return cards.ShowTask(c.Store, c.Facts, c.Task), nil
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
	return cards.ShowTask(c.Store, c.FactsIn(c.Scope), task), nil
}
