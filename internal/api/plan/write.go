package plan

import (
	"context"
	"fmt"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// NewSection describes a phase or collection to create.
type NewSection struct {
	Name        string  `json:"name" format:"line" example:"Launch"`
	Description *string `json:"description,omitempty" format:"text"`
	rest.DateFields
}

func create(ctx context.Context, c *rest.Call, in *NewSection) (*Section, error) {
	parent := c.Place() // a phase, or the project, which has no id
	section := &domain.Section{
		Scope: c.Scope, Record: domain.NewRecord(c.Now), ID: domain.NewID(), PhaseID: parent.ID,
		Name: in.Name, Description: in.Description, Owner: c.User.Person,
	}
	if err := in.Apply(new(domain.Changes), &section.Dates); err != nil {
		return nil, err
	}
	if err := rules.AddChild(ctx, c.Store, section.Node()); err != nil {
		return nil, err
	}
	store.Sections.Put(c.Store, section)
	emit(c, section, domain.PhaseCreated, domain.CollectionCreated, nil)
	c.CreatedAt(fmt.Sprintf("/v1/orgs/%s/projects/%s/%ss/%s", c.Scope.Org, c.Scope.Project, section.Node().Place.Level, section.ID))
	return show(c, section), nil
}

// SectionPatch edits a phase or collection.
type SectionPatch struct {
	Name        *string                 `json:"name,omitempty" format:"line" example:"Launch"`
	Description rest.Clearable[*string] `json:"description,omitzero" format:"text"`
	rest.DateFields
}

func update(ctx context.Context, c *rest.Call, in *SectionPatch) (*Section, error) {
	section, oldDates := c.Section, c.Section.Dates
	var changes domain.Changes
	domain.Set(&changes, "name", &section.Name, in.Name)
	domain.Set(&changes, "description", &section.Description, in.Description.Sent())
	if err := in.Apply(&changes, &section.Dates); err != nil {
		return nil, err
	}
	if len(changes) == 0 {
		return show(c, section), nil
	}
	if err := rules.ChangeDates(ctx, c.Store, section.Node(), oldDates); err != nil {
		return nil, err
	}
	return save(c, domain.PhaseUpdated, domain.CollectionUpdated, changes), nil
}

func complete(_ context.Context, c *rest.Call, _ *rest.None) (*Section, error) {
	c.Section.CompletedAt = &c.Now
	c.Store.CountDone(c.Section.Node())
	return save(c, domain.PhaseCompleted, domain.CollectionCompleted, nil), nil
}

func reopen(_ context.Context, c *rest.Call, _ *rest.None) (*Section, error) {
	c.Section.CompletedAt = nil
	c.Store.CountOpen(c.Section.Node())
	return save(c, domain.PhaseReopened, domain.CollectionReopened, nil), nil
}

func remove(_ context.Context, c *rest.Call, _ *rest.None) (*rest.None, error) {
	store.Sections.Delete(c.Store, c.Section)
	c.Store.RemoveChild(c.Section.Node())
	emit(c, c.Section, domain.PhaseDeleted, domain.CollectionDeleted, nil)
	return nil, nil
}

func save(c *rest.Call, ofPhase, ofCollection domain.EventType, changes domain.Changes) *Section {
	c.Section.Touch(c.Now)
	store.Sections.Put(c.Store, c.Section)
	emit(c, c.Section, ofPhase, ofCollection, changes)
	return show(c, c.Section)
}

func emit(c *rest.Call, section *domain.Section, ofPhase, ofCollection domain.EventType, changes domain.Changes) {
	kind := ofPhase
	if section.PhaseID != "" {
		kind = ofCollection
	}
	c.Emit(kind, section.ID, domain.EventData{Name: section.Name, Changes: changes})
}
