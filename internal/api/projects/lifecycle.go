package projects

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// take returns the handler of a step in the lifecycle.
func take(step domain.Transition) rest.Handler[rest.None, Project] {
	return func(_ context.Context, c *rest.Call, _ *rest.None) (*Project, error) {
		var changes domain.Changes
		domain.Set(&changes, "status", &c.Project.Status, &step.To)
		if step.To == domain.Completed {
			c.Store.CountDone(c.Project.Node())
		}
		return save(c, step.Event, changes)
	}
}

func setArchived(archived bool, kind domain.EventType) rest.Handler[rest.None, Project] {
	return func(_ context.Context, c *rest.Call, _ *rest.None) (*Project, error) {
		var changes domain.Changes
		domain.Set(&changes, "archived", &c.Project.Archived, &archived)
		return save(c, kind, changes)
	}
}

// Transfer names a project's next owner.
type Transfer struct {
	User string `json:"user" format:"person"`
}

// prefetchOwner begins the lookup of the person.
func prefetchOwner(c *rest.Call, in *Transfer) store.Source { return store.Lookup(c.Scope, in.User) }

func transfer(ctx context.Context, c *rest.Call, in *Transfer) (*Project, error) {
	found, err := people.InOrg(ctx, c, "body.user", in.User)
	if err != nil {
		return nil, err
	}
	switch successor := found[0]; {
	case c.Project.OwnedBy(successor.Member):
	case !successor.MayOwnProject():
		return nil, domain.ErrInvalid.At("body.user", "is read-only or an API key, and cannot own a project")
	default:
		rules.Transfer(c.Store, c.Project, successor.Member, &c.User.Person)
	}
	return show(c), nil
}

type deleteQuery struct {
	Force bool `json:"force,omitempty" doc:"Delete it even with phases, tasks or other members."`
}

func prefetchMemberships(c *rest.Call, in *deleteQuery) store.Source {
	if in.Force {
		return nil
	}
	return store.ProjectMembershipsIn(c.Scope).Whole()
}

func remove(ctx context.Context, c *rest.Call, in *deleteQuery) (*rest.None, error) {
	if !in.Force {
		if err := checkEmpty(ctx, c); err != nil {
			return nil, err
		}
	}
	c.Project.DeletedAt = &c.Now
	_, err := save(c, domain.ProjectDeleted, nil)
	return nil, err
}

func checkEmpty(ctx context.Context, c *rest.Call) error {
	notEmpty := domain.ErrNotEmpty.Saying("The project has phases, tasks or other members. Send force=true to delete it with them.")
	if c.Project.Children > 0 {
		return notEmpty
	}
	c.Store.GuardEmpty(c.Project)
	return store.ProjectMembershipsIn(c.Scope).Whole().Each(ctx, c.Store, func(membership *domain.ProjectMembership) error {
		if membership.Role == "" || membership.MemberID == c.Project.OwnerMemberID {
			return nil
		}
		member, err := store.Member(c.Scope.Org, membership.User.ID).Get(ctx, c.Store)
		if membership.ActiveFor(member) && membership.User.ID != c.User.ID {
			return notEmpty
		}
		return err
	})
}

func restore(_ context.Context, c *rest.Call, _ *rest.None) (*Project, error) {
	c.Project.DeletedAt = nil
	return save(c, domain.ProjectRestored, nil)
}
