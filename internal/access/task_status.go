package access

import (
	"slices"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
)

var (
	subtasksOpen   = Guard{domain.ErrOpenChildren, func(f *Facts) bool { return f.Task.Open > 0 }}
	reportPending  = Guard{domain.ErrReportPending, func(f *Facts) bool { return f.Task.ReportPending() }}
	reportsMissing = Guard{domain.ErrReportsMissing, func(f *Facts) bool { return len(f.Task.MissingReports(f.Project)) > 0 }}
	unreviewed     = Guard{
		domain.ErrReportsMissing.Saying("In this project every task is reviewed. Assign someone to report on it, or have a manager waive that."),
		func(f *Facts) bool {
			return f.Project.ReviewPolicy.EveryTask && f.Task.EarnedOutcome() == domain.OutcomeUnreviewed
		},
	}
	completable = workable(notStarted, subtasksOpen, reportPending, reportsMissing, unreviewed)
)

// Actions that take a task into or out of done.
var (
	CompleteTask = &Action{Name: "complete", Who: editors, When: completable, Explain: nameMissingReports}
	// CompleteOnApproval is asked of someone who has just approved a report, and so reviews the task.
	CompleteOnApproval = &Action{Who: taskReaders, When: completable}
	// WaiveTask is CompleteTask with a waiver.
	WaiveTask  = &Action{Name: "waive", Who: managers, When: workable(notStarted, subtasksOpen)}
	CancelTask = &Action{Name: "cancel", Who: runners, When: workable(subtasksOpen)}
	ReopenTask = &Action{Name: "reopen", Who: runners, When: running(locked, taskNotDone, parentDone), NeedsParent: true}
)

// nameMissingReports names only those whose reports the person may see.
func nameMissingReports(f *Facts, refusal *domain.Error) *domain.Error {
	if refusal != domain.ErrReportsMissing {
		return refusal
	}
	var names []string
	for _, person := range f.Task.MissingReports(f.Project) {
		if f.SeesReport(f.Task, person) {
			names = append(names, person.Username)
		}
	}
	if len(names) == 0 {
		return refusal
	}
	return refusal.Saying("An approved report is missing from %s.", strings.Join(names, ", "))
}

// Moves on the board.
var (
	// SetStatus checks only who the caller is. The other checks depend on the target column: see CheckMove.
	SetStatus = &Action{Who: workers, NeedsParent: true}
	// moveTask is what allowedActions shows for SetStatus: it is allowed if CheckMove would accept some target.
	moveTask = &Action{Name: "status", Who: workers, When: planning(locked, cannotLeaveDone, cannotLeaveReview)}

	// ReorderTask is SetStatus within the task's column.
	ReorderTask = &Action{Name: "reorder", Who: workers, When: planning(locked)}

	cannotLeaveDone = Guard{domain.ErrCompleted, func(f *Facts) bool {
		return f.Task.Status == domain.Done && !f.hasSiblingColumn() && ReopenTask.refusal(f) != nil
	}}
	cannotLeaveReview = Guard{errReviewMove, func(f *Facts) bool { return f.Task.Status == domain.UnderReview && !f.hasSiblingColumn() }}

	errReviewMove = domain.ErrTransition.Saying("A task is under review exactly while a report is pending. Hand in or review a report.")
)

// hasSiblingColumn reports whether the board has another column of the task's status.
func (f *Facts) hasSiblingColumn() bool {
	here := f.Project.Workflow.ColumnOf(f.Task)
	return slices.ContainsFunc(f.Project.Workflow.Columns, func(c domain.Column) bool { return c.Status == here.Status && c.ID != here.ID })
}

// CheckMove returns why the task may not move to a column, or nil. A move to done is checked as
// CompleteTask, and a move from done as ReopenTask.
func (f *Facts) CheckMove(column domain.Column) error {
	from, to := f.Task.Status, column.Status
	action := Action{Who: workers, When: changeable()}
	switch {
	case to == domain.Done && from == domain.Done && column.ID != f.Project.Workflow.ColumnOf(f.Task).ID:
		action.When = running()
	case to == domain.Done && from == domain.UnderReview:
		action.Who = CompleteTask.Who
	case to == domain.Done:
		action = *CompleteTask
	case from == domain.Done:
		action = *ReopenTask
	}
	if err := action.Check(f); err != nil {
		return err
	}
	if (from == domain.UnderReview) != (to == domain.UnderReview) {
		return errReviewMove
	}
	return nil
}

// AllowedColumns returns the ids of the other columns to which the task may move now, in the board's order.
func (f *Facts) AllowedColumns() []string {
	ids, here := []string{}, f.Project.Workflow.ColumnOf(f.Task)
	for _, column := range f.Project.Workflow.Columns {
		if column.ID != here.ID && f.CheckMove(column) == nil {
			ids = append(ids, column.ID)
		}
	}
	return ids
}
