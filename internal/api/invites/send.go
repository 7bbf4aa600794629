package invites

import (
	"cmp"
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// NewInvite describes an invite to send.
type NewInvite struct {
	Email string         `json:"email" format:"email" example:"bob@example.com"`
	Role  domain.OrgRole `json:"role,omitempty" enum:"owner,admin,member,readonly" default:"member"`
}

// prefetchInvite fetches what sending depends on.
func prefetchInvite(c *rest.Call, in *NewInvite) store.Source { return sendDependencies(c, in.Email) }

func sendDependencies(c *rest.Call, email string) store.Source {
	return store.Sources{store.Invited(c.Scope.Org, email), store.Email(email), inviteQuotas(c)}
}

func inviteQuotas(c *rest.Call) store.Quotas {
	return store.Quotas{{Rate: domain.InviteMails, Org: c.Scope.Org}, {Rate: domain.InvitesBySender, Subject: c.Identity.Subject}}
}

func create(ctx context.Context, c *rest.Call, in *NewInvite) (*Invite, error) {
	invite := &domain.Invite{ID: domain.NewID(), Org: c.Org.Slug, Email: in.Email, Role: cmp.Or(in.Role, domain.OrgMember), CreatedAt: c.Now}
	if err := c.CheckMayGiveRole(invite.Role); err != nil {
		return nil, err
	}
	c.Created(invite.ID)
	return send(ctx, c, domain.InviteCreated, invite)
}

func resend(ctx context.Context, c *rest.Call, _ *rest.None) (*Invite, error) {
	if err := c.Store.Load(ctx, store.InviteDependencies(c.Invite), sendDependencies(c, c.Invite.Email)); err != nil {
		return nil, err
	}
	if status := show(c, c.Invite).Status; status.Ended() {
		return nil, domain.ErrTransition.Saying("The invite was %s. Send a new one.", status)
	}
	return send(ctx, c, domain.InviteResent, c.Invite)
}

func send(ctx context.Context, c *rest.Call, kind domain.EventType, invite *domain.Invite) (*Invite, error) {
	if err := checkInvitable(ctx, c, invite); err != nil {
		return nil, err
	}
	if err := inviteQuotas(c).Consume(ctx, c.Store); err != nil {
		return nil, err
	}
	invite.Send(c.Org, c.User, c.Now)
	if !c.Org.GrantValid(invite.Sender) {
		// The organization and the sender's membership were read on either side of a change of
		// role. The guard fails the commit if the organization is out of date, and the request is
		// retried.
		store.Orgs.Guard(c.Store, c.Org)
	}
	c.Store.SendInvite(invite)
	c.Emit(kind, invite.ID, eventData(c.Org, invite))
	return show(c, invite), nil
}

func checkInvitable(ctx context.Context, c *rest.Call, invite *domain.Invite) error {
	if reservation := store.Email(invite.Email).In(c.Store); reservation != nil {
		member, err := store.Member(invite.Org, reservation.ID).Get(ctx, c.Store)
		if err != nil {
			return err
		}
		if member != nil {
			return domain.ErrAlreadyMember
		}
	}
	latest, err := c.Store.LatestInvite(ctx, invite.Org, invite.Email)
	if latest == nil || latest.ID == invite.ID || latest.Outcome != "" {
		return err
	}
	status, err := rules.InviteStatus(ctx, c.Store, latest)
	if status == domain.InviteIsPending {
		return domain.ErrInvitePending
	}
	return err
}
