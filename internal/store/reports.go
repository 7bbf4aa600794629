package store

import (
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// reports are written only through SaveReport and DeleteReport, which also update the review queues
// and discard files.
var reports = &Kind[domain.Report]{
	name: "report",
	place: func(r *domain.Report) table.Item {
		item := table.Item{Key: reportKey(r.Scope, r.Number, r.ID)}
		if asked := r.AskedIDs(); len(asked) > 0 {
			item.Cards = queuePlace(asked[0], r.ID)
		}
		if wake, owed := r.NextReminder(); owed {
			item.Due = reviewTimer.at(wake, item.Key)
		}
		return item
	},
	text: func(r *domain.Report) any { return &r.ReportTexts },
	needsFormat2: func(r *domain.Report) bool {
		return (r.Status == domain.ReportIsPending && r.Required() > 1) || len(r.Attachments) > 0
	},
}

func reportKey(scope domain.Scope, number int, id string) table.Key {
	return table.Key{PK: scopePK(scope), SK: join("REPORT", padded(number), id)}
}

// Report names a report.
func Report(scope domain.Scope, number int, id string) Ref[domain.Report] {
	return reports.at(reportKey(scope, number, id))
}

// ReportsOn lists a task's reports, oldest first.
func ReportsOn(scope domain.Scope, number int) List[domain.Report] {
	return reports.list(table.Query{PK: scopePK(scope), Prefix: prefix("REPORT", padded(number))})
}

// LatestReportsOn lists a task's reports, newest first.
func LatestReportsOn(scope domain.Scope, number int) List[domain.Report] {
	return reports.list(table.Query{PK: scopePK(scope), Prefix: prefix("REPORT", padded(number)), Descending: true})
}

// ReportsIn lists a project's reports by task, then oldest first.
func ReportsIn(scope domain.Scope) List[domain.Report] {
	return reports.list(table.Query{PK: scopePK(scope), Prefix: prefix("REPORT")})
}

// ReportsToRemind lists the pending reports for which a reminder may be due.
func ReportsToRemind(now time.Time) List[domain.Report] { return due(reports, reviewTimer, now) }

// ReportAsRead returns a report as it was before the session changed it, or nil if it is new.
func (s *Session) ReportAsRead(report *domain.Report) (*domain.Report, error) {
	return reports.before(s, report)
}

// ReportChanged reports whether a report differs from what the session read.
func (s *Session) ReportChanged(report *domain.Report) (bool, error) {
	return reports.changed(s, report)
}

// SaveReport stages a new or changed report.
func (s *Session) SaveReport(report *domain.Report) error {
	old, err := reports.before(s, report)
	reports.Put(s, report)
	s.syncQueues(old, report)
	s.syncReportFiles(old, report)
	return err
}

// DeleteReport stages a report's removal.
func (s *Session) DeleteReport(report *domain.Report) error {
	old, err := reports.before(s, report)
	reports.Delete(s, report)
	s.syncQueues(old, nil)
	s.syncReportFiles(old, nil)
	return err
}
