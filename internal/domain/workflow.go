package domain

import (
	"fmt"
	"slices"
	"strings"
)

// Workflow is a project's board columns.
type Workflow struct {
	Version int      `json:"version"`
	Columns []Column `json:"columns"`

	// Retired are the dropped columns, oldest first. A concurrent request can move a task into a
	// column as it is dropped, so the board still reads them, and shows their tasks in the first
	// column of the same status.
	Retired []Column `json:"retired,omitempty"`
}

// Column is one column of the board. Its status never changes.
type Column struct {
	ID     string     `json:"id" example:"pending"`
	Name   string     `json:"name,omitempty" required:"true" example:"To do"`
	Status TaskStatus `json:"status" enum:"pending,in_progress,under_review,done"`
}

// DefaultWorkflow has one column for each status.
func DefaultWorkflow() Workflow {
	return Workflow{Version: 1, Columns: []Column{
		{string(Pending), "To do", Pending},
		{string(InProgress), "In progress", InProgress},
		{string(UnderReview), "Under review", UnderReview},
		{string(Done), "Done", Done},
	}}
}

// Column finds a column by id.
func (w *Workflow) Column(id string) (Column, bool) { return findColumn(w.Columns, id) }

// First returns the first column of a status.
func (w *Workflow) First(status TaskStatus) Column {
	for _, column := range w.Columns {
		if column.Status == status {
			return column
		}
	}
	return Column{}
}

// ColumnOf returns the column in which a task shows.
func (w *Workflow) ColumnOf(task *Task) Column { return w.ColumnFor(task.ColumnID, task.Status) }

// ColumnFor is ColumnOf for a task's column id and status.
func (w *Workflow) ColumnFor(id string, status TaskStatus) Column {
	if column, ok := w.Column(id); ok && column.Status == status {
		return column
	}
	return w.First(status)
}

// Sources returns the ids of a column and of the retired columns whose tasks show in it.
func (w *Workflow) Sources(column Column) []string {
	ids := []string{column.ID}
	for _, retired := range w.Retired {
		if w.First(retired.Status).ID == column.ID {
			ids = append(ids, retired.ID)
		}
	}
	return ids
}

// Replace sets new columns, giving an id to each that has none, and returns
// those that were dropped.
func (w *Workflow) Replace(columns []Column) ([]Column, error) {
	known := slices.Concat(w.Columns, w.Retired)
	next := Workflow{Version: w.Version + 1}
	for i, column := range columns {
		at := fmt.Sprintf("body.columns[%d]", i)
		if column.ID == "" {
			column.ID = NewID()
		}
		if _, twice := next.Column(column.ID); twice {
			return nil, ErrInvalid.At(at+".id", "is used by an earlier column")
		}
		if old, ok := findColumn(known, column.ID); ok && old.Status != column.Status {
			return nil, ErrInvalid.At(at+".status", "a column's status never changes; add a new column")
		}
		next.Columns = append(next.Columns, column)
	}
	for _, status := range TaskStatuses {
		if next.First(status).ID == "" {
			return nil, ErrInvalid.At("body.columns", "needs at least one column with the status "+string(status))
		}
	}
	if slices.Equal(next.Columns, w.Columns) {
		return nil, nil
	}
	stays := func(column Column) bool { _, ok := next.Column(column.ID); return ok }
	dropped := slices.DeleteFunc(slices.Clone(w.Columns), stays)
	next.Retired = slices.DeleteFunc(slices.Clone(w.Retired), stays)
	for _, column := range dropped {
		next.Retired = append(next.Retired, Column{ID: column.ID, Status: column.Status})
	}
	*w = next
	return dropped, nil
}

// Prune forgets the oldest empty retired columns, once there are too many.
func (w *Workflow) Prune(holdsTasks func(Column) bool) {
	spare := len(w.Retired) - MaxRetiredColumns
	w.Retired = slices.DeleteFunc(w.Retired, func(column Column) bool {
		if spare <= 0 || holdsTasks(column) {
			return false
		}
		spare--
		return true
	})
}

func findColumn(columns []Column, id string) (Column, bool) {
	for _, column := range columns {
		if column.ID == id {
			return column, true
		}
	}
	return Column{}, false
}

// IncludeResult says what Include did.
type IncludeResult int

// The results of Include. With the last two it returns the first column of the status.
const (
	ColumnFound IncludeResult = iota
	ColumnAdded
	ColumnNameTaken // by a column of another status
	ColumnsFull
)

var wordBreaks = strings.NewReplacer(" ", "", "-", "", "_", "")

// Include returns the column of a name and a status, and adds it after the others of that status if
// need be. To Do, todo and the id pending all name the column To do.
func (w *Workflow) Include(name string, status TaskStatus) (Column, IncludeResult) {
	if i := slices.IndexFunc(w.Columns, func(c Column) bool { return c.Name == name && c.Status == status }); i >= 0 {
		return w.Columns[i], ColumnFound
	}
	plain := func(name string) string { return wordBreaks.Replace(FoldName(name)) }
	last, taken := 0, false
	for i, column := range w.Columns {
		named := plain(column.Name) == plain(name)
		if column.Status == status {
			if last = i; named || plain(column.ID) == plain(name) {
				return column, ColumnFound
			}
		}
		taken = taken || named
	}
	switch {
	case taken:
		return w.First(status), ColumnNameTaken
	case len(w.Columns) >= MaxColumns:
		return w.First(status), ColumnsFull
	}
	column := Column{ID: NewID(), Name: name, Status: status}
	w.Columns, w.Version = slices.Insert(w.Columns, last+1, column), w.Version+1
	return column, ColumnAdded
}
