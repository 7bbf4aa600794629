package reports

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

type reportQuery struct {
	rest.Paging
	Status domain.ReportStatus `json:"status,omitempty" enum:"pending,approved,rejected,withdrawn"`
}

// mayKeep applies the filter before a report's task is loaded, which may hold its withdrawal.
func (in *reportQuery) mayKeep(report *domain.Report) bool {
	return in.keeps(report) || (in.Status == domain.ReportIsWithdrawn && report.Status == domain.ReportIsPending)
}

func (in *reportQuery) keeps(report *domain.Report) bool {
	return in.Status == "" || report.Status == in.Status
}

func listOnTask(c *rest.Call, in *reportQuery) rest.Listing[domain.Report, Report] {
	return visible(c, in, store.ReportsOn(c.Scope, c.Params.Number), func(report *domain.Report) bool { return c.SeesReport(c.Task, report.Author) })
}

func listInProject(c *rest.Call, in *reportQuery) rest.Listing[domain.Report, Report] {
	return visible(c, in, store.ReportsIn(c.Scope), func(report *domain.Report) bool { return c.MightSeeReport(report) })
}

func visible(c *rest.Call, in *reportQuery, from store.List[domain.Report], mightSee func(*domain.Report) bool) rest.Listing[domain.Report, Report] {
	return rest.Listing[domain.Report, Report]{
		From:  from.Search(true), // most people see few of them
		Keep:  func(report *domain.Report) bool { return in.mayKeep(report) && mightSee(report) },
		Check: func(ctx context.Context, reports []*domain.Report) error { return fillIn(ctx, c, reports) },
		Show: func(report *domain.Report) *Report {
			if !in.keeps(report) {
				return nil
			}
			return show(c.Facts, taskOf(report).In(c.Store), report)
		},
	}
}

func taskOf(report *domain.Report) store.Ref[domain.Task] {
	return store.Task(report.Scope, report.Number)
}

// fillIn loads the tasks of some reports, and makes each report read as it is now.
func fillIn(ctx context.Context, c *rest.Call, reports []*domain.Report) error {
	if err := c.Store.Load(ctx, store.ForEach(reports, func(report *domain.Report) store.Source { return taskOf(report) })); err != nil {
		return err
	}
	for _, report := range reports {
		if task := taskOf(report).In(c.Store); task != nil {
			if _, err := rules.FillInReport(ctx, c.Store, task, report); err != nil {
				return err
			}
		}
	}
	return nil
}

type queueQuery struct {
	rest.Paging
	Running bool `json:"running,omitempty" doc:"Only from projects that are in progress and not archived."`
}

func listMine(c *rest.Call, in *queueQuery) rest.Listing[store.QueuedReport, Report] {
	whole := func(queued *store.QueuedReport) store.Ref[domain.Report] {
		return store.Report(queued.Scope, queued.Number, queued.ID)
	}
	var previous string
	return rest.Listing[store.QueuedReport, Report]{
		From: store.ReviewQueue(c.Identity.Subject),
		// While the index lags, a report can be in it twice: as itself, and as a further queue's item.
		Keep: func(queued *store.QueuedReport) bool {
			repeated := queued.ID == previous
			previous = queued.ID
			return !repeated
		},
		Load: func(queued *store.QueuedReport) store.Source {
			return store.Sources{store.FactsOf(c.User.ID, queued.Scope), store.Task(queued.Scope, queued.Number), whole(queued)}
		},
		Check: func(ctx context.Context, page []*store.QueuedReport) error {
			var reports []*domain.Report
			for _, queued := range page {
				if report := whole(queued).In(c.Store); report != nil && c.FactsIn(queued.Scope).SeesProject() {
					reports = append(reports, report)
				}
			}
			return fillIn(ctx, c, reports)
		},
		Show: func(queued *store.QueuedReport) *Report {
			f, report := c.FactsIn(queued.Scope), whole(queued).In(c.Store)
			if report == nil || !f.SeesProject() || !slices.Contains(report.WaitingOn, c.User.Person) || (in.Running && !f.Project.Running()) {
				return nil
			}
			return show(f, taskOf(report).In(c.Store), report)
		},
	}
}
