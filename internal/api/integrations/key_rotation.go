package integrations

import (
	"cmp"
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/directory"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/store"
)

// rotationLease outlasts a request.
const rotationLease = 30 * time.Second

// rotation is kept when the handler runs again, so that a retry sets no second secret.
type rotation struct {
	credential domain.Credential
	cutoff     time.Time // zero until the directory has the new secret
}

func rotationOf(c *rest.Call, userID string) store.Effect {
	return store.Effect{Scope: c.Scope, Name: "rotate", UserID: userID}
}

func prefetchRotation(c *rest.Call, _ *rest.None) store.Source {
	return store.LeaseOn(rotationOf(c, keyID.Value(c)))
}

func rotateKey(ctx context.Context, c *rest.Call, _ *rest.None) (*APIKey, error) {
	member := c.Other.Member
	member.Key.TakeOver(c.Org, c.User.Person)
	member.Touch(c.Now)
	store.Members.Put(c.Store, member)
	return replaceSecret(ctx, c)
}

// replaceSecret gives the key in the path a new secret, and stages the end of its tokens. The
// directory comes first, so that a key is never taken over while its old secret still works.
func replaceSecret(ctx context.Context, c *rest.Call) (*APIKey, error) {
	user, made := c.Other.User, rest.RetryState[rotation](c)
	lease := rotationOf(c, user.ID)
	if made.cutoff.IsZero() {
		if err := leaseRotation(ctx, c, lease); err != nil {
			return nil, err
		}
		if err := made.atDirectory(ctx, c.Server.Directory, user.Login); err != nil {
			s := c.Server.Store.Begin()
			s.Release(lease)
			return nil, cmp.Or(people.Refusal(err), s.Commit(ctx))
		}
	}
	c.Store.Release(lease)
	user.SignOut(made.cutoff)
	store.Users.Put(c.Store, user)
	emitKey(c, domain.APIKeyRotated, c.Other.Member, nil)
	key := showKey(c, c.Other.Member)
	key.Secret = rest.Secret(made.credential.APIKey())
	return key, nil
}

// atDirectory also removes an email that the key's holder gave the account, with which they could
// reset its secret. They may have done so meanwhile, so it then starts again.
func (r *rotation) atDirectory(ctx context.Context, accounts directory.Directory, login string) error {
	const rounds = 3
	r.credential = domain.NewCredentialFor(login)
	for range rounds {
		if err := accounts.SetPassword(ctx, login, r.credential.Secret); err != nil {
			return err
		}
		cutoff, err := accounts.SignOut(ctx, login)
		if err != nil {
			return err
		}
		switch account, err := accounts.Find(ctx, login); {
		case err != nil:
			return err
		case account.Email == "":
			r.cutoff = cutoff
			return nil
		}
		if err := accounts.SetEmail(ctx, login, ""); err != nil {
			return err
		}
	}
	return domain.ErrBusy.Saying("Someone keeps changing this key's account. Delete the key, and make a new one.")
}

// leaseRotation lets one rotation of a key run at a time. Otherwise the directory could end with one
// request's secret, and the table with the other's creator and answer. A second request gets
// store.ErrConflict, and so starts again.
func leaseRotation(ctx context.Context, c *rest.Call, effect store.Effect) error {
	lease, account := store.LeaseOn(effect), store.User(effect.UserID)
	s := c.Server.Store.BeginFrom(c.Store.Snapshot(lease, account))
	if err := s.Load(ctx, lease, account); err != nil {
		return err
	}
	if time.Now().Before(domain.Value(lease.In(s)).HeldUntil) {
		return store.ErrConflict
	}
	store.Users.Guard(s, account.In(s)) // fails if another rotation has ended since the request read the key
	store.Leases.Put(s, &store.Lease{Effect: effect, HeldUntil: time.Now().Add(rotationLease).UTC(), ExpiresAt: s.Now.Add(time.Hour)})
	return s.Commit(ctx)
}
