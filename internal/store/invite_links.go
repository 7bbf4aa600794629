package store

import (
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// InviteLinks lead from the hashes of mailed tokens to their invites.
var InviteLinks = &Kind[domain.InviteLink]{name: "invite-link", bookkeeping: true, place: func(l *domain.InviteLink) table.Item {
	return indexedForErasure(domain.Scope{Org: l.Org}, table.Item{Key: single("LINK", l.Hash)})
}}

// InviteLink names the link of a token.
func InviteLink(token string) Ref[domain.InviteLink] {
	return InviteLinks.at(single("LINK", domain.Hash(token)))
}

// InviteLinksOf lists the links of all of an organization's invites.
func InviteLinksOf(org string) List[domain.InviteLink] {
	return InviteLinks.list(table.Query{Index: table.Lists, PK: orgPK(org, "TRACES"), Prefix: prefix("LINK")})
}
