package stress

import (
	"maps"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/table"
)

// signOffs expects each task's approvals, outcome and count of outcomes to follow from its reports and subtasks.
func (a *audit) signOffs() {
	standing := map[string]bool{}
	for report := range stored[domain.Report](a, "report") {
		if report.Status == domain.ReportIsApproved && report.VoidedAt == nil {
			a.expect(len(report.Approvals) == report.ApprovalsRequired, "%s is approved by %v", report.ID, report.Approvals)
			standing[report.ID] = true
		}
	}
	below := map[spot]domain.OutcomeCounts{}
	for task := range stored[domain.Task](a, "task") {
		a.expect(len(task.ReportChanges) == 0, "%s still holds %v", task.Key(), task.ReportChanges)
		a.expect((task.Status == domain.Done) == (task.StoredSignOff != nil), "%s is %s, with the sign-off %v", task.Key(), task.Status, task.StoredSignOff)
		outcome := domain.Value(task.StoredSignOff).Outcome
		for _, row := range task.Assignments {
			a.expect(row.Approved == standing[row.ApprovedReport], "the approval of %s on %s has no report", row.User.Username, task.Key())
			a.expect(row.Approved || !row.Active || outcome != domain.OutcomeApproved, "%s is approved without %s", task.Key(), row.User.Username)
			delete(standing, row.ApprovedReport)
		}
		if parent := (spot{task.Scope, task.Node().Parent}); outcome != "" {
			counts := below[parent]
			counts.Add(outcome, 1)
			below[parent] = counts
		}
	}
	a.expect(len(standing) == 0, "no task knows of the approved reports %v", standing)
	for task := range stored[domain.Task](a, "task") {
		actual := below[spot{task.Scope, task.Node().Place}]
		a.expect(task.DoneSubtasks == actual, "%s counts the outcomes %v, and has %v", task.Key(), task.DoneSubtasks, actual)
	}
}

// reviewQueues expects the queues to hold exactly what each report waits on, and a mark for each task under review.
func (a *audit) reviewQueues() {
	want, got := map[table.Key]bool{}, map[table.Key]bool{}
	for report := range stored[domain.Report](a, "report") {
		pending := report.Status == domain.ReportIsPending
		a.expect(pending == (len(report.WaitingOn) > 0 || report.Stalled), "%s is %s, and waits on %v", report.ID, report.Status, report.WaitingOn)
		for _, person := range report.WaitingOn {
			want[table.Key{PK: "USER#" + person.ID + "#REVIEWS", SK: report.ID}] = true
		}
	}
	for _, item := range a.items {
		if strings.HasSuffix(item.Cards.PK, "#REVIEWS") {
			a.expect(!got[item.Cards], "%v is queued twice", item.Cards)
			got[item.Cards] = true
		}
	}
	a.expect(maps.Equal(want, got), "the queues hold %v, and should hold %v", got, want)

	marked := map[store.TaskUnderReview]bool{}
	for mark := range stored[store.TaskUnderReview](a, "under-review") {
		marked[*mark] = true
	}
	for task := range stored[domain.Task](a, "task") {
		isMarked := marked[store.TaskUnderReview{Scope: task.Scope, Number: task.Number}]
		a.expect(isMarked == (task.Status == domain.UnderReview), "%s is %s, and its mark is %t", task.Key(), task.Status, isMarked)
	}
}
