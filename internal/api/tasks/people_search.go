package tasks

import (
	"context"
	"slices"
	"strings"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/store"
)

const (
	// peopleStep is how many people's rights one round trip checks.
	peopleStep = 200
	// membershipsAtOnce is about as many as DynamoDB's page of 1 MB holds.
	membershipsAtOnce = 2500
)

// PeopleSearch is the query of a list of people who qualify for something, by username.
type PeopleSearch struct {
	rest.Paging
	Q string `json:"q,omitempty" format:"search" example:"bo" doc:"Words of a username, name or email, or how one of those starts."`
}

// qualifies decides from the facts about a member.
type qualifies func(*access.Facts) bool

func (in *PeopleSearch) orgMembers(c *rest.Call, after string) store.List[domain.Member] {
	return store.MembersByName(c.Scope.Org, "").Search(in.Q != "").From(after, in.Size())
}

// prefetchInOrg is the prefetch for inOrg.
func (in *PeopleSearch) prefetchInOrg(c *rest.Call) store.Source {
	after, _ := c.Position(in.Cursor, c.Filters()) // inOrg refuses a bad cursor
	return in.orgMembers(c, after)
}

// inOrg checks one page of the organization's members, of whom most are expected to qualify.
func (in *PeopleSearch) inOrg(ctx context.Context, c *rest.Call, keep qualifies) (*rest.Page[people.Member], error) {
	after, err := c.Position(in.Cursor, c.Filters())
	if err != nil {
		return nil, err
	}
	members, next, err := in.orgMembers(c, after).Page(ctx, c.Store, store.Pick[domain.Member]{
		Keep: domain.MemberMatcher(in.Q),
		Load: func(member *domain.Member) store.Source { return store.FactsOf(member.User.ID, c.Scope) },
	})
	if err != nil {
		return nil, err
	}
	items := []people.Member{}
	for _, member := range members {
		if f := c.Store.Facts(member.User.ID, c.Scope); f.InOrg() && keep(f) {
			items = append(items, *people.Show(c.Facts, f.Member))
		}
	}
	return pageEndingAt(c, items, next), nil
}

func projectMemberships(c *rest.Call) store.List[domain.ProjectMembership] {
	return store.ProjectMembershipsIn(c.Scope).From("", membershipsAtOnce)
}

func apiKeys(c *rest.Call) store.List[domain.Member] {
	return store.MembersByName(c.Scope.Org, domain.ServiceUsernamePrefix).Whole()
}

// projectPeople is the prefetch for inProject.
func projectPeople(c *rest.Call) store.Source {
	return store.Sources{projectMemberships(c), apiKeys(c)}
}

// inProject looks only among those who can have a part in the project, who may be few of a large
// organization: its members and guests, and the organization's admins.
func (in *PeopleSearch) inProject(ctx context.Context, c *rest.Call, keep qualifies) (*rest.Page[people.Member], error) {
	all := c.Org.AdminPeople()
	err := apiKeys(c).Each(ctx, c.Store, func(key *domain.Member) error {
		if key.Role.AtLeast(domain.OrgAdmin) { // Org.Admins has only people
			all = append(all, key.User)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	err = projectMemberships(c).Each(ctx, c.Store, func(membership *domain.ProjectMembership) error {
		if membership.Role != "" || len(membership.GuestTasks) > 0 {
			all = append(all, membership.User)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return in.among(ctx, c, all, keep)
}

// among looks among some people, who may come in any order and more than once. It checks more of them
// until the page is at least half full, since a picker shows only the first page. Like any filter, it
// examines no more than store.MaxExamined.
func (in *PeopleSearch) among(ctx context.Context, c *rest.Call, all []domain.Person, keep qualifies) (*rest.Page[people.Member], error) {
	after, err := c.Position(in.Cursor, c.Filters())
	if err != nil {
		return nil, err
	}
	all = slices.DeleteFunc(all, func(person domain.Person) bool { return person.Username <= after })
	slices.SortFunc(all, func(a, b domain.Person) int { return strings.Compare(a.Username, b.Username) })
	all = slices.Compact(all)

	items, matches, checked := []people.Member{}, domain.MemberMatcher(in.Q), 0
	for step := in.firstStep(c, len(all)); checked < len(all); step = peopleStep {
		some := all[checked:min(checked+step, len(all))]
		if checked >= store.MaxExamined || 2*len(items) >= in.Size() {
			return pageEndingAt(c, items, all[checked-1].Username), nil
		}
		if err := c.Store.Load(ctx, store.FactsOfAll(some, c.Scope)); err != nil {
			return nil, err
		}
		for _, person := range some {
			switch f := c.Store.Facts(person.ID, c.Scope); {
			case !f.InOrg() || !matches(f.Member) || !keep(f):
			case len(items) == in.Size():
				return pageEndingAt(c, items, items[len(items)-1].User.Username), nil
			default:
				items = append(items, *people.Show(c.Facts, f.Member))
			}
		}
		checked += len(some)
	}
	return pageEndingAt(c, items, ""), nil
}

// firstStep is only a page of many people, unless words or a report leave few who qualify.
func (in *PeopleSearch) firstStep(c *rest.Call, all int) int {
	if all <= peopleStep || in.Q != "" || c.Report != nil {
		return peopleStep
	}
	return in.Size() + 1
}

func pageEndingAt(c *rest.Call, items []people.Member, position string) *rest.Page[people.Member] {
	return &rest.Page[people.Member]{Items: items, NextCursor: c.Cursor(position, c.Filters())}
}
