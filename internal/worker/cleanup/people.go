package cleanup

import (
	"context"
	"errors"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

const projectsPage = 100

// formerMember removes what is left of a stay in the organization that has ended.
func (t cleaner) formerMember(ctx context.Context, userID string) error {
	return errors.Join(clearingAccessChange(cleaner.projects)(t, ctx, userID), t.groups(ctx, userID), t.serviceAccount(ctx, userID))
}

// projects tidies up in each project where a person has a seat. It goes through
// the projects, since the index of a person's seats may lag.
func (t cleaner) projects(ctx context.Context, userID string) error {
	return worker.Pages(ctx, t.Deps, store.ProjectsOf(t.scope.Org), projectsPage, func(s *store.Session, projects []*domain.Project) error {
		memberships := store.ForEach(projects, func(p *domain.Project) store.Source { return store.ProjectMembership(p.Scope, userID) })
		if err := s.Load(ctx, memberships); err != nil {
			return err
		}
		projects = slices.DeleteFunc(projects, func(p *domain.Project) bool { return store.ProjectMembership(p.Scope, userID).In(s) == nil })
		return worker.InTurn(ctx, projects, func(project *domain.Project) error {
			in := cleaner{t.Deps, project.Scope}
			return errors.Join(in.owner(ctx), in.projectMembership(ctx, userID), in.assignments(ctx, userID))
		})
	})
}

// projectMembership vacates a seat that belongs to an ended stay. Nobody could see it any
// more, so there is no event.
func (t cleaner) projectMembership(ctx context.Context, userID string) error {
	return repair(ctx, t, store.ProjectMembership(t.scope, userID), func(s *store.Session, membership *domain.ProjectMembership) error {
		member, err := store.Member(t.scope.Org, userID).Get(ctx, s)
		if err != nil || membership.Removed || membership.ActiveFor(member) {
			return err
		}
		membership.Remove()
		store.ProjectMemberships.Put(s, membership)
		s.WithoutEvent()
		return nil
	})
}

// owner passes the project to an owner of the organization, if its own has left.
func (t cleaner) owner(ctx context.Context) error {
	return repair(ctx, t, store.Project(t.scope), func(s *store.Session, project *domain.Project) error {
		owner, err := store.Member(t.scope.Org, project.Owner.ID).Get(ctx, s)
		if err != nil || project.OwnedBy(owner) {
			return err
		}
		successor, err := rules.Successor(ctx, s, store.Org(t.scope.Org).In(s).Owners(), t.scope)
		if err == nil {
			rules.Transfer(s, project, successor, nil)
		}
		return err
	})
}

// copyName brings a membership's copy of a full name up to date.
func (t cleaner) copyName(ctx context.Context, userID string) error {
	return repair(ctx, t, store.Member(t.scope.Org, userID), func(s *store.Session, member *domain.Member) error {
		user, err := store.User(userID).Get(ctx, s)
		if user == nil || domain.Value(user.FullName) == domain.Value(member.FullName) {
			return err
		}
		member.FullName = user.FullName
		store.Members.Put(s, member)
		store.Users.Guard(s, user) // or a slow run could copy a name that has changed back
		s.WithoutEvent()
		return nil
	})
}
