// Package tasks serves tasks, subtasks, their assignees, and the lists, board and changes that show them.
package tasks

import (
	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

// Routes returns the group's routes.
func Routes() []rest.Route {
	const tasks, task = rest.ProjectPath + "/tasks", rest.TaskPath
	unplaceable := []*domain.Error{domain.ErrTitleTaken, domain.ErrOutsideParent, domain.ErrCompleted}
	unassignable := []*domain.Error{domain.ErrGroupInactive, domain.ErrLimit}
	return []rest.Route{
		rest.Create(tasks, "createTask", "Create a task", access.CreateTask, create, prefetchTask).Failing(unplaceable...).Failing(unassignable...),
		rest.Get(tasks, "listTasks", "List, filter or sort the tasks and subtasks", access.ReadProject, list, prefetchList).
			Noting("They are by number unless there is a sort. With a sort, or a filter other than status, priority, assignee, label, collectionId, dueBefore and q, the answer may lag a moment, has full pages and has a total.").
			Failing(domain.ErrBadCursor, domain.ErrIndexing),
		rest.Get(task, "getTask", "Read a task", access.ReadTask, get),
		rest.Patch(task, "updateTask", "Edit or move a task", access.UpdateTask, update, prefetchEdit).
			Noting("Its editableFields say what may change. A report that was not withdrawn freezes the title, texts, points and start date.").
			Failing(unplaceable...).Failing(domain.ErrHasReports, domain.ErrChildrenOutside, access.ErrNamesReviewers),
		rest.Delete(task, "deleteTask", "Delete a task", access.DeleteTask, remove).
			Noting("Those who moved down to a subtask move back to its parent."),

		rest.Patch(task+"/status", "setTaskStatus", "Move a task to a status or column, or within one", access.SetStatus, setStatus, prefetchDrop).
			Noting("To done is completing and from done is reopening, with their rights and checks. Between done columns it keeps its sign-off. " +
				"Within its column, which is `reorder` in `allowedActions`, it keeps its version and nobody is told.").
			Failing(access.CompleteTask.Errors()...).Failing(access.ReopenTask.Errors()...),
		rest.Post(task+"/complete", "completeTask", "Complete a task", access.CompleteTask, complete).
			Noting("With a waiver, which is `waive` in `allowedActions`, a manager skips the checks of its reports and withdraws those pending.").
			IgnoringOtherBodies(),
		rest.Post(task+"/cancel", "cancelTask", "Cancel a task", access.CancelTask, cancel).
			Noting("It is then done, but earns no points. Its pending reports are withdrawn."),
		rest.Post(task+"/reopen", "reopenTask", "Reopen a task", access.ReopenTask, reopen).
			Noting("Earlier approvals no longer count."),
		rest.Post(task+"/transfer", "transferTask", "Give a task a new owner", access.TransferTask, transfer, prefetchOwner),
		rest.Post(task+"/lock", "lockTask", "Lock a task", access.LockTask, setLocked(true, domain.TaskLocked)).
			Noting("Only unlocking, reviews and comments go on."),
		rest.Post(task+"/unlock", "unlockTask", "Unlock a task", access.UnlockTask, setLocked(false, domain.TaskUnlocked)),

		rest.Create(task+"/subtasks", "createSubtask", "Create a subtask", access.CreateSubtask, createSubtask, prefetchSubtask).
			Noting("An assignee of the parent who is named moves down to it.").
			Failing(unplaceable...).Failing(unassignable...).Failing(domain.ErrHasReports),
		rest.List(task+"/subtasks", "listSubtasks", "List a task's subtasks, by number", access.ReadTask, listChildren),
		rest.List(rest.ProjectPath+"/collections/{collectionId}/tasks", "listCollectionTasks",
			"List a collection's tasks: open first, then by start date and priority", access.ReadProject, listChildren),

		rest.Post(task+"/assignees", "assign", "Assign people or a group", access.Assign, assign, prefetchAssignees).Failing(unassignable...),
		rest.Get(task+"/assignees", "listAssignees", "List present and former assignees, by username", access.ReadTask, listAssignees).
			Failing(domain.ErrBadCursor),
		rest.Delete(task+"/assignees/{user}", "unassign", "Take someone off a task", access.Unassign, unassign).
			Noting("Keeps their past reports, and withdraws a pending one.").
			UserAmong(func(c *rest.Call) []domain.Person { return c.Task.Assignees() }),
		rest.Get(task+"/candidates", "listCandidates", "List who could be assigned, review, own or be mentioned, by username", access.ReadCandidates, listCandidates, prefetchCandidates).
			Noting("With for=mention it is open to whoever may comment there, and a guest gets only people whom the task or report shows them.").
			Failing(domain.ErrBadCursor).Failing(access.CommentOnReport.Errors()...),
		rest.Get(rest.ProjectPath+"/candidates", "listProjectCandidates", "List who could be assigned to or review a task, or own the project, by username",
			access.ReadAsProjectMember, listProjectCandidates, prefetchProjectCandidates).Failing(domain.ErrBadCursor),

		rest.Get(rest.ProjectPath+"/board", "getBoard", "Read or filter the board", access.ReadProject, board, prefetchCards).
			Failing(domain.ErrBadCursor, domain.ErrIndexing).Revalidated(),
		rest.Post(rest.ProjectPath+"/bulk-edit", "bulkEdit", "Change up to 100 tasks", access.BulkEdit, bulkEdit, prefetchBulk).
			Noting("Each task is a commit of its own, under its usual rights, and each person gets one mail. " +
				"After a 503, send it again under the same Idempotency-Key: no task is changed twice.").PatchingIn("set"),
		rest.Get(rest.ProjectPath+"/changes", "listChanges", "Read which cards have changed since a cursor", access.ReadProject, changes, prefetchChanges).
			Noting("A change may repeat, and is never skipped.").Failing(domain.ErrBadCursor, domain.ErrCursorExpired),
		rest.Get(rest.ProjectPath+"/labels", "listLabels", "List the labels, most used first", access.ReadProject, listLabels).
			Failing(domain.ErrBadCursor, domain.ErrIndexing),
		rest.Get(rest.ProjectPath+"/trend", "getTrend", "Count the open and done tasks for each of the last days", access.ReadProject, trend).
			Noting("It goes by when today's tasks were created and completed. So a deleted task is on no day, and a reopened one was never done.").
			Failing(domain.ErrIndexing),
		rest.Get(task+"/sign-off", "getSignOff", "Read a task's sign-off record", access.ReadTask, getRecord).Failing(domain.ErrIndexing),
		rest.Get(rest.ProjectPath+"/sign-offs", "listSignOffs", "List the sign-off records of done tasks, newest first", access.ReadProject, listRecords, prefetchRecords).
			Noting("It may lag a moment.").Failing(domain.ErrBadCursor, domain.ErrIndexing),
		rest.List("/v1/me/tasks", "listMyTasks", "List my assignments, soonest due first", access.Personal, listMine),
	}
}
