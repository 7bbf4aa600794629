package store

import (
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// AssignedTask leads from a person to a task of which they are an active assignee.
type AssignedTask struct {
	domain.Scope
	UserID string      `json:"userId"`
	Number int         `json:"number"`
	Due    domain.Date `json:"due,omitempty"`
	Done   bool        `json:"done,omitempty"`
}

var assignedTasks = &Kind[AssignedTask]{name: "assignment", place: func(l *AssignedTask) table.Item {
	return table.Item{
		Key:   table.Key{PK: scopePK(l.Scope), SK: assignedPrefix(l.UserID) + padded(l.Number)},
		Cards: table.Key{PK: assignedPK(l.UserID, l.Done), SK: join(dateOrLast(l.Due), l.Org, l.Project, padded(l.Number))},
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

// syncAssignedTasks brings links and guests' holdings from one state of a task to the
// next. Either may be nil.
func (s *Session) syncAssignedTasks(old, task *domain.Task) {
	for _, row := range activeRows(old) {
		if activeRow(task, row.User.ID) == nil {
			assignedTasks.drop(s, assignedTasks.place(assignedTask(old, row.User.ID)).Key)
		}
	}
	for _, row := range activeRows(task) {
		link := assignedTask(task, row.User.ID)
		if activeRow(old, row.User.ID) == nil || *assignedTask(old, row.User.ID) != *link {
			assignedTasks.stage(s, link)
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
