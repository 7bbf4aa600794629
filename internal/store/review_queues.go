package store

import (
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// QueuedReport is a pending report in someone's review queue. An item has one place in an index,
// so the report itself stands in the queue of the first person it waits on, and each further
// person has an item of this kind. Both decode as a QueuedReport.
type QueuedReport struct {
	domain.Scope
	ID     string `json:"id"`
	Number int    `json:"number"`
	UserID string `json:"userId,omitempty"` // empty if it was decoded from the report
}

var queuedReports = &Kind[QueuedReport]{name: "queued-report", place: func(q *QueuedReport) table.Item {
	return table.Item{
		Key:   table.Key{PK: scopePK(q.Scope), SK: join("QUEUED", padded(q.Number), q.ID, escaped(q.UserID))},
		Cards: queuePlace(q.UserID, q.ID),
	}
}}

func queuePlace(userID, reportID string) table.Key {
	return table.Key{PK: userPK(userID, "REVIEWS"), SK: reportID}
}

// ReviewQueue lists the reports that wait on a person, oldest first.
func ReviewQueue(userID string) List[QueuedReport] {
	return queuedReports.list(table.Query{Index: table.Cards, PK: queuePlace(userID, "").PK})
}

// syncQueues updates the QueuedReport items after a report changes from old to report. Either may be nil.
func (s *Session) syncQueues(old, report *domain.Report) {
	was, is := queueItemsOf(old), queueItemsOf(report)
	for _, queued := range was {
		if !slices.Contains(is, queued) {
			queuedReports.drop(s, queuedReports.place(&queued).Key)
		}
	}
	for _, queued := range is {
		if !slices.Contains(was, queued) {
			queuedReports.stage(s, &queued)
		}
	}
}

func queueItemsOf(report *domain.Report) (items []QueuedReport) {
	for i, person := range domain.Value(report).WaitingOn {
		if i > 0 {
			items = append(items, QueuedReport{Scope: report.Scope, ID: report.ID, Number: report.Number, UserID: person.ID})
		}
	}
	return items
}

// TaskUnderReview marks a task that has a pending report. After a change of rights a worker must
// find all of those, and an index could lag.
type TaskUnderReview struct {
	domain.Scope
	Number int `json:"number"`
}

var tasksUnderReview = &Kind[TaskUnderReview]{name: "under-review", bookkeeping: true, place: func(t *TaskUnderReview) table.Item {
	return table.Item{Key: underReviewKey(t.Scope, t.Number)}
}}

func underReviewKey(scope domain.Scope, number int) table.Key {
	return table.Key{PK: scopePK(scope), SK: join("UNDER-REVIEW", padded(number))}
}

// TasksUnderReview lists a project's marks by number, consistently.
func TasksUnderReview(scope domain.Scope) List[TaskUnderReview] {
	return tasksUnderReview.list(table.Query{PK: scopePK(scope), Prefix: prefix("UNDER-REVIEW")})
}

func (s *Session) syncUnderReview(old, task *domain.Task) {
	switch was, is := domain.Value(old).Status == domain.UnderReview, task.Status == domain.UnderReview; {
	case is && !was:
		tasksUnderReview.stage(s, &TaskUnderReview{Scope: task.Scope, Number: task.Number})
	case was && !is:
		tasksUnderReview.drop(s, underReviewKey(task.Scope, task.Number))
	}
}
