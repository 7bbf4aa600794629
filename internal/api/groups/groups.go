package groups

import (
	"context"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// Group is a named set of an organization's members.
type Group struct {
	ID      string          `json:"id" format:"uuid"`
	Name    string          `json:"name" example:"Design"`
	Active  bool            `json:"active" example:"true" doc:"Only an active group can be assigned."`
	Admin   domain.Person   `json:"admin"`
	Members []domain.Person `json:"members"`
	domain.Record
	AllowedActions []string `json:"allowedActions" example:"update,addMember"`
}

// Actions returns all that AllowedActions can hold.
func (Group) Actions() access.Actions { return access.OnGroup }

func show(c *rest.Call, group *domain.Group) *Group {
	f := *c.Facts
	f.Group = group
	return &Group{
		ID: group.ID, Name: group.Name, Active: group.Active, Admin: group.Admin.Person, Members: group.People(),
		Record: group.Record, AllowedActions: access.OnGroup.Allowed(&f),
	}
}

// NewGroup describes a group to create.
type NewGroup struct {
	Name    string   `json:"name" format:"line" example:"Design"`
	Members []string `json:"members,omitempty" format:"person" maxItems:"25"`
}

// prefetchGroup begins the lookup of the members.
func prefetchGroup(c *rest.Call, in *NewGroup) store.Source {
	return store.Lookup(c.Scope, in.Members...)
}

func create(ctx context.Context, c *rest.Call, in *NewGroup) (*Group, error) {
	group := &domain.Group{
		Record: domain.NewRecord(c.Now), ID: domain.NewID(), Org: c.Org.Slug,
		Name: in.Name, Active: true, Admin: c.Member.InGroup(),
	}
	added, err := add(ctx, c, group, in.Members)
	if err != nil {
		return nil, err
	}
	store.Groups.Put(c.Store, group)
	c.Emit(domain.GroupCreated, group.ID, domain.EventData{Name: group.Name, Users: added})
	c.Created(group.ID)
	return show(c, group), nil
}

func list(c *rest.Call, _ *rest.Paging) rest.Listing[domain.Group, Group] {
	return rest.Listing[domain.Group, Group]{
		From: store.GroupsOf(c.Scope.Org).Search(true),
		Keep: func(group *domain.Group) bool { return c.SeesGroup(group) },
		Show: func(group *domain.Group) *Group { return show(c, group) },
	}
}

func get(_ context.Context, c *rest.Call, _ *rest.None) (*Group, error) { return show(c, c.Group), nil }

// GroupPatch edits a group.
type GroupPatch struct {
	Name   *string `json:"name,omitempty" format:"line" example:"Design"`
	Active *bool   `json:"active,omitempty"`
}

func update(_ context.Context, c *rest.Call, in *GroupPatch) (*Group, error) {
	var changes domain.Changes
	domain.Set(&changes, "name", &c.Group.Name, in.Name)
	domain.Set(&changes, "active", &c.Group.Active, in.Active)
	if len(changes) > 0 {
		save(c, domain.GroupUpdated, domain.EventData{Changes: changes})
	}
	return show(c, c.Group), nil
}

func remove(_ context.Context, c *rest.Call, _ *rest.None) (*rest.None, error) {
	store.Groups.Delete(c.Store, c.Group)
	c.Emit(domain.GroupDeleted, c.Group.ID, domain.EventData{Name: c.Group.Name, Users: c.Group.People()})
	return nil, nil
}

func save(c *rest.Call, kind domain.EventType, data domain.EventData) {
	c.Group.Touch(c.Now)
	store.Groups.Put(c.Store, c.Group)
	data.Name = c.Group.Name
	c.Emit(kind, c.Group.ID, data)
}
