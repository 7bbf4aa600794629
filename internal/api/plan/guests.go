package plan

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// guestWork is the collections that hold the tasks a guest sees, and their progress.
type guestWork struct {
	collections []*domain.Section
	progress    map[string]domain.Progress // by the id of a phase or collection
}

func guestWorkOf(ctx context.Context, c *rest.Call) (guestWork, error) {
	work := guestWork{progress: map[string]domain.Progress{}}
	tasks, err := c.Store.TasksByNumber(ctx, c.Scope, c.GuestTaskNumbers())
	if err != nil {
		return work, err
	}
	collections, err := c.Store.CollectionsOver(ctx, tasks)
	for _, task := range tasks {
		collection := collections[task.Number]
		if collection == nil {
			continue
		}
		if !slices.Contains(work.collections, collection) {
			work.collections = append(work.collections, collection)
		}
		for _, id := range []string{collection.ID, collection.PhaseID} {
			progress := work.progress[id]
			progress.Add(task.Status == domain.Done)
			work.progress[id] = progress
		}
	}
	return work, err
}

func (w guestWork) phases(ctx context.Context, c *rest.Call) (phases []*domain.Section, err error) {
	phaseOf := func(collection *domain.Section) store.Ref[domain.Section] {
		return store.Phase(c.Scope, collection.PhaseID)
	}
	if err := c.Store.Load(ctx, store.ForEach(w.collections, func(collection *domain.Section) store.Source { return phaseOf(collection) })); err != nil {
		return nil, err
	}
	for _, collection := range w.collections {
		if phase := phaseOf(collection).In(c.Store); phase != nil && !slices.Contains(phases, phase) {
			phases = append(phases, phase)
		}
	}
	return phases, nil
}
