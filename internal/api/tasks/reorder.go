package tasks

import (
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// prefetchDrop fetches the card to follow, and what comes after it if it was never dragged itself.
func prefetchDrop(c *rest.Call, in *Move) store.Source {
	switch after := in.After.Sent(); {
	case after == nil:
		return nil
	case *after == nil:
		return store.Sources{store.PositionLocks.Of(&c.Scope), store.DraggedAfter(c.Scope, "")}
	default:
		return store.Sources{store.PositionLocks.Of(&c.Scope), store.Task(c.Scope, **after), store.DraggedAfter(c.Scope, domain.DefaultPosition(**after))}
	}
}

// reorder moves a card within its column. That is no edit, so the version stays and nobody is told.
func reorder(ctx context.Context, c *rest.Call, column domain.Column, after *int) (*Task, error) {
	if err := c.Check(ctx, access.ReorderTask); err != nil {
		return nil, err
	}
	moved, err := drop(ctx, c, column, after)
	if err == nil && moved {
		c.Emit(domain.ProjectCardsReordered, c.Scope.Project, domain.EventData{Numbers: []int{c.Task.Number}})
		err = c.Store.SaveTask(c.Task)
	}
	if err != nil {
		return nil, err
	}
	return get(ctx, c, nil)
}

// drop gives the task the position after a card of a column, or with none the first, and reports
// whether that is a new one. The caller saves the task.
func drop(ctx context.Context, c *rest.Call, column domain.Column, after *int) (bool, error) {
	var follows domain.Position
	if after != nil {
		other := store.Task(c.Scope, *after).In(c.Store)
		if other == nil || other == c.Task || !c.SeesTask(*after) || c.Project.Workflow.ColumnOf(other) != column {
			return false, domain.ErrInvalid.At("body.after", "is not another card of the column “"+column.Name+"”; to change columns, send columnId too")
		}
		if follows = other.Position(); other.DraggedTo != "" {
			c.Store.GuardTask(other) // it may have been read just before it was respaced
		}
	}
	next, _, err := store.DraggedAfter(c.Scope, follows).Page(ctx, c.Store, store.Pick[store.Dragged]{})
	if err != nil {
		return false, err
	}
	var dragged domain.Position
	if len(next) > 0 {
		dragged = next[0].Position
		c.Store.GuardDragged(next[0]) // likewise
	}
	position := domain.PositionAfter(follows, dragged)
	switch {
	case dragged != "" && dragged == c.Task.DraggedTo && dragged < domain.NextDefault(follows):
		return false, nil
	case len(position) > domain.MaxPosition:
		return false, domain.ErrBusy.After(time.Minute) // only if the worker that respaces has stopped
	}
	c.Task.DraggedTo = position
	store.PositionLocks.Put(c.Store, &c.Scope)
	return true, nil
}
