package tasks

import (
	"context"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
)

// nameReviewers makes the people whom a body names the task's reviewers. One who is a reviewer
// already stays even if read-only by now, so that a list can be sent back as it was read.
func nameReviewers(ctx context.Context, c *rest.Call, task *domain.Task, changes *domain.Changes, names []string) error {
	chosen, err := people.InOrg(ctx, c, "body.reviewers", names...)
	if err != nil {
		return err
	}
	var reviewers []domain.Reviewer
	for _, who := range chosen {
		switch reason := who.UnfitToReview(); {
		case who.NamedReviewer(task):
			reviewers = append(reviewers, *task.Reviewer(who.User.ID))
		case !c.Runs(task):
			return access.ErrNamesReviewers // before the next case, which would tell a guest who has a role
		case reason != "":
			return domain.ErrInvalid.At("body.reviewers", who.User.Username+" "+reason)
		default:
			reviewers = append(reviewers, who.AsReviewer())
		}
	}
	task.SetReviewers(changes, reviewers)
	return nil
}
