package store

import (
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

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

// MemberAsRead returns a membership as it was before the session changed it, or nil if it is new.
func (s *Session) MemberAsRead(member *domain.Member) (*domain.Member, error) {
	return Members.before(s, member)
}

var formerMembers = &Kind[domain.FormerMember]{name: "former-member", bookkeeping: true, place: func(m *domain.FormerMember) table.Item {
	return table.Item{Key: table.Key{PK: orgPK(m.Org), SK: join("FORMER", m.User.Username)}}
}}

// FormerMember names the record of someone's leaving.
func FormerMember(org string, user domain.Person) Ref[domain.FormerMember] {
	return formerMembers.Of(&domain.FormerMember{Org: org, User: user})
}

// FormerMembersOf lists everyone who has ever left an organization, by username.
func FormerMembersOf(org string) List[domain.FormerMember] {
	return formerMembers.list(table.Query{PK: orgPK(org), Prefix: prefix("FORMER")})
}

// NoteLeaving stages the record of a membership that has ended. If the earlier one was loaded, it
// must not have changed since.
func (s *Session) NoteLeaving(former *domain.FormerMember) {
	if key := formerMembers.place(former).Key; s.known[key] != nil {
		s.requireUnchanged(key, nil)
	}
	formerMembers.stage(s, former)
}
