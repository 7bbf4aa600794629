package tasks

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/store"
)

type candidateQuery struct {
	rest.Paging
	Q   string `json:"q,omitempty" format:"search" example:"bo" doc:"Words of a username, name or email, or how one of those starts."`
	For string `json:"for,omitempty" enum:"task,subtask" default:"task" doc:"With subtask: the task's assignees who could move down to one."`
}

func listCandidates(c *rest.Call, in *candidateQuery) rest.Listing[domain.Member, people.Member] {
	movingDown := in.For == "subtask"
	listing := rest.Listing[domain.Member, people.Member]{
		From: store.MembersByName(c.Scope.Org, "").Search(in.Q != ""),
		Keep: domain.MemberMatcher(in.Q),
		Load: func(member *domain.Member) store.Source { return store.FactsOf(member.User.ID, c.Scope) },
		Show: func(member *domain.Member) *people.Member {
			if f := c.Store.Facts(member.User.ID, c.Scope); f.Unassignable() == "" && f.Assigned(c.Task) == movingDown {
				return people.Show(f.Member)
			}
			return nil
		},
	}
	if movingDown {
		listing.From = listing.From.Among(nil)
		listing.Narrow = func(ctx context.Context, none store.List[domain.Member]) (store.List[domain.Member], error) {
			members, err := movable(ctx, c)
			return none.Among(members), err
		}
	}
	return listing
}

// movable returns the memberships of the task's assignees who have not reported on it.
func movable(ctx context.Context, c *rest.Call) ([]*domain.Member, error) {
	if c.Task.ParentNumber != 0 {
		return nil, nil
	}
	rows := slices.DeleteFunc(slices.Clone(c.Task.Assignments), func(row domain.Assignment) bool { return !row.Active || row.Reported() })
	factsOf := func(row domain.Assignment) store.Source { return store.FactsOf(row.User.ID, c.Scope) }
	if err := c.Store.Load(ctx, store.ForEach(rows, factsOf)); err != nil {
		return nil, err
	}
	var members []*domain.Member
	for _, row := range rows {
		if member := store.Member(c.Scope.Org, row.User.ID).In(c.Store); member != nil {
			members = append(members, member)
		}
	}
	return members, nil
}
