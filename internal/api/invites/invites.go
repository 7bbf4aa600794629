package invites

import (
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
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

// showDependencies is what show needs. Only an invite that has expired can be open beside a later one.
func showDependencies(c *rest.Call, invite *domain.Invite) store.Source {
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
		Load: func(invite *domain.Invite) store.Source { return showDependencies(c, invite) },
		Show: func(invite *domain.Invite) *Invite {
			if shown := show(c, invite); in.Status == "" || shown.Status == in.Status {
				return shown
			}
			return nil
		},
	}
}

func get(ctx context.Context, c *rest.Call, _ *rest.None) (*Invite, error) {
	if err := c.Store.Load(ctx, showDependencies(c, c.Invite)); err != nil {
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
		c.Emit(domain.InviteRevoked, c.Invite.ID, eventData(c.Org, c.Invite))
	}
	return nil, nil
}

func eventData(org *domain.Org, invite *domain.Invite) domain.EventData {
	return domain.EventData{Name: org.Name, Email: invite.Email, Role: string(invite.Role), Round: invite.Round}
}
