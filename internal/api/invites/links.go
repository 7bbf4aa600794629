package invites

import (
	"cmp"
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// Invitation is an invite as the holder of its link sees it.
type Invitation struct {
	Org           string         `json:"org" format:"slug"`
	OrgName       string         `json:"orgName" example:"Acme"`
	Inviter       domain.Person  `json:"inviter"`
	Email         string         `json:"email" format:"email" example:"bob@example.com"`
	Role          domain.OrgRole `json:"role" enum:"owner,admin,member,readonly" example:"member"`
	ExpiresAt     time.Time      `json:"expiresAt"`
	AccountExists bool           `json:"accountExists" doc:"If false, accepting needs a username and a password."`
}

// pendingInvite returns the pending invite that the path's token leads to, and loads its organization, the
// reservation of its email and anything else given.
func pendingInvite(ctx context.Context, c *rest.Call, also ...store.Source) (*domain.Invite, error) {
	link, err := store.InviteLink(c.Params.Token).Get(ctx, c.Store)
	if link == nil {
		return nil, cmp.Or[error](err, domain.ErrNotFound)
	}
	ref := store.Invite(link.Org, link.InviteID)
	if err := c.Store.Load(ctx, ref, store.Org(link.Org), store.User(link.SenderID), store.Email(link.Email), store.Sources(also)); err != nil {
		return nil, err
	}
	invite := ref.In(c.Store)
	if invite == nil || invite.Round != link.Round {
		return nil, domain.ErrInviteGone
	}
	if status, err := rules.InviteStatus(ctx, c.Store, invite); status != domain.InviteIsPending {
		return nil, cmp.Or[error](err, domain.ErrInviteGone)
	}
	return invite, nil
}

func preview(ctx context.Context, c *rest.Call, _ *rest.None) (*Invitation, error) {
	invite, err := pendingInvite(ctx, c)
	if err != nil {
		return nil, err
	}
	exists := store.Email(invite.Email).In(c.Store) != nil
	if !exists {
		account, err := people.AccountWithEmail(ctx, c.Server.Directory, invite.Email)
		if err != nil {
			return nil, err
		}
		exists = account != nil
	}
	return &Invitation{
		Org: invite.Org, OrgName: store.Org(invite.Org).In(c.Store).Name, Inviter: invite.Sender.Person,
		Email: invite.Email, Role: invite.Role, ExpiresAt: invite.ExpiresAt, AccountExists: exists,
	}, nil
}

// Acceptance describes the account to create. It is ignored if one holds the email.
type Acceptance struct {
	Username string `json:"username,omitempty" format:"username" example:"bob"`
	Password string `json:"password,omitempty" format:"password"`
	FullName string `json:"fullName,omitempty" format:"line" example:"Bob Baker"`
}

func accept(ctx context.Context, c *rest.Call, in *Acceptance) (*people.Member, error) {
	invite, err := pendingInvite(ctx, c, store.Username(in.Username))
	if err != nil {
		return nil, err
	}
	user, err := invitee(ctx, c, invite, in)
	if err != nil {
		return nil, err
	}
	if existing, err := store.Member(invite.Org, user.ID).Get(ctx, c.Store); err != nil || existing != nil {
		return nil, cmp.Or(err, alreadyMember(ctx, c, invite))
	}
	invite.Outcome = domain.InviteIsAccepted
	store.Invites.Put(c.Store, invite)

	org, member := store.Org(invite.Org).In(c.Store), domain.NewMember(invite.Org, user, invite.Role, c.Now)
	event := eventData(org, invite)
	event.Users = []domain.Person{user.Person}
	c.Store.Emit(org.Scope(), domain.InviteAccepted, &user.Person, invite.ID, event)
	if err := rules.SaveMember(c.Store, org, member); err != nil {
		return nil, err
	}
	// The request has no token, so the answer says what the new member may do.
	return people.Show(&access.Facts{Now: c.Now, User: user, Org: org, Member: member}, member), nil
}

// alreadyMember returns the refusal for an invitee who is a member already. It reads the invite again,
// because a concurrent request with the same link may have accepted it since.
func alreadyMember(ctx context.Context, c *rest.Call, invite *domain.Invite) error {
	now, err := store.Invite(invite.Org, invite.ID).Get(ctx, c.Server.Store.Begin())
	if now != nil && now.Outcome == "" {
		return domain.ErrAlreadyMember
	}
	return cmp.Or[error](err, domain.ErrInviteGone)
}
