package plan

import (
	"context"
	"slices"
	"time"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// Section is a phase of a project, or a collection within a phase.
type Section struct {
	ID          string  `json:"id" format:"uuid"`
	PhaseID     *string `json:"phaseId" format:"uuid" doc:"A collection's phase. Null for a phase."`
	Name        string  `json:"name" example:"Launch"`
	Description *string `json:"description" format:"text"`
	rest.Dates
	CompletedAt *time.Time       `json:"completedAt"`
	Owner       domain.Person    `json:"owner"`
	Progress    *domain.Progress `json:"progress" doc:"Of the tasks and subtasks in it that the caller sees. It may lag a moment. Null only while a project from release 1 is being indexed."`
	domain.Record
	AllowedActions []string `json:"allowedActions" example:"update,complete"`
}

// Actions returns all that AllowedActions can hold.
func (Section) Actions() access.Actions { return slices.Concat(access.OnPhase, access.OnCollection) }

// prefetchCounts is for every route that answers with the phase or collection in its path.
func prefetchCounts[In any](c *rest.Call, _ *In) store.Source {
	return store.TaskCountsIn(c.Scope, c.Place())
}

// progress is nil for a guest, who has one of their own.
func progress(c *rest.Call, section *domain.Section) *domain.Progress {
	switch {
	case c.Guest():
		return nil
	case section.Children == 0:
		return &domain.Progress{}
	case c.Project.Indexed:
		return new(domain.Value(store.TaskCountsIn(c.Scope, section.Node().Place).In(c.Store)).Progress())
	default:
		return nil
	}
}

func show(c *rest.Call, section *domain.Section) *Section {
	f, actions := *c.Facts, access.OnPhase
	f.Section, f.Parent = section, c.Store.Above(section.Node())
	if section.PhaseID != "" {
		actions = access.OnCollection
	}
	return &Section{
		ID: section.ID, PhaseID: domain.Optional(section.PhaseID), Name: section.Name, Description: section.Description,
		Dates: rest.ShowDates(section.Dates), CompletedAt: section.CompletedAt, Owner: section.Owner, Progress: progress(c, section),
		Record: section.Record, AllowedActions: actions.Allowed(&f),
	}
}

func get(ctx context.Context, c *rest.Call, _ *rest.None) (*Section, error) {
	if err := c.Store.Load(ctx, store.Above(c.Section.Node())); err != nil {
		return nil, err
	}
	shown := show(c, c.Section)
	if !c.Guest() {
		return shown, nil
	}
	work, err := guestWorkOf(ctx, c)
	shown.Progress = new(work.progress[c.Section.ID])
	return shown, err
}

func list(c *rest.Call, _ *rest.Paging) rest.Listing[domain.Section, Section] {
	level := domain.CollectionLevel
	if c.Place() == domain.Root {
		level = domain.PhaseLevel
	}
	return listing(c, store.SectionsIn(c.Scope, c.Place()), level)
}

func listAllCollections(c *rest.Call, _ *rest.Paging) rest.Listing[domain.Section, Section] {
	all := listing(c, store.CollectionsOf(c.Scope), domain.CollectionLevel)
	all.Then = func(collection *domain.Section) store.Source {
		return store.Sources{store.Above(collection.Node()), store.TaskCountsIn(c.Scope, collection.Node().Place)}
	}
	return all
}

// listing shows a guest only the phases or collections that hold their work.
func listing(c *rest.Call, from store.List[domain.Section], level domain.Level) rest.Listing[domain.Section, Section] {
	var work guestWork
	return rest.Listing[domain.Section, Section]{
		From: from,
		Narrow: func(ctx context.Context, all store.List[domain.Section]) (_ store.List[domain.Section], err error) {
			if !c.Guest() {
				return all, nil
			}
			if work, err = guestWorkOf(ctx, c); err != nil || level == domain.CollectionLevel {
				return all.Among(work.collections), err
			}
			phases, err := work.phases(ctx, c)
			return all.Among(phases), err
		},
		Show: func(section *domain.Section) *Section {
			shown := show(c, section)
			if c.Guest() {
				shown.Progress = new(work.progress[section.ID])
			}
			return shown
		},
	}
}
