package store

import (
	"cmp"
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Invites are the organizations' invites.
var Invites = &Kind[domain.Invite]{name: "invite", place: func(i *domain.Invite) table.Item {
	item := table.Item{Key: inviteKey(i.Org, i.ID)}
	if i.Email != domain.ErasedEmail {
		item.Lists = table.Key{PK: invitesToPK(domain.Hash(i.Email), i.Outcome == ""), SK: i.ID}
	}
	return item
}}

func inviteKey(org, id string) table.Key { return table.Key{PK: orgPK(org), SK: join("INVITE", id)} }

func invitesToPK(emailHash string, open bool) string {
	if open {
		return join("EMAIL", emailHash, "INVITES")
	}
	return join("EMAIL", emailHash, "PAST-INVITES")
}

// Invite names an invite.
func Invite(org, id string) Ref[domain.Invite] { return Invites.at(inviteKey(org, id)) }

// InvitesOf lists an organization's invites, newest first.
func InvitesOf(org string) List[domain.Invite] {
	return Invites.list(table.Query{PK: orgPK(org), Prefix: prefix("INVITE"), Descending: true})
}

// InvitesTo lists the invites to an address that nobody accepted or revoked by hand.
func InvitesTo(email string) List[domain.Invite] {
	list := Invites.list()
	for _, spelling := range domain.EmailSpellings(email) {
		list.queries = append(list.queries, table.Query{Index: table.Lists, PK: invitesToPK(domain.Hash(spelling), true)})
	}
	return list
}

// AllInvitesTo lists every invite to the spelling of an address that has a domain.Hash.
func AllInvitesTo(emailHash string) List[domain.Invite] {
	return Invites.list(
		table.Query{Index: table.Lists, PK: invitesToPK(emailHash, true)},
		table.Query{Index: table.Lists, PK: invitesToPK(emailHash, false)},
	)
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

// Invited names the pointer for an address, under each of its spellings.
func Invited(org, email string) (refs Refs[InvitePointer]) {
	for _, spelling := range domain.EmailSpellings(email) {
		refs = append(refs, latestInvites.at(invitedKey(org, spelling)))
	}
	return refs
}

// InviteReplaced reports whether an invite's address has had another since. Invited must have been loaded.
func (s *Session) InviteReplaced(invite *domain.Invite) bool {
	pointer := Invited(invite.Org, invite.Email).In(s)
	return pointer != nil && pointer.InviteID != invite.ID
}

// LatestInvite returns the one invite that can be pending for an address, or nil. Release 1 may have
// stored one for each spelling, and then it is the open one that was sent last.
func (s *Session) LatestInvite(ctx context.Context, org, email string) (latest *domain.Invite, err error) {
	pointers := Invited(org, email)
	if err := s.Load(ctx, pointers); err != nil {
		return nil, err
	}
	for _, ref := range pointers {
		if ref.In(s) == nil {
			continue
		}
		invite, err := Invite(org, ref.In(s).InviteID).Get(ctx, s)
		if err != nil {
			return nil, err
		}
		if invite != nil && (latest == nil || latest.Outcome != "" || (invite.Outcome == "" && invite.ExpiresAt.After(latest.ExpiresAt))) {
			latest = invite
		}
	}
	return latest, nil
}

// SendInvite stages an invite as the latest to its address. Invited and Email must have been
// loaded, and so must the Member of whoever has that email. The commit fails if another invite has
// been sent since, or the person has joined.
func (s *Session) SendInvite(invite *domain.Invite) {
	Invites.Put(s, invite)
	latestInvites.Put(s, &InvitePointer{Org: invite.Org, Email: invite.Email, InviteID: invite.ID})
	s.GuardLatestInvite(invite.Org, invite.Email)
	if reservation := Email(invite.Email).In(s); reservation != nil {
		s.requireUnchanged(memberKey(invite.Org, reservation.ID), nil)
	} else {
		s.requireUnchanged(Email(invite.Email)[0].key, nil)
	}
}

// GuardLatestInvite makes the commit fail if an address has been invited since
// LatestInvite was called for it.
func (s *Session) GuardLatestInvite(org, email string) {
	s.requireUnchanged(Invited(org, email)[0].key, nil)
}

// EraseInvitedAddress stages a loaded invite without its address, and revoked unless it was accepted.
func (s *Session) EraseInvitedAddress(ctx context.Context, invite *domain.Invite) error {
	pointer, err := latestInvites.at(invitedKey(invite.Org, invite.Email)).Get(ctx, s)
	if pointer != nil && pointer.InviteID == invite.ID {
		latestInvites.Delete(s, pointer)
	}
	invite.Email, invite.Outcome = domain.ErasedEmail, cmp.Or(invite.Outcome, domain.InviteIsRevoked)
	Invites.Put(s, invite)
	return err
}

// IndexInvite stages a loaded invite if AllInvitesTo would miss it, as it would one that release 1
// closed, and reports whether it did.
func (s *Session) IndexInvite(invite *domain.Invite) bool {
	item := Invites.place(invite)
	if s.known[item.Key].stored.Lists == item.Lists {
		return false
	}
	Invites.Put(s, invite)
	return true
}
