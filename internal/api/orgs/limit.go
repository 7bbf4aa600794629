package orgs

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// ownMemberships is read once for a person, to count what they owned before the deployment had a limit.
func ownMemberships(c *rest.Call) store.List[domain.Member] {
	return store.OrgMembershipsOf(c.Identity.Subject).Whole()
}

func prefetchOwned(c *rest.Call, _ *NewOrg) store.Source {
	if c.Server.OrgsPerPerson == 0 {
		return nil
	}
	return ownMemberships(c)
}

// countNewOrg stages a new organization against its creator's limit, or refuses it. One counts
// until it is erased, so that neither deleting it nor handing it over makes room for endless more.
func countNewOrg(ctx context.Context, c *rest.Call, slug string) error {
	limit, user := c.Server.OrgsPerPerson, c.User
	if limit == 0 {
		return nil
	}
	if user.CreatedOrgs == nil {
		err := ownMemberships(c).Each(ctx, c.Store, func(member *domain.Member) error {
			if member.Role == domain.OrgOwner {
				user.CreatedOrgs = append(user.CreatedOrgs, member.Org)
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	if len(user.CreatedOrgs) >= limit {
		if err := c.Store.Load(ctx, store.ForEach(user.CreatedOrgs, func(slug string) store.Source { return store.Org(slug) })); err != nil {
			return err
		}
		user.CreatedOrgs = slices.DeleteFunc(user.CreatedOrgs, func(slug string) bool { return domain.Value(store.Org(slug).In(c.Store)).Erased })
	}
	if len(user.CreatedOrgs) >= limit {
		return domain.ErrLimit.Saying("The limit on organizations that one person creates is %d. A deleted one counts until it is erased, after 30 days.", limit)
	}
	user.CreatedOrgs = append(user.CreatedOrgs, slug)
	store.Users.Put(c.Store, user)
	return nil
}
