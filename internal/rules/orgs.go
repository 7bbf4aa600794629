package rules

import (
	"context"
	"errors"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// SaveMember stages a new or changed membership, and keeps the organization's
// list of admins in step with it.
func SaveMember(s *store.Session, org *domain.Org, member *domain.Member) error {
	store.Members.Put(s, member)
	return updateAdmins(s, org, member, member.Role)
}

// RemoveMember ends a membership, and with it every right that names it.
func RemoveMember(s *store.Session, org *domain.Org, member *domain.Member) error {
	store.Members.Delete(s, member)
	if member.Key == nil {
		s.NoteLeaving(&domain.FormerMember{Org: org.Slug, User: member.User, Role: member.Role, JoinedAt: member.CreatedAt, LeftAt: s.Now})
	}
	NoteOrgAccessChange(s, org, member.User.ID)
	return updateAdmins(s, org, member, "")
}

func updateAdmins(s *store.Session, org *domain.Org, member *domain.Member, role domain.OrgRole) error {
	if member.Key != nil {
		return nil
	}
	old, err := s.MemberAsRead(member)
	if err != nil {
		return err
	}
	concerned, err := org.UpdateAdmins(member.User, role)
	if concerned {
		store.Orgs.Put(s, org)
	} else if old != nil && old.Role.AtLeast(domain.OrgAdmin) {
		// An admin is missing from org.Admins, so the member was read after a concurrent promotion
		// and the organization before it. The guard fails the commit, which is then retried.
		store.Orgs.Guard(s, org)
	}
	return err
}

// KeyIsOn reports whether the API key of a service account may act.
func KeyIsOn(ctx context.Context, s *store.Session, slug, userID string) (bool, error) {
	if err := s.Load(ctx, store.Org(slug), store.Member(slug, userID)); err != nil {
		return false, err
	}
	org, member := store.Org(slug).In(s), store.Member(slug, userID).In(s)
	return org != nil && member != nil && member.Key != nil && member.Key.On(org), nil
}

// Successor returns the owner who takes over from someone who has left: the first of owners who is
// not read-only or, failing that, the first. It loads their facts in the scope.
func Successor(ctx context.Context, s *store.Session, owners []domain.Person, scope domain.Scope) (*domain.Member, error) {
	var successor *domain.Member
	for _, person := range owners {
		if err := s.Load(ctx, store.FactsOf(person.ID, scope)); err != nil {
			return nil, err
		}
		facts := s.Facts(person.ID, scope)
		if facts.Member != nil && !facts.Readonly() {
			return facts.Member, nil
		}
		if successor == nil {
			successor = facts.Member
		}
	}
	if successor == nil {
		return nil, errors.New("rules: the organization's owners changed while they were read")
	}
	return successor, nil
}
