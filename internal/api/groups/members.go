package groups

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/store"
)

// NewGroupMembers names people to add to a group.
type NewGroupMembers struct {
	Members []string `json:"members" format:"person" minItems:"1" maxItems:"25"`
}

// prefetchMembers begins the lookup of the people.
func prefetchMembers(c *rest.Call, in *NewGroupMembers) store.Source {
	return store.Lookup(c.Scope, in.Members...)
}

func addMembers(ctx context.Context, c *rest.Call, in *NewGroupMembers) (*Group, error) {
	added, err := add(ctx, c, c.Group, in.Members)
	if err != nil {
		return nil, err
	}
	if len(added) > 0 {
		save(c, domain.GroupMembersAdded, domain.EventData{Users: added})
	}
	return show(c, c.Group), nil
}

// add returns those who were not in the group yet.
func add(ctx context.Context, c *rest.Call, group *domain.Group, names []string) ([]domain.Person, error) {
	found, err := people.InOrg(ctx, c, "body.members", names...)
	if err != nil {
		return nil, err
	}
	members := make([]*domain.Member, len(found))
	for i, person := range found {
		members[i] = person.Member
	}
	return group.Add(members)
}

func removeMember(_ context.Context, c *rest.Call, _ *rest.None) (*rest.None, error) {
	c.Group.Remove(c.Other.User.ID)
	save(c, domain.GroupMemberRemoved, domain.EventData{Users: []domain.Person{c.Other.User.Person}})
	return nil, nil
}

func listAssignable(ctx context.Context, c *rest.Call, in *rest.Paging) (*rest.Page[people.Member], error) {
	page, err := rest.PageOf(c, *in, c.Group.People(), func(person domain.Person) string { return person.Username })
	if err != nil {
		return nil, err
	}
	assignable, err := people.Assignable(ctx, c, c.Group, page.Items)
	members := make([]people.Member, len(assignable))
	for i, person := range assignable {
		members[i] = *people.Show(c.Facts, person.Member)
	}
	return &rest.Page[people.Member]{Items: members, NextCursor: page.NextCursor}, err
}
