package store

import (
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// AssignedTask is an item for each active assignee of a task, by which a person's tasks are listed.
// The task's other participants have one too, outside that list, by which the clean-up worker finds
// the task when they lose access.
type AssignedTask struct {
	domain.Scope
	UserID   string      `json:"userId"`
	Number   int         `json:"number"`
	Due      domain.Date `json:"due,omitempty"`
	Done     bool        `json:"done,omitempty"`
	Unlisted bool        `json:"unlisted,omitempty"` // the person is not an active assignee
}

var assignedTasks = &Kind[AssignedTask]{name: "assignment", place: func(a *AssignedTask) table.Item {
	item := table.Item{Key: table.Key{PK: scopePK(a.Scope), SK: assignedPrefix(a.UserID) + padded(a.Number)}}
	if !a.Unlisted {
		item.Cards = table.Key{PK: assignedPK(a.UserID, a.Done), SK: join(dateOrLast(a.Due), a.Org, a.Project, padded(a.Number))}
	}
	return item
}}

func assignedPrefix(userID string) string { return prefix("ASSIGNED", escaped(userID)) }

func assignedPK(userID string, done bool) string {
	if done {
		return userPK(userID, "DONE")
	}
	return userPK(userID, "OPEN")
}

// AssignedTasksOf lists a person's assignments across organizations, soonest due first.
func AssignedTasksOf(userID string, openOnly bool) List[AssignedTask] {
	list := assignedTasks.list(table.Query{Index: table.Cards, PK: assignedPK(userID, false)})
	if !openOnly {
		list.queries = append(list.queries, table.Query{Index: table.Cards, PK: assignedPK(userID, true)})
	}
	return list
}

// AssignedTasksIn lists the tasks that a person takes part in within a project, by number, consistently.
func AssignedTasksIn(scope domain.Scope, userID string) List[AssignedTask] {
	return assignedTasks.list(table.Query{PK: scopePK(scope), Prefix: assignedPrefix(userID)})
}

// syncAssignedTasks updates the AssignedTask items and the guest tasks after a task changes from
// old to task. Old is nil for a new task, and task is nil for a deleted one.
func (s *Session) syncAssignedTasks(old, task *domain.Task) {
	for _, person := range participants(old) {
		// Reopening can void more former assignees' approvals than fit a commit, so their items stay.
		active := activeRow(old, person.ID) != nil || old.Reviewer(person.ID) != nil
		if active && assignedTask(task, person.ID) == (AssignedTask{}) {
			assignedTasks.drop(s, assignedTasks.place(new(assignedTask(old, person.ID))).Key)
		}
	}
	for _, person := range participants(task) {
		if assigned := assignedTask(task, person.ID); assigned != assignedTask(old, person.ID) {
			assignedTasks.stage(s, &assigned)
		}
	}
	s.syncGuestTasks(old, task)
}

func activeRows(task *domain.Task) []domain.Assignment {
	if task == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(task.Assignments), func(row domain.Assignment) bool { return !row.Active })
}

func activeRow(task *domain.Task, userID string) *domain.Assignment {
	if task != nil {
		if row := task.Assignment(userID); row != nil && row.Active {
			return row
		}
	}
	return nil
}

func participants(task *domain.Task) []domain.Person {
	if task == nil {
		return nil
	}
	return task.Participants()
}

// assignedTask is zero if the task is nil or the person takes no part in it.
func assignedTask(task *domain.Task, userID string) AssignedTask {
	switch {
	case activeRow(task, userID) != nil:
		return AssignedTask{Scope: task.Scope, UserID: userID, Number: task.Number, Due: task.Due, Done: task.Status == domain.Done}
	case task != nil && (task.Reviewer(userID) != nil || domain.Value(task.Assignment(userID)).Approved):
		return AssignedTask{Scope: task.Scope, UserID: userID, Number: task.Number, Unlisted: true}
	default:
		return AssignedTask{}
	}
}
