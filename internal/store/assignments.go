package store

import (
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// AssignedTask is an item for each active assignee of a task, by which a person's tasks are listed.
type AssignedTask struct {
	domain.Scope
	UserID string      `json:"userId"`
	Number int         `json:"number"`
	Due    domain.Date `json:"due,omitempty"`
	Done   bool        `json:"done,omitempty"`
}

var assignedTasks = &Kind[AssignedTask]{name: "assignment", place: func(a *AssignedTask) table.Item {
	return table.Item{
		Key:   table.Key{PK: scopePK(a.Scope), SK: assignedPrefix(a.UserID) + padded(a.Number)},
		Cards: table.Key{PK: assignedPK(a.UserID, a.Done), SK: join(dateOrLast(a.Due), a.Org, a.Project, padded(a.Number))},
	}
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

// AssignedTasksIn lists a person's assignments in a project by number, consistently.
func AssignedTasksIn(scope domain.Scope, userID string) List[AssignedTask] {
	return assignedTasks.list(table.Query{PK: scopePK(scope), Prefix: assignedPrefix(userID)})
}

// syncAssignedTasks updates the AssignedTask items and the guest tasks after a task changes from
// old to task. Old is nil for a new task, and task is nil for a deleted one.
func (s *Session) syncAssignedTasks(old, task *domain.Task) {
	for _, row := range activeRows(old) {
		if activeRow(task, row.User.ID) == nil {
			assignedTasks.drop(s, assignedTasks.place(assignedTask(old, row.User.ID)).Key)
		}
	}
	for _, row := range activeRows(task) {
		assigned := assignedTask(task, row.User.ID)
		if activeRow(old, row.User.ID) == nil || *assignedTask(old, row.User.ID) != *assigned {
			assignedTasks.stage(s, assigned)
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

func assignedTask(task *domain.Task, userID string) *AssignedTask {
	return &AssignedTask{Scope: task.Scope, UserID: userID, Number: task.Number, Due: task.Due, Done: task.Status == domain.Done}
}

func activeRow(task *domain.Task, userID string) *domain.Assignment {
	if task != nil {
		if row := task.Assignment(userID); row != nil && row.Active {
			return row
		}
	}
	return nil
}
