package rules

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// InviteStatus returns an invite's status, and loads what that depends on. The
// invites of a deleted organization count as revoked.
func InviteStatus(ctx context.Context, s *store.Session, invite *domain.Invite) (domain.InviteStatus, error) {
	if err := s.Load(ctx, store.InviteDependencies(invite)); err != nil {
		return "", err
	}
	org := store.Org(invite.Org).In(s)
	if org == nil || org.Deleted() {
		return domain.InviteIsRevoked, nil
	}
	return invite.Status(org, store.User(invite.Sender.ID).In(s), s.Now), nil
}

// RevokeOpenInvite revokes the invite to the address of someone who joins
// another way, since its link would let them back in after a removal. The commit
// fails if an invite has been sent since.
func RevokeOpenInvite(ctx context.Context, s *store.Session, org, email string) error {
	invite, err := s.LatestInvite(ctx, org, email)
	if invite != nil && invite.Outcome == "" {
		invite.Outcome = domain.InviteIsRevoked
		store.Invites.Put(s, invite)
	}
	s.GuardLatestInvite(org, email)
	return err
}
