package cards

import (
	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// Task is a task or a subtask.
type Task struct {
	Card
	Description    *string  `json:"description" format:"text"`
	ReportFormat   *string  `json:"reportFormat" format:"text" example:"A link to the draft." doc:"What a report should hold."`
	SourceKey      *string  `json:"sourceKey" example:"ABC-12" doc:"Its key in the file that it was imported from. Search finds it by that."`
	EditableFields []string `json:"editableFields" enum:"title,description,reportFormat,points,startDate,priority,labels,dueDate,collectionId,reviewers" example:"priority,labels,dueDate" doc:"What the caller's PATCH may change now."`
}

// ShowTask is Show with the long texts and the whole sign-off.
func ShowTask(s *store.Session, facts *access.Facts, task *domain.Task) *Task {
	f := *facts
	f.Task = task
	shown := &Task{
		Card: Show(s, facts, task), Description: task.Description, ReportFormat: task.ReportFormat, SourceKey: task.SourceKey,
		EditableFields: f.EditableFields(),
	}
	shown.SignOff = task.FullSignOff()
	return shown
}

// Assignee is someone who is or was assigned to a task.
type Assignee struct {
	User   domain.Person `json:"user"`
	State  string        `json:"state" enum:"active,removed"`
	Review *string       `json:"review" enum:"none,pending,rejected,approved" doc:"Where their reporting stands. Null if the caller may not see their reports."`
}

// Assignees returns those who are or were assigned to a task, as a person sees them.
func Assignees(f *access.Facts, task *domain.Task) []Assignee {
	rows := []Assignee{}
	for _, row := range task.Assignments {
		if f.Guest() && row.User.ID != f.User.ID {
			continue
		}
		shown := Assignee{User: row.User, State: "removed"}
		if row.Active {
			shown.State = "active"
		}
		if f.SeesReport(task, row.User) {
			shown.Review = new(row.Review())
		}
		rows = append(rows, shown)
	}
	return rows
}
