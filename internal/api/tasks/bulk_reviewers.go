package tasks

import (
	"context"
	"fmt"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/store"
)

func (in *BulkEdit) editsReviewers() bool { return len(in.AddReviewers)+len(in.RemoveReviewers) > 0 }

func (in *BulkEdit) checkReviewers(ctx context.Context, c *rest.Call) error {
	if !in.editsReviewers() {
		return nil
	}
	if in.Set != nil && in.Set.Reviewers.Sent() != nil {
		return domain.ErrInvalid.At("body.set.reviewers", "cannot be sent with addReviewers or removeReviewers")
	}
	added, removed, err := in.reviewerIDs(ctx, c)
	if slices.ContainsFunc(added, func(id string) bool { return slices.Contains(removed, id) }) {
		return domain.ErrInvalid.At("body.removeReviewers", "names someone whom addReviewers names too")
	}
	return err
}

// reviewersAfter returns the ids of those who are to review the call's task.
func (in *BulkEdit) reviewersAfter(ctx context.Context, c *rest.Call) ([]string, error) {
	added, removed, err := in.reviewerIDs(ctx, c)
	if err != nil {
		return nil, err
	}
	// A task that this edit has just reopened still lists those who lost their place while it was done.
	listed := c.Task.ReviewerPeople()
	if err := c.Store.Load(ctx, store.FactsOfAll(listed, c.Scope)); err != nil {
		return nil, err
	}
	var named []string
	for _, reviewer := range listed {
		if c.Store.Facts(reviewer.ID, c.Scope).NamedReviewer(c.Task) {
			named = append(named, reviewer.ID)
		}
	}
	ids := []string{}
	for _, id := range append(named, added...) {
		if !slices.Contains(removed, id) && !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	if len(ids) > domain.MaxReviewers {
		return nil, domain.ErrInvalid.At("body.addReviewers", fmt.Sprintf("would give the task more than %d reviewers", domain.MaxReviewers))
	}
	return ids, nil
}

func (in *BulkEdit) reviewerIDs(ctx context.Context, c *rest.Call) (added, removed []string, err error) {
	if added, err = memberIDs(ctx, c, "body.addReviewers", in.AddReviewers); err != nil {
		return nil, nil, err
	}
	removed, err = memberIDs(ctx, c, "body.removeReviewers", in.RemoveReviewers)
	return added, removed, err
}

func memberIDs(ctx context.Context, c *rest.Call, location string, names []string) (ids []string, err error) {
	members, err := people.InOrg(ctx, c, location, names...)
	for _, member := range members {
		ids = append(ids, member.User.ID)
	}
	return ids, err
}
