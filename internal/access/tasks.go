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

	windowPassed = Guard{domain.ErrDeleteWindow, func(f *Facts) bool {
		return !managers.Includes(f) && f.Now.Sub(f.Task.CreatedAt) > domain.DeleteWindow
	}}
	reported    = Guard{domain.ErrHasReports.Saying("A task with reports cannot be deleted."), func(f *Facts) bool { return f.Task.Reported() }}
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

// changeable prepends the guards that any change to a task has: the project is running or plans
// ahead, and the task is open and unlocked.
func changeable(guards ...Guard) []Guard { return append(planning(taskDone, locked), guards...) }

// workable is changeable for reporting and completing, which wait for the project to start.
func workable(guards ...Guard) []Guard { return append(running(taskDone, locked), guards...) }

// Actions on a task.
var (
	ReadTask       = &Action{Effect: Reads, Who: taskReaders}
	ReadCandidates = &Action{Effect: Reads, Who: runners}

	UpdateTask = &Action{Name: "update", Who: editors, When: changeable()}
	LockTask   = &Action{Name: "lock", Who: runners, When: changeable()}
	UnlockTask = &Action{Name: "unlock", Who: runners, When: planning(taskDone, notLocked)}
	DeleteTask = &Action{
		Name: "delete", Who: runners, NeedsParent: true,
		When: append(when(windowPassed), changeable(reported, hasSubtasks, parentLocked, parentFull)...),
	}

	CreateSubtask = &Action{Name: "createSubtask", Who: runners, When: changeable(tooDeep, subtasksFull)}
	Assign        = &Action{Name: "assign", Who: runners, When: changeable()}
	Unassign      = &Action{Name: "unassign", Who: runners, When: changeable(unassigned)}

	TransferTask = &Action{Name: "transfer", Who: runners, When: changeable()}

	OnTask = Actions{
		UpdateTask, DeleteTask, moveTask, ReorderTask, CompleteTask, WaiveTask, CancelTask, ReopenTask, LockTask, UnlockTask,
		Assign, Unassign, TransferTask, CreateSubtask, CreateReport, CommentOnTask, Attach,
	}
)

// The fields of a task's PATCH. Those that say what was asked for are frozen by a report.
var (
	frozenByReports = []string{"title", "description", "reportFormat", "points", "startDate"}
	alwaysEditable  = []string{"priority", "labels", "dueDate"}
)

// EditableFields returns the fields of the task that the person's PATCH may change now.
func (f *Facts) EditableFields() []string {
	fields := []string{}
	if UpdateTask.refusal(f) != nil {
		return fields
	}
	if !f.Task.Reported() {
		fields = append(fields, frozenByReports...)
	}
	fields = append(fields, alwaysEditable...)
	if f.Task.ParentNumber == 0 {
		fields = append(fields, "collectionId")
	}
	if runners.Includes(f) {
		fields = append(fields, "reviewers")
	}
	return fields
}

// CheckEdit returns why the person, who may edit the task, may not make these changes, or nil.
func (f *Facts) CheckEdit(changes domain.Changes) error {
	switch {
	case changes.Has("reviewers") && !runners.Includes(f):
		return ErrNamesReviewers
	case f.Task.Reported() && slices.ContainsFunc(frozenByReports, changes.Has):
		return domain.ErrHasReports
	default:
		return nil
	}
}

// ErrNamesReviewers refuses an assignee who may edit the task's other fields.
var ErrNamesReviewers = domain.ErrForbidden.Saying("Only whoever runs the task names its reviewers.")
