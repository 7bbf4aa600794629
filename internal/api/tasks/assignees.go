package tasks

import (
	"context"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/cards"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// NewAssignees names whom to assign. One of the two is enough.
type NewAssignees struct {
	Users   []string `json:"users,omitempty" format:"person" maxItems:"25"`
	GroupID string   `json:"groupId,omitempty" format:"uuid" doc:"Assigns those of this group who may be assigned."`
}

// prefetchAssignees begins the lookup of the people.
func prefetchAssignees(c *rest.Call, in *NewAssignees) store.Source {
	return named(c, in.Users, in.GroupID)
}

func named(c *rest.Call, names []string, groupID string) store.Source {
	if groupID == "" {
		return store.Lookup(c.Scope, names...)
	}
	return store.Sources{store.Lookup(c.Scope, names...), store.Group(c.Scope.Org, groupID)}
}

func assign(ctx context.Context, c *rest.Call, in *NewAssignees) (*Task, error) {
	if len(in.Users) == 0 && in.GroupID == "" {
		return nil, domain.ErrInvalid.At("body.users", "must name someone, unless there is a groupId")
	}
	added, err := assignAll(ctx, c, c.Task, "body.users", in.Users, in.GroupID)
	if err != nil {
		return nil, err
	}
	if len(added) == 0 {
		return get(ctx, c, nil)
	}
	c.Task.Touch(c.Now)
	return save(ctx, c, c.Task, domain.TaskAssigned, domain.EventData{Users: added})
}

// assignAll returns those who were not assigned before.
func assignAll(ctx context.Context, c *rest.Call, task *domain.Task, location string, names []string, groupID string) ([]domain.Person, error) {
	chosen, err := people.InOrg(ctx, c, location, names...)
	if err != nil {
		return nil, err
	}
	for _, who := range chosen {
		if reason := who.Unassignable(); reason != "" {
			return nil, domain.ErrInvalid.At(location, who.User.Username+" "+reason)
		}
	}
	if groupID != "" {
		members, err := groupMembers(ctx, c, groupID)
		if err != nil {
			return nil, err
		}
		chosen = append(chosen, members...)
	}
	var added []domain.Person
	for _, who := range chosen {
		// The facts are taken again: someone who is both named and in the group may have become a
		// guest earlier in this loop.
		fresh, err := rules.Assign(c.Store, task, c.Store.Facts(who.User.ID, c.Scope))
		if err != nil {
			return nil, err
		}
		if fresh {
			added = append(added, who.User.Person)
		}
	}
	return added, nil
}

func groupMembers(ctx context.Context, c *rest.Call, id string) ([]*access.Facts, error) {
	switch group := store.Group(c.Scope.Org, id).In(c.Store); {
	case group == nil:
		return nil, domain.ErrInvalid.At("body.groupId", "is not a group of this organization")
	case !group.Active:
		return nil, domain.ErrGroupInactive
	default:
		return people.Assignable(ctx, c, group, group.People())
	}
}

func unassign(ctx context.Context, c *rest.Call, _ *rest.None) (*rest.None, error) {
	if err := rules.Unassign(ctx, c.Store, c.Project, c.Task, c.Other.User.ID, &c.User.Person); err != nil {
		return nil, err
	}
	return nil, c.Store.SaveTask(c.Task)
}

func listAssignees(_ context.Context, c *rest.Call, in *rest.Paging) (*rest.Page[cards.Assignee], error) {
	return rest.PageOf(c, *in, cards.Assignees(c.Facts, c.Task), func(row cards.Assignee) string { return row.User.Username })
}
