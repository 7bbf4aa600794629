package store

import (
	"context"
	"errors"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Orgs are the organizations. An erased one stays, to reserve its slug.
var Orgs = &Kind[domain.Org]{
	name: "org",
	place: func(o *domain.Org) table.Item {
		item := erasable(o.Deletion, orgErasureTimer, orgKey(o.Slug))
		if !o.Deleted() {
			item.Cards = table.Key{PK: "ORGS", SK: o.Slug}
		}
		return item
	},
	counts: func(o *domain.Org, counts table.Counts) { o.Webhooks = counts[webhookCount] },
}

func orgKey(slug string) table.Key { return table.Key{PK: orgPK(slug), SK: "ORG"} }

func erasable(d domain.Deletion, erasure timer, key table.Key) table.Item {
	item := table.Item{Key: key}
	if d.DeletedAt != nil && !d.Erased {
		item.Due = erasure.at(d.DeletedAt.Add(domain.RestoreWindow), key)
	}
	return item
}

// Org names an organization.
func Org(slug string) Ref[domain.Org] { return Orgs.at(orgKey(slug)) }

// AllOrgs lists the organizations that are not deleted, by slug.
func AllOrgs() List[domain.Org] { return Orgs.list(table.Query{Index: table.Cards, PK: "ORGS"}) }

// OrgsToErase lists the organizations that can no longer be restored.
func OrgsToErase(now time.Time) List[domain.Org] { return due(Orgs, orgErasureTimer, now) }

// Members are the organizations' memberships, those of API keys among them.
var Members = &Kind[domain.Member]{name: "member", place: func(m *domain.Member) table.Item {
	return table.Item{
		Key:   memberKey(m.Org, m.User.ID),
		Lists: table.Key{PK: userPK(m.User.ID, "ORGS"), SK: m.Org},
		Cards: table.Key{PK: orgPK(m.Org, "MEMBERS"), SK: m.User.Username},
	}
}}

func memberKey(org, userID string) table.Key {
	return table.Key{PK: orgPK(org), SK: join("MEMBER", escaped(userID))}
}

// Member names a person's membership of an organization.
func Member(org, userID string) Ref[domain.Member] { return Members.at(memberKey(org, userID)) }

// MembersByName lists an organization's members whose username has a prefix.
func MembersByName(org, usernamePrefix string) List[domain.Member] {
	return Members.list(table.Query{Index: table.Cards, PK: orgPK(org, "MEMBERS"), Prefix: usernamePrefix})
}

// MembersOf lists an organization's members, consistently and in no useful order.
func MembersOf(org string) List[domain.Member] {
	return Members.list(table.Query{PK: orgPK(org), Prefix: prefix("MEMBER")})
}

// OrgMembershipsOf lists a person's memberships by slug, and loads each organization.
func OrgMembershipsOf(userID string) List[domain.Member] {
	list := Members.list(table.Query{Index: table.Lists, PK: userPK(userID, "ORGS")})
	list.with = func(item *table.Item) Source { return Org(item.Lists.SK) }
	return list
}

// SaveMember stages a new or changed membership, and keeps the organization's
// staff in step with it.
func (s *Session) SaveMember(org *domain.Org, member *domain.Member) error {
	Members.Put(s, member)
	return s.appoint(org, member, member.Role)
}

// RemoveMember ends a membership, and with it every right that names it.
func (s *Session) RemoveMember(org *domain.Org, member *domain.Member) error {
	Members.Delete(s, member)
	s.DepartOrg(org, member.User.ID)
	return s.appoint(org, member, "")
}

func (s *Session) appoint(org *domain.Org, member *domain.Member, role domain.OrgRole) error {
	if member.Key != nil {
		return nil
	}
	old, err := Members.before(s, member)
	if err != nil {
		return err
	}
	concerned, err := org.UpdateAdmins(member.User, role)
	if concerned {
		Orgs.Put(s, org)
	} else if old != nil && old.Role.AtLeast(domain.OrgAdmin) {
		Orgs.Guard(s, org) // the read showed half of their promotion, so it must be made again
	}
	return err
}

// KeyIsOn reports whether the API key of a service account may act.
func (s *Session) KeyIsOn(ctx context.Context, org, userID string) (bool, error) {
	if err := s.Load(ctx, Org(org), Member(org, userID)); err != nil {
		return false, err
	}
	home, member := Org(org).In(s), Member(org, userID).In(s)
	return home != nil && member != nil && member.Key != nil && member.Key.On(home), nil
}

// Heir returns which of an organization's owners stands in for people who have
// left: the first, passing over those who may only read while there is another.
// It loads their standing in the scope.
func (s *Session) Heir(ctx context.Context, owners []domain.Person, scope domain.Scope) (*domain.Member, error) {
	var successor *domain.Member
	for _, person := range owners {
		if err := s.Load(ctx, FactsOf(person.ID, scope)); err != nil {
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
		return nil, errors.New("store: the organization's owners changed while they were read")
	}
	return successor, nil
}
