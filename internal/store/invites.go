package store

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Invites are the organizations' invites.
var Invites = &Kind[domain.Invite]{name: "invite", place: func(i *domain.Invite) table.Item {
	item := table.Item{Key: inviteKey(i.Org, i.ID)}
	if i.Outcome == "" {
		item.Lists = table.Key{PK: invitesToPK(i.Email), SK: i.ID}
	}
	return item
}}

func inviteKey(org, id string) table.Key { return table.Key{PK: orgPK(org), SK: join("INVITE", id)} }
func invitesToPK(email string) string    { return join("EMAIL", domain.Hash(email), "INVITES") }

// Invite names an invite.
func Invite(org, id string) Ref[domain.Invite] { return Invites.at(inviteKey(org, id)) }

// InvitesOf lists an organization's invites, newest first.
func InvitesOf(org string) List[domain.Invite] {
	return Invites.list(table.Query{PK: orgPK(org), Prefix: prefix("INVITE"), Descending: true})
}

// InvitesTo lists the invites to an address that nobody accepted or revoked by hand.
func InvitesTo(email string) List[domain.Invite] {
	return Invites.list(table.Query{Index: table.Lists, PK: invitesToPK(email)})
}

// InviteDependencies is what an invite's status depends on.
func InviteDependencies(invite *domain.Invite) Source {
	return Sources{Org(invite.Org), User(invite.Sender.ID)}
}

// InvitePointer points from an address to the one invite that can be pending for it.
type InvitePointer struct {
	Org      string `json:"org"`
	Email    string `json:"email"`
	InviteID string `json:"inviteId"`
}

var latestInvites = &Kind[InvitePointer]{name: "invited", place: func(l *InvitePointer) table.Item {
	return table.Item{Key: invitedKey(l.Org, l.Email)}
}}

func invitedKey(org, email string) table.Key {
	return table.Key{PK: orgPK(org), SK: join("INVITED", domain.Hash(email))}
}

// Invited names the pointer for an address.
func Invited(org, email string) Ref[InvitePointer] { return latestInvites.at(invitedKey(org, email)) }

// LatestInvite returns the one invite that can be pending for an address, or nil.
func (s *Session) LatestInvite(ctx context.Context, org, email string) (*domain.Invite, error) {
	pointer, err := Invited(org, email).Get(ctx, s)
	if pointer == nil {
		return nil, err
	}
	return Invite(org, pointer.InviteID).Get(ctx, s)
}

// SendInvite stages an invite as the latest to its address. Invited and Email must have been
// loaded, and so must the Member of whoever has that email. The commit fails if another invite has
// been sent since, or the person has joined.
func (s *Session) SendInvite(invite *domain.Invite) {
	Invites.Put(s, invite)
	latestInvites.Put(s, &InvitePointer{Org: invite.Org, Email: invite.Email, InviteID: invite.ID})
	if reservation := Email(invite.Email).In(s); reservation != nil {
		s.requireUnchanged(memberKey(invite.Org, reservation.ID), nil)
	} else {
		s.requireUnchanged(emailKey(invite.Email), nil)
	}
}

// GuardLatestInvite makes the commit fail if an address has been invited since
// LatestInvite was called for it.
func (s *Session) GuardLatestInvite(org, email string) {
	s.requireUnchanged(invitedKey(org, email), nil)
}

// InviteLinks lead from the hashes of mailed tokens to their invites.
var InviteLinks = &Kind[domain.InviteLink]{name: "invite-link", bookkeeping: true, place: func(l *domain.InviteLink) table.Item {
	return indexedForErasure(domain.Scope{Org: l.Org}, table.Item{Key: single("LINK", l.Hash)})
}}

// InviteLink names the link of a token.
func InviteLink(token string) Ref[domain.InviteLink] {
	return InviteLinks.at(single("LINK", domain.Hash(token)))
}
