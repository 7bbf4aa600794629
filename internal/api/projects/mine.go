package projects

import (
	"context"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

func listMine(c *rest.Call, _ *rest.Paging) rest.Listing[domain.ProjectMembership, ProjectSummary] {
	return rest.Listing[domain.ProjectMembership, ProjectSummary]{
		From: store.ProjectMembershipsOf(c.Identity.Subject),
		Load: func(membership *domain.ProjectMembership) store.Source {
			return store.Sources{factsOf(membership), store.Overview(membership.Scope)}
		},
		Then: func(membership *domain.ProjectMembership) store.Source {
			return guestParents(c.FactsIn(membership.Scope))
		},
		Show: func(membership *domain.ProjectMembership) *ProjectSummary {
			if f := c.FactsIn(membership.Scope); memberOrGuest(f) {
				return summarize(c.Store, f)
			}
			return nil
		},
	}
}

func factsOf(membership *domain.ProjectMembership) store.Source {
	return store.FactsOf(membership.User.ID, membership.Scope)
}

// memberOrGuest leaves out the projects that someone sees only as an admin.
func memberOrGuest(f *access.Facts) bool {
	return f.SeesProject() && (f.HasProjectRole() || f.HasGuestTasks())
}

// ProjectCounts counts the caller's projects.
type ProjectCounts struct {
	Running int `json:"running" example:"3" doc:"In progress."`
	Pending int `json:"pending" example:"1" doc:"Planned or paused."`
	Ended   int `json:"ended" example:"2" doc:"Completed, closed or archived."`
}

func prefetchMine(c *rest.Call, _ *rest.None) store.Source {
	return store.ProjectMembershipsOf(c.Identity.Subject).Whole()
}

func countMine(ctx context.Context, c *rest.Call, _ *rest.None) (*ProjectCounts, error) {
	memberships, err := store.ProjectMembershipsOf(c.User.ID).Whole().All(ctx, c.Store)
	if err != nil {
		return nil, err
	}
	if err := c.Store.Load(ctx, store.ForEach(memberships, factsOf)); err != nil {
		return nil, err
	}
	var counts ProjectCounts
	for _, membership := range memberships {
		switch f := c.FactsIn(membership.Scope); {
		case !memberOrGuest(f):
		case f.Project.Archived:
			counts.Ended++
		case f.Project.Status == domain.Running:
			counts.Running++
		case f.Project.Status == domain.Planned || f.Project.Status == domain.Paused:
			counts.Pending++
		default:
			counts.Ended++
		}
	}
	return &counts, nil
}
