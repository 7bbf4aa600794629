// Package reviews tells reviewers of reports, and authors of the verdicts.
package reviews

import (
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/notify"
)

// Subscription delivers the notices of kind review.
var Subscription = worker.Subscription{
	Name: "reviews",
	Types: []domain.EventType{
		domain.ReportCreated, domain.ReportUpdated, domain.ReportReviewRequested, domain.ReportStalled,
		domain.ReportApproved, domain.ReportRejected, domain.ReportRevoked,
	},
	Handle: notify.Handler(domain.ReviewNotice),
}
