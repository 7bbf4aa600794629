package users

import (
	"context"
	"slices"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// Deletion proves that it is the account's owner who deletes it.
type Deletion struct {
	Password string `json:"password,omitempty" minLength:"1" maxLength:"256" example:"correct horse battery" doc:"Required, except with single sign-on."`
}

func prefetchMemberships(c *rest.Call, _ *Deletion) store.Source { return ownMemberships(c) }

func ownMemberships(c *rest.Call) store.List[domain.Member] {
	return store.OrgMembershipsOf(c.Identity.Subject).Whole()
}

// deleteMe leaves each organization in a commit of its own, and then deletes the profile in one more.
// Until that one the account works, and the request can be repeated. After it a worker does the rest.
func deleteMe(ctx context.Context, c *rest.Call, in *Deletion) (*rest.None, error) {
	if err := reauthenticate(ctx, c, in.Password); err != nil {
		return nil, err
	}
	memberships, err := ownMemberships(c).All(ctx, c.Store)
	if err != nil {
		return nil, err
	}
	if err := checkNotLastOwner(c, memberships); err != nil {
		return nil, err
	}
	// Those that they own come first: only there can a race still refuse them.
	slices.SortStableFunc(memberships, func(a, b *domain.Member) int { return b.Role.Rank() - a.Role.Rank() })
	for _, member := range memberships {
		leave := func(s *store.Session) error { return rules.Leave(ctx, s, member.Org, c.User.ID) }
		if err := c.Server.Store.Update(ctx, leave); err != nil {
			return nil, err
		}
	}
	login := c.User.Login
	c.Store.DeleteUser(c.User)
	c.Emit(domain.UserDeleted, c.User.ID, domain.EventData{Name: c.User.Username})
	c.AfterCommit(func(ctx context.Context) error { return c.Server.Directory.Delete(ctx, login) })
	return nil, nil
}

// reauthenticate asks for more than a token, which may have been stolen.
func reauthenticate(ctx context.Context, c *rest.Call, password string) error {
	switch account, err := ownAccount(ctx, c); {
	case err != nil:
		return err
	case account.Federated && c.Now.Sub(c.Identity.SignedInAt) > domain.RecentSignIn:
		return domain.ErrStaleSignIn
	case account.Federated:
		return nil
	case password == "":
		return domain.ErrInvalid.At("body.password", "is required")
	default:
		return checkPassword(ctx, c, "body.password", password)
	}
}

func checkNotLastOwner(c *rest.Call, memberships []*domain.Member) error {
	var slugs []string
	for _, member := range memberships {
		if org := store.Org(member.Org).In(c.Store); org != nil && !org.Deleted() && org.LastOwner(c.User.ID) {
			slugs = append(slugs, org.Slug)
		}
	}
	if len(slugs) == 0 {
		return nil
	}
	return domain.ErrLastOwner.Saying("You are the only owner of %s. Make someone else an owner there, or delete it.",
		domain.Shorten(strings.Join(slugs, ", "), domain.MaxExcerpt))
}
