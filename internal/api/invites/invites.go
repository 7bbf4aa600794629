package invites

import (
	"cmp"
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// Invite is an invite as its organization's admins see it.
type Invite struct {
	ID        string              `json:"id" format:"uuid"`
	Email     string              `json:"email" format:"email" example:"bob@example.com"`
	Role      domain.OrgRole      `json:"role" enum:"owner,admin,member,readonly" example:"member"`
	Status    domain.InviteStatus `json:"status" enum:"pending,accepted,expired,revoked"`
	Inviter   domain.Person       `json:"inviter"`
	CreatedAt time.Time           `json:"createdAt"`
	ExpiresAt time.Time           `json:"expiresAt"`

	AllowedActions []string `json:"allowedActions" example:"resend,delete"`
}

// Actions returns all that AllowedActions can hold.
func (Invite) Actions() access.Actions { return access.OnInvite }

// dependencies is what show needs. Only an invite that has expired can be open beside a later one.
func dependencies(c *rest.Call, invite *domain.Invite) store.Source {
	if invite.Outcome != "" || c.Now.Before(invite.ExpiresAt) {
		return store.InviteDependencies(invite)
	}
	return store.Sources{store.InviteDependencies(invite), store.Invited(invite.Org, invite.Email)}
}

func show(c *rest.Call, invite *domain.Invite) *Invite {
	f := *c.Facts
	f.Invite, f.InviteStatus = invite, invite.Status(c.Org, store.User(invite.Sender.ID).In(c.Store), c.Now)
	f.InviteReplaced = f.InviteStatus == domain.InviteIsExpired && c.Store.InviteReplaced(invite)
	return &Invite{
		ID: invite.ID, Email: invite.Email, Role: invite.Role, Inviter: invite.Sender.Person, Status: f.InviteStatus,
		CreatedAt: invite.CreatedAt, ExpiresAt: invite.ExpiresAt, AllowedActions: access.OnInvite.Allowed(&f),
	}
}

// NewInvite describes an invite to send.
type NewInvite struct {
	Email string         `json:"email" format:"email" example:"bob@example.com"`
	Role  domain.OrgRole `json:"role,omitempty" enum:"owner,admin,member,readonly" default:"member"`
}

// prefetchInvite fetches what sending depends on.
func prefetchInvite(c *rest.Call, in *NewInvite) store.Source { return sending(c, in.Email) }

func sending(c *rest.Call, email string) store.Source {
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
	if err := c.Store.Load(ctx, store.InviteDependencies(c.Invite), sending(c, c.Invite.Email)); err != nil {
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
	c.Emit(kind, invite.ID, data(c.Org, invite))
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

type inviteQuery struct {
	rest.Paging
	Status domain.InviteStatus `json:"status,omitempty" enum:"pending,accepted,expired,revoked"`
}

func list(c *rest.Call, in *inviteQuery) rest.Listing[domain.Invite, Invite] {
	return rest.Listing[domain.Invite, Invite]{
		From: store.InvitesOf(c.Scope.Org).Search(in.Status != ""),
		Keep: func(invite *domain.Invite) bool {
			return in.Status == "" || invite.Outcome == "" || invite.Outcome == in.Status
		},
		Load: func(invite *domain.Invite) store.Source { return dependencies(c, invite) },
		Show: func(invite *domain.Invite) *Invite {
			if shown := show(c, invite); in.Status == "" || shown.Status == in.Status {
				return shown
			}
			return nil
		},
	}
}

func get(ctx context.Context, c *rest.Call, _ *rest.None) (*Invite, error) {
	if err := c.Store.Load(ctx, dependencies(c, c.Invite)); err != nil {
		return nil, err
	}
	return show(c, c.Invite), nil
}

func revoke(_ context.Context, c *rest.Call, _ *rest.None) (*rest.None, error) {
	switch c.Invite.Outcome {
	case domain.InviteIsAccepted:
		return nil, domain.ErrTransition.Saying("The invite was accepted. Remove the member.")
	case "":
		c.Invite.Outcome = domain.InviteIsRevoked
		store.Invites.Put(c.Store, c.Invite)
		c.Emit(domain.InviteRevoked, c.Invite.ID, data(c.Org, c.Invite))
	}
	return nil, nil
}

func data(org *domain.Org, invite *domain.Invite) domain.EventData {
	return domain.EventData{Name: org.Name, Email: invite.Email, Role: string(invite.Role), Round: invite.Round}
}
