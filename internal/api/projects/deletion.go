package projects

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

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
