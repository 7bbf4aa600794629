// Package invites serves invites: to their senders, and to whoever holds the
// mailed link.
package invites

import (
	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// Routes returns the group's routes.
func Routes() []rest.Route {
	const invites, invite = rest.OrgPath + "/invites", rest.OrgPath + "/invites/{inviteId}"
	unsendable := []*domain.Error{domain.ErrInvitePending, domain.ErrAlreadyMember, domain.ErrRateLimited}
	return rest.WithParams([]rest.Route{
		rest.Create(invites, "createInvite", "Invite an address", access.CreateInvite, create, prefetchInvite).
			Noting("The link is only ever in the mail, and lasts 7 days.").Failing(unsendable...),
		rest.List(invites, "listInvites", "List the invites, newest first", access.ReadAsHumanAdmin, list),
		rest.Get(invite, "getInvite", "Read an invite", access.ReadAsHumanAdmin, get),
		rest.Delete(invite, "revokeInvite", "Revoke an invite", access.ChangeInvite, revoke).Failing(domain.ErrTransition),
		rest.Post(invite+"/resend", "resendInvite", "Send a pending or expired invite again", access.ChangeInvite, resend).
			Noting("Makes the caller its sender, and ends the earlier links.").
			Failing(domain.ErrTransition).Failing(unsendable...),

		rest.Get("/v1/invites/{token}", "getInvitation", "Read an invite by the token in its link", access.Public, preview).
			Failing(domain.ErrInviteGone, domain.ErrRateLimited),
		rest.Post("/v1/invites/{token}/accept", "acceptInvite", "Accept an invite", access.Public, accept).
			Noting("It goes to the account that holds the invited email. If there is none, the body creates it.").
			Failing(domain.ErrInviteGone, domain.ErrUsernameTaken, domain.ErrEmailTaken, domain.ErrAlreadyMember,
				domain.ErrLimit, domain.ErrRateLimited),
	}, inviteID.Param)
}

var inviteID = rest.ItemParam("inviteId", "invite", func(c *rest.Call, id string) store.Ref[domain.Invite] {
	return store.Invite(c.Scope.Org, id)
}).Into(func(c *rest.Call, invite *domain.Invite) { c.Invite = invite })
