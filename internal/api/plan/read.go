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
	CompletedAt *time.Time    `json:"completedAt"`
	Owner       domain.Person `json:"owner"`
	domain.Record
	AllowedActions []string `json:"allowedActions" example:"update,complete"`
}

// Actions returns all that AllowedActions can hold.
func (Section) Actions() access.Actions { return slices.Concat(access.OnPhase, access.OnCollection) }

func show(c *rest.Call, section *domain.Section) *Section {
	f, actions := *c.Facts, access.OnPhase
	f.Section, f.Parent = section, c.Store.Above(section.Node())
	if section.PhaseID != "" {
		actions = access.OnCollection
	}
	return &Section{
		ID: section.ID, PhaseID: domain.Optional(section.PhaseID), Name: section.Name, Description: section.Description,
		Dates: rest.ShowDates(section.Dates), CompletedAt: section.CompletedAt, Owner: section.Owner,
		Record: section.Record, AllowedActions: actions.Allowed(&f),
	}
}

func get(ctx context.Context, c *rest.Call, _ *rest.None) (*Section, error) {
	if err := c.Store.Load(ctx, store.Above(c.Section.Node())); err != nil {
		return nil, err
	}
	return show(c, c.Section), nil
}

func list(c *rest.Call, _ *rest.Paging) rest.Listing[domain.Section, Section] {
	return rest.Listing[domain.Section, Section]{
		From: store.SectionsIn(c.Scope, c.Place()),
		Narrow: func(ctx context.Context, all store.List[domain.Section]) (store.List[domain.Section], error) {
			if !c.Guest() {
				return all, nil
			}
			sections, err := guestSections(ctx, c)
			return all.Among(sections), err
		},
		Show: func(section *domain.Section) *Section { return show(c, section) },
	}
}

// guestSections returns the phases, or under a phase the collections, that hold a guest's work.
func guestSections(ctx context.Context, c *rest.Call) ([]*domain.Section, error) {
	tasks, err := c.Store.TasksByNumber(ctx, c.Scope, c.GuestTaskNumbers())
	if err != nil {
		return nil, err
	}
	collections, err := sectionsOver(ctx, c, tasks, domain.CollectionLevel)
	if err != nil || c.Section != nil {
		return collections, err
	}
	return sectionsOver(ctx, c, collections, domain.PhaseLevel)
}

// sectionsOver returns the parents of some children that are at a level, each once.
func sectionsOver[T interface{ Node() domain.Node }](ctx context.Context, c *rest.Call, children []T, level domain.Level) ([]*domain.Section, error) {
	var places []domain.Place
	for _, child := range children {
		if place := child.Node().Parent; place.Level == level && !slices.Contains(places, place) {
			places = append(places, place)
		}
	}
	if err := c.Store.Load(ctx, store.ForEach(places, func(place domain.Place) store.Source { return store.At(c.Scope, place) })); err != nil {
		return nil, err
	}
	var sections []*domain.Section
	for _, place := range places {
		if section := store.Section(c.Scope, place).In(c.Store); section != nil {
			sections = append(sections, section)
		}
	}
	return sections, nil
}
