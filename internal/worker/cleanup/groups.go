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

func (t cleaner) groups(ctx context.Context, userID string) error {
	return worker.Each(ctx, t.Deps, store.GroupsOf(t.scope.Org), func(group *domain.Group) error {
		var err error
		if group.Admin.ID == userID {
			err = t.groupAdmin(ctx, group.ID)
		}
		if placeIn(group, userID) < 0 {
			return err
		}
		return errors.Join(err, t.groupMember(ctx, group.ID, userID))
	})
}

// groupMembers looks closer at those of a group's new members who are not, or
// not in the same stay, in the organization.
func (t cleaner) groupMembers(ctx context.Context, groupID string, people []domain.Person) error {
	s := t.Store.Begin()
	sources := store.Sources{store.Group(t.scope.Org, groupID)}
	for _, person := range people {
		sources = append(sources, store.Member(t.scope.Org, person.ID))
	}
	if err := s.Load(ctx, sources); err != nil {
		return err
	}
	group := store.Group(t.scope.Org, groupID).In(s)
	return t.forEach(ctx, people, func(t cleaner, ctx context.Context, userID string) error {
		if group == nil || group.Has(store.Member(t.scope.Org, userID).In(s)) {
			return nil
		}
		return t.groupMember(ctx, groupID, userID)
	})
}

// groupMember takes a person out of a group, if their place is from an ended stay.
func (t cleaner) groupMember(ctx context.Context, groupID, userID string) error {
	return repair(ctx, t, store.Group(t.scope.Org, groupID), func(s *store.Session, group *domain.Group) error {
		member, err := store.Member(t.scope.Org, userID).Get(ctx, s)
		place := placeIn(group, userID)
		if err != nil || place < 0 || group.Has(member) {
			return err
		}
		person := group.Members[place].Person
		group.Remove(userID)
		group.Touch(s.Now)
		store.Groups.Put(s, group)
		s.Emit(t.scope, domain.GroupMemberRemoved, nil, group.ID, domain.EventData{Name: group.Name, Users: []domain.Person{person}})
		return nil
	})
}

func placeIn(group *domain.Group, userID string) int {
	return slices.IndexFunc(group.Members, func(m domain.GroupMember) bool { return m.ID == userID })
}

// groupAdmin passes a group to an owner of the organization, if its admin has left.
func (t cleaner) groupAdmin(ctx context.Context, groupID string) error {
	return repair(ctx, t, store.Group(t.scope.Org, groupID), func(s *store.Session, group *domain.Group) error {
		admin, err := store.Member(t.scope.Org, group.Admin.ID).Get(ctx, s)
		if err != nil || group.RunBy(admin) {
			return err
		}
		successor, err := rules.Successor(ctx, s, store.Org(t.scope.Org).In(s).Owners(), t.scope)
		if err != nil {
			return err
		}
		changes := domain.OwnerChange("admin", group.Admin.Person, successor.User)
		group.Admin = successor.InGroup()
		group.Touch(s.Now)
		store.Groups.Put(s, group)
		store.Members.Guard(s, successor) // they may be leaving too
		s.Emit(t.scope, domain.GroupUpdated, nil, group.ID, domain.EventData{Name: group.Name, Changes: changes})
		return nil
	})
}
