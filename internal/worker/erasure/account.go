package erasure

import (
	"context"
	"errors"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/directory"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// Account erases what is left of a deleted account: its entry in the directory, its memberships, its
// addresses on invites, its inbox and its profile's events.
func Account(ctx context.Context, deps worker.Deps, userID string) error {
	erasure, err := store.AccountErasure(userID).Get(ctx, deps.Store.Begin())
	if erasure == nil {
		return err
	}
	if erasure.Login != "" {
		if erasure, err = begin(ctx, deps, erasure); err != nil {
			return err
		}
	}
	return errors.Join(
		worker.Each(ctx, deps, store.OrgMembershipsOf(userID), func(member *domain.Member) error { return leave(ctx, deps, member) }),
		worker.InTurn(ctx, erasure.Addresses, func(address domain.HeldAddress) error { return eraseInvitesTo(ctx, deps, address) }),
		eraseInReplays(ctx, deps, userID, func(*store.Session) (erasedFields, error) { return erasedFields{"email": nil, "fullName": nil}, nil }),
		deps.Store.EmptyUser(ctx, userID),
	)
}

// begin deletes the account from the directory, and notes its former addresses before the events
// that name them go.
func begin(ctx context.Context, deps worker.Deps, erasure *domain.AccountErasure) (*domain.AccountErasure, error) {
	// A provider's next sign-in makes a new account under the same login.
	account, err := deps.Directory.Find(ctx, erasure.Login)
	if err == nil && account.ID == erasure.UserID {
		err = deps.Directory.Delete(ctx, erasure.Login)
	}
	if err != nil && !errors.Is(err, directory.ErrNoAccount) {
		return nil, err
	}
	err = worker.Rewrite(ctx, deps, store.AccountErasures.Of(erasure), func(s *store.Session, stored *domain.AccountErasure) error {
		erasure, stored.Login = stored, ""
		err := store.UserLog(stored.UserID).Each(ctx, s, func(event *domain.Event) error {
			stored.AddAddress(event.Data.Changes.OldText("email"), event.OccurredAt)
			return nil
		})
		store.AccountErasures.Put(s, stored)
		return err
	})
	return erasure, err
}

// LastPass repeats Account, for what was written meanwhile or missing from an index, and then ends
// the erasure. Until the backfill has shown it all that release 1 stored, it sets another pass.
func LastPass(ctx context.Context, deps worker.Deps, userID string, backfilled bool) error {
	if err := Account(ctx, deps, userID); err != nil {
		return err
	}
	return worker.Rewrite(ctx, deps, store.AccountErasure(userID), func(s *store.Session, erasure *domain.AccountErasure) error {
		if backfilled {
			store.AccountErasures.Delete(s, erasure)
			return nil
		}
		erasure.NextAt = s.Now.Add(domain.ErasureDelay)
		store.AccountErasures.Put(s, erasure)
		return nil
	})
}

// leave ends a membership that the deletion did not see, because it was made in the same moment.
func leave(ctx context.Context, deps worker.Deps, member *domain.Member) error {
	return deps.Store.Update(ctx, func(s *store.Session) error {
		org, err := store.Org(member.Org).Get(ctx, s)
		if org != nil && !org.Deleted() && org.LastOwner(member.User.ID) {
			err = replaceLastOwner(ctx, s, org, member.User)
		}
		if err != nil {
			return err
		}
		return rules.Leave(ctx, s, member.Org, member.User.ID)
	})
}

// replaceLastOwner makes the highest-ranking other person an owner or, if there is none, deletes the organization.
func replaceLastOwner(ctx context.Context, s *store.Session, org *domain.Org, leaver domain.Person) error {
	var successor *domain.Member
	err := store.MembersOf(org.Slug).Each(ctx, s, func(member *domain.Member) error {
		if member.Key == nil && member.User != leaver && (successor == nil || !successor.Role.AtLeast(member.Role)) {
			successor = member
		}
		return nil
	})
	if err != nil || successor == nil {
		org.DeletedAt = &s.Now
		return err
	}
	var changes domain.Changes
	domain.Set(&changes, "role", &successor.Role, new(domain.OrgOwner))
	successor.Touch(s.Now)
	data := rules.AboutMember(org, successor)
	data.Changes = changes
	s.Emit(org.Scope(), domain.MemberUpdated, &leaver, successor.User.ID, data)
	return rules.SaveMember(s, org, successor)
}
