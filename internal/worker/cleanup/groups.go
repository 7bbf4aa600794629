package cleanup

import (
	"context"
	"errors"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

func (c cleaner) groups(ctx context.Context, userID string) error {
	return worker.Each(ctx, c.Deps, store.GroupsOf(c.scope.Org), func(group *domain.Group) error {
		var err error
		if group.Admin.ID == userID {
			err = c.groupAdmin(ctx, group.ID)
		}
		if memberIndex(group, userID) < 0 {
			return err
		}
		return errors.Join(err, c.groupMember(ctx, group.ID, userID))
	})
}

// groupMembers removes those of a group's new members who have left the organization since they were added.
func (c cleaner) groupMembers(ctx context.Context, groupID string, people []domain.Person) error {
	s := c.Store.Begin()
	sources := store.Sources{store.Group(c.scope.Org, groupID)}
	for _, person := range people {
		sources = append(sources, store.Member(c.scope.Org, person.ID))
	}
	if err := s.Load(ctx, sources); err != nil {
		return err
	}
	group := store.Group(c.scope.Org, groupID).In(s)
	return c.forEach(ctx, people, func(c cleaner, ctx context.Context, userID string) error {
		if group == nil || group.Has(store.Member(c.scope.Org, userID).In(s)) {
			return nil
		}
		return c.groupMember(ctx, groupID, userID)
	})
}

// groupMember takes a person out of a group, if the membership of the organization under which they
// were added has ended.
func (c cleaner) groupMember(ctx context.Context, groupID, userID string) error {
	return repair(ctx, c, store.Group(c.scope.Org, groupID), func(s *store.Session, group *domain.Group) error {
		member, err := store.Member(c.scope.Org, userID).Get(ctx, s)
		i := memberIndex(group, userID)
		if err != nil || i < 0 || group.Has(member) {
			return err
		}
		person := group.Members[i].Person
		group.Remove(userID)
		group.Touch(s.Now)
		store.Groups.Put(s, group)
		s.Emit(c.scope, domain.GroupMemberRemoved, nil, group.ID, domain.EventData{Name: group.Name, Users: []domain.Person{person}})
		return nil
	})
}

func memberIndex(group *domain.Group, userID string) int {
	return slices.IndexFunc(group.Members, func(m domain.GroupMember) bool { return m.ID == userID })
}

// groupAdmin passes a group to an owner of the organization, if its admin has left.
func (c cleaner) groupAdmin(ctx context.Context, groupID string) error {
	return repair(ctx, c, store.Group(c.scope.Org, groupID), func(s *store.Session, group *domain.Group) error {
		admin, err := store.Member(c.scope.Org, group.Admin.ID).Get(ctx, s)
		if err != nil || group.RunBy(admin) {
			return err
		}
		successor, err := rules.Successor(ctx, s, store.Org(c.scope.Org).In(s).Owners(), c.scope)
		if err != nil {
			return err
		}
		changes := domain.OwnerChange("admin", group.Admin.Person, successor.User)
		group.Admin = successor.InGroup()
		group.Touch(s.Now)
		store.Groups.Put(s, group)
		store.Members.Guard(s, successor) // they may be leaving too
		s.Emit(c.scope, domain.GroupUpdated, nil, group.ID, domain.EventData{Name: group.Name, Changes: changes})
		return nil
	})
}
