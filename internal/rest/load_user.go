package rest

import (
	"context"
	"errors"
	"strings"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
)

// findUser is the stage that sets Facts.Other to the person whom {user} names.
func (c *Call) findUser(ctx context.Context) error {
	err := c.lookUpUser(ctx)
	if errors.Is(err, domain.ErrNotFound) && c.Project != nil && !access.ReadAsProjectMember.Who.Includes(c.Facts) {
		// A caller who cannot list the members gets 403, since a 404 would reveal who is not a
		// member or an assignee.
		return c.route.Action.Who.Refusal()
	}
	return err
}

// lookUpUser finds only someone who belongs to the organization, project or list that the path names.
func (c *Call) lookUpUser(ctx context.Context) error {
	name := c.Params.User
	switch {
	case name == "":
		return nil
	case c.route.userAmong != nil:
		return c.findListed(c.route.userAmong(c))
	case strings.Contains(name, "@"):
		return domain.ErrNotFound // otherwise the answer would reveal whose email it is
	}
	found, err := c.Store.People(ctx, c.Scope, name)
	if err != nil {
		return err
	}
	other := found[0]
	switch {
	case other == nil:
		return domain.ErrNotFound
	case c.Scope.Org == "":
		c.version = other.User.Version
	case other.Member == nil:
		return domain.ErrNotFound
	case c.Scope.Project == "":
		c.version = other.Member.Version
	case other.HasProjectRole() || (other.HasGuestTasks() && c.route.userMayBeGuest):
		c.version = other.ProjectMembership.Version
	default:
		return domain.ErrNotFound
	}
	c.Other = other
	return nil
}

func (c *Call) findListed(people []domain.Person) error {
	for _, person := range people {
		if person.ID == c.Params.User || person.Username == strings.ToLower(c.Params.User) {
			c.Other = &access.Facts{User: &domain.User{Person: person}}
			return nil
		}
	}
	return domain.ErrNotFound
}
