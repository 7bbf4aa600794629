package rest

import (
	"context"
	"strings"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
)

// userIsListed reports whether {user} is looked for in a task or a group, which
// carry their people with them.
func (c *Call) userIsListed() bool { return c.Params.userOf == "assignees" || c.Params.Group != "" }

// findUser sets Facts.Other to the person that {user} names, who must belong to
// what the path names before it.
func (c *Call) findUser(ctx context.Context) error {
	name := c.Params.User
	switch {
	case name == "":
		return nil
	case c.Task != nil:
		return c.findListed(c.Task.Assignees())
	case c.Group != nil:
		return c.findListed(c.Group.People())
	case strings.Contains(name, "@"):
		return domain.ErrNotFound // or the answer would tell who has an email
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
	case other.HasProjectRole() || (other.HasGuestTasks() && c.route.Action == access.RemoveProjectMember):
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
