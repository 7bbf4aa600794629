package search

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

type searchQuery struct {
	rest.Paging
	Q       string `json:"q" format:"search" example:"launch" doc:"All of these words, in any order, the last as a prefix; or a key such as WEB-7 or #7, or the one that an imported task had. Accents and width make no difference."`
	Project string `json:"project,omitempty" format:"project-key" doc:"Only in this project."`
}

func prefetchProject(c *rest.Call, in *searchQuery) store.Source {
	if in.Project == "" {
		return nil
	}
	return store.FactsOf(c.Identity.Subject, domain.Scope{Org: c.Scope.Org, Project: in.Project})
}

func search(ctx context.Context, c *rest.Call, in *searchQuery) (*rest.Page[Hit], error) {
	if in.Q == "" {
		return nil, domain.ErrInvalid.At("query.q", "must not be blank")
	}
	position, err := c.Position(in.Cursor, c.Filters())
	if err != nil {
		return nil, err
	}
	if err := checkScope(ctx, c, in.Project); err != nil {
		return nil, err
	}
	s := &searcher{Call: c, query: domain.ParseQuery(in.Q), project: in.Project, limit: in.Size()}
	found, more, err := s.run(ctx, placeAt(position))
	if err != nil {
		return nil, err
	}
	page := &rest.Page[Hit]{Items: make([]Hit, len(found))}
	for i, match := range found {
		page.Items[i] = s.show(match.document)
	}
	if more { // the cursor names a hit, and so says nothing of what the caller may not see
		page.NextCursor = c.Cursor(found[len(found)-1].position(), c.Filters())
	}
	return page, nil
}

// checkScope refuses a project that the caller cannot read, and waits for the backfill in all that they can.
func checkScope(ctx context.Context, c *rest.Call, key string) error {
	if key != "" {
		f := c.FactsIn(domain.Scope{Org: c.Scope.Org, Project: key})
		if f.Project == nil || f.Project.Deleted() {
			return domain.ErrInvalid.At("query.project", "is not a project of this organization")
		}
		if err := access.ReadProject.Check(f); err != nil {
			return err
		}
		return c.RequireIndexed(ctx, f.Project)
	}
	if c.Org.Indexed {
		return nil
	}
	projects, err := store.ProjectsOf(c.Scope.Org).Whole().All(ctx, c.Store)
	if err != nil {
		return err
	}
	projects = slices.DeleteFunc(projects, func(project *domain.Project) bool { return project.Indexed || project.Deleted() })
	if err := c.Store.Load(ctx, store.ForEach(projects, func(p *domain.Project) store.Source { return store.FactsOf(c.User.ID, p.Scope) })); err != nil {
		return err
	}
	var refusal error
	for _, project := range projects {
		if c.FactsIn(project.Scope).SeesProject() {
			refusal = c.RequireIndexed(ctx, project)
		}
	}
	return refusal
}

// place is where a document stands in the results.
type place struct {
	tier tier
	rank domain.Rank
}

func (p place) position() string { return strconv.Itoa(int(p.tier)) + " " + string(p.rank) }

// placeAt returns the zero place, which is before all others, for the start of the results.
func placeAt(position string) place {
	digit, rank, _ := strings.Cut(position, " ")
	number, _ := strconv.Atoi(digit)
	return place{tier(number), domain.Rank(rank)}
}
