package access

import (
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
)

var (
	taskReaders = Who{"whoever sees the task", func(f *Facts) bool { return f.SeesTask(f.Task.Number) }}
	runners     = Who{"whoever runs the task", func(f *Facts) bool { return f.Runs(f.Task) }}
	assignees   = Who{"the task's active assignees", func(f *Facts) bool { return f.Assigned(f.Task) }}

	workers = Who{"whoever runs the task, and its assignees", func(f *Facts) bool { return runners.Includes(f) || assignees.Includes(f) }}
	editors = Who{"whoever runs the task, and in open mode its assignees", func(f *Facts) bool {
		return runners.Includes(f) || (f.Project.Mode == domain.Open && assignees.Includes(f))
	}}
)

var (
	taskDone    = Guard{domain.ErrCompleted, func(f *Facts) bool { return f.Task.Status == domain.Done }}
	taskNotDone = Guard{errNotComplete, func(f *Facts) bool { return f.Task.Status != domain.Done }}
	locked      = Guard{domain.ErrLocked, func(f *Facts) bool { return f.Task.Locked }}
	notLocked   = Guard{domain.ErrTransition.Saying("The task is not locked."), func(f *Facts) bool { return !f.Task.Locked }}
	notStarted  = Guard{domain.ErrNotStarted, func(f *Facts) bool { return !f.Task.Started(f.Project, f.Now) }}

	subtasksOpen   = Guard{domain.ErrOpenChildren, func(f *Facts) bool { return f.Task.Open > 0 }}
	reportPending  = Guard{domain.ErrReportPending, func(f *Facts) bool { return f.Task.ReportPending() }}
	reportsMissing = Guard{domain.ErrReportsMissing, func(f *Facts) bool {
		return f.Project.Mode == domain.Reviewed && f.Task.ReportsMissing()
	}}

	windowPassed = Guard{domain.ErrDeleteWindow, func(f *Facts) bool {
		return !managers.Includes(f) && f.Now.Sub(f.Task.CreatedAt) > domain.DeleteWindow
	}}
	reported    = Guard{domain.ErrHasReports.Saying("A task with reports cannot be deleted."), func(f *Facts) bool { return f.Task.Reports > 0 }}
	hasSubtasks = Guard{domain.ErrNotEmpty.Saying("Delete its subtasks first."), func(f *Facts) bool { return f.Task.Children > 0 }}
	// Deleting a subtask changes its parent, and may hand assignees back to it.
	parentLocked = Guard{domain.ErrLocked.Saying("Unlock the parent task first."), func(f *Facts) bool {
		return f.Task.ParentNumber != 0 && f.Parent.Locked
	}}
	parentFull = Guard{
		domain.ErrLimit.Saying("A task holds at most %d assignees, so the parent cannot take this subtask's back. Unassign someone first.", domain.MaxAssignees),
		func(f *Facts) bool { return f.Task.ParentNumber != 0 && !f.Parent.HasRoomFor(f.Task) },
	}

	tooDeep = Guard{
		domain.ErrInvalid.At("path.number", "is a subtask, and subtasks go one level deep"),
		func(f *Facts) bool { return f.Task.ParentNumber != 0 },
	}
	subtasksFull = Guard{domain.ErrSubtasksFull, func(f *Facts) bool { return f.Task.Children >= domain.MaxSubtasks }}
	unassigned   = Guard{domain.ErrNotFound, func(f *Facts) bool { return len(f.Task.Assignees()) == 0 }}
)

// changeable prepends the guards that any change to a task has: the project is running, and the
// task is open and unlocked.
func changeable(guards ...Guard) []Guard { return append(running(taskDone, locked), guards...) }

// Actions on a task.
var (
	ReadTask       = &Action{Effect: Reads, Who: taskReaders}
	ReadCandidates = &Action{Effect: Reads, Who: runners}

	UpdateTask   = &Action{Name: "update", Who: editors, When: changeable()}
	CompleteTask = &Action{Name: "complete", Who: editors, When: changeable(notStarted, subtasksOpen, reportPending, reportsMissing)}
	ReopenTask   = &Action{Name: "reopen", Who: runners, When: running(locked, taskNotDone, parentDone), NeedsParent: true}
	LockTask     = &Action{Name: "lock", Who: runners, When: changeable()}
	UnlockTask   = &Action{Name: "unlock", Who: runners, When: running(taskDone, notLocked)}
	DeleteTask   = &Action{
		Name: "delete", Who: runners, NeedsParent: true,
		When: append(when(windowPassed), changeable(reported, hasSubtasks, parentLocked, parentFull)...),
	}

	CreateSubtask = &Action{Name: "createSubtask", Who: runners, When: changeable(tooDeep, subtasksFull)}
	Assign        = &Action{Name: "assign", Who: runners, When: changeable()}
	Unassign      = &Action{Name: "unassign", Who: runners, When: changeable(unassigned)}

	// SetStatus checks only who the caller is. The other checks depend on the target status: see CheckMove.
	SetStatus = &Action{Who: workers, NeedsParent: true}
	// moveTask is what allowedActions shows for SetStatus: it is allowed if CheckMove would accept some target.
	moveTask = &Action{Name: "status", Who: workers, When: running(locked, cannotReopen, cannotLeaveReview)}

	cannotReopen = Guard{domain.ErrCompleted, func(f *Facts) bool {
		return f.Task.Status == domain.Done && ReopenTask.refusal(f) != nil
	}}
	cannotLeaveReview = Guard{errReviewMove, func(f *Facts) bool {
		here := f.Project.Workflow.ColumnOf(f.Task)
		elsewhere := func(column domain.Column) bool { return column.Status == here.Status && column.ID != here.ID }
		return here.Status == domain.UnderReview && !slices.ContainsFunc(f.Project.Workflow.Columns, elsewhere)
	}}

	errReviewMove = domain.ErrTransition.Saying("A task is under review exactly while a report is pending. Hand in or review a report.")

	OnTask = Actions{
		UpdateTask, DeleteTask, moveTask, CompleteTask, ReopenTask, LockTask, UnlockTask,
		Assign, Unassign, CreateSubtask, CreateReport, CommentOnTask,
	}
)

// CheckMove returns why the task may not move to a status, or nil. A move to done is checked as
// CompleteTask, and a move from done as ReopenTask.
func (f *Facts) CheckMove(to domain.TaskStatus) error {
	from := f.Task.Status
	action := Action{Who: workers, When: changeable()}
	switch {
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
