package orgs

import (
	"context"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/store"
)

type memberQuery struct {
	rest.Paging
	Q            string `json:"q,omitempty" format:"search" example:"an" doc:"Words of a username, name or email, or how one of those starts."`
	NotInProject string `json:"notInProject,omitempty" format:"project-key" doc:"Leaves out this project's members. The caller must be able to list those."`
	Former       bool   `json:"former,omitempty" doc:"Lists those who have left instead, for the names on their work. They have no email."`
}

// prefetchProject fetches what decides whether the caller may filter by a project.
func prefetchProject(c *rest.Call, in *memberQuery) store.Source {
	if in.NotInProject == "" {
		return nil
	}
	return store.FactsOf(c.Identity.Subject, domain.Scope{Org: c.Scope.Org, Project: in.NotInProject})
}

func prefetchMembers(c *rest.Call, in *memberQuery) store.Source {
	if in.Former {
		listing, _ := formerMembers(c, in).At(c, in.Paging) // listMembers refuses a bad cursor
		return store.Sources{listing.From, store.BackfillOf(store.FormerMembersStep)}
	}
	listing, _ := presentMembers(c, in).At(c, in.Paging)
	return listing.From
}

func listMembers(ctx context.Context, c *rest.Call, in *memberQuery) (*rest.Page[people.Member], error) {
	if in.Former {
		return formerMembers(c, in).Read(ctx, c, in.Paging)
	}
	return presentMembers(c, in).Read(ctx, c, in.Paging)
}

func presentMembers(c *rest.Call, in *memberQuery) rest.Listing[domain.Member, people.Member] {
	listing := rest.Listing[domain.Member, people.Member]{
		From: store.MembersByName(c.Scope.Org, "").Search(in.Q != ""),
		Keep: domain.MemberMatcher(in.Q),
		Show: func(member *domain.Member) *people.Member { return people.Show(c.Facts, member) },
	}
	if in.NotInProject == "" {
		return listing
	}
	project := domain.Scope{Org: c.Scope.Org, Project: in.NotInProject}
	listing.Narrow = func(_ context.Context, all store.List[domain.Member]) (store.List[domain.Member], error) {
		f := c.FactsIn(project)
		if f.Member == nil || f.Project == nil || f.Project.Deleted() {
			return all, domain.ErrInvalid.At("query.notInProject", "is not a project of this organization")
		}
		return all, access.ReadAsProjectMember.Check(f)
	}
	listing.Load = func(member *domain.Member) store.Source { return store.ProjectMembership(project, member.User.ID) }
	listing.Show = func(member *domain.Member) *people.Member {
		if membership := store.ProjectMembership(project, member.User.ID).In(c.Store); membership.ActiveFor(member) && membership.Role != "" {
			return nil
		}
		return people.Show(c.Facts, member)
	}
	return listing
}

// formerMembers takes names from the profiles, so that deleting an account leaves no copy.
func formerMembers(c *rest.Call, in *memberQuery) rest.Listing[domain.FormerMember, people.Member] {
	matches := domain.MemberMatcher(in.Q)
	return rest.Listing[domain.FormerMember, people.Member]{
		From: store.FormerMembersOf(c.Scope.Org),
		Narrow: func(_ context.Context, all store.List[domain.FormerMember]) (store.List[domain.FormerMember], error) {
			if in.NotInProject != "" {
				return all, domain.ErrInvalid.At("query.notInProject", "cannot be given with former")
			}
			if !c.Org.Indexed && domain.Value(store.BackfillOf(store.FormerMembersStep).In(c.Store)).Passes == 0 {
				return all, rest.ErrIndexing
			}
			return all, nil
		},
		Load: func(former *domain.FormerMember) store.Source { return store.FactsOf(former.User.ID, c.Scope) },
		Show: func(former *domain.FormerMember) *people.Member {
			f := c.Store.Facts(former.User.ID, c.Scope)
			member := &domain.Member{
				Record: domain.Record{Version: 1, CreatedAt: former.JoinedAt, UpdatedAt: former.LeftAt},
				Org:    former.Org, User: former.User, FullName: domain.Value(f.User).FullName, Role: former.Role,
			}
			if f.Member != nil || !matches(member) {
				return nil
			}
			shown := people.Show(c.Facts, member)
			shown.LeftAt, shown.AllowedActions = &former.LeftAt, []string{}
			return shown
		},
	}
}
