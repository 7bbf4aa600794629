package export

import (
	"strconv"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
)

const bufferSize = 64 << 10

// A cell is empty, or has one of its fields set.
type cell struct {
	text    string
	number  *int
	day     domain.Date
	instant time.Time
}

// A row is a task with the names that its ids stand for.
type row struct {
	*Task
	column, parent    string
	phase, collection section
	signOff           domain.SignOff
}

type section struct{ id, name, phaseID string }

// columns are those of CSV and xlsx. A width is in characters.
var columns = []struct {
	name  string
	width int
	cell  func(*row) cell
}{
	{transfer.ColumnKey, 12, func(r *row) cell { return cell{text: r.Key} }},
	{transfer.ColumnTitle, 48, func(r *row) cell { return cell{text: r.Title} }},
	{transfer.ColumnDescription, 60, func(r *row) cell { return cell{text: domain.Value(r.Description)} }},
	{transfer.ColumnStatus, 14, func(r *row) cell { return cell{text: string(r.Status)} }},
	{transfer.ColumnBoardColumn, 16, func(r *row) cell { return cell{text: r.column} }},
	{transfer.ColumnPriority, 11, func(r *row) cell { return cell{text: string(r.Priority)} }},
	{transfer.ColumnPoints, 10, func(r *row) cell { return cell{number: &r.Points} }},
	{transfer.ColumnLabels, 24, func(r *row) cell { return cell{text: transfer.JoinList(r.Labels)} }},
	{transfer.ColumnAssignees, 20, func(r *row) cell { return cell{text: transfer.JoinList(domain.Usernames(r.Assignees))} }},
	{transfer.ColumnReviewers, 20, func(r *row) cell { return cell{text: transfer.JoinList(domain.Usernames(r.Reviewers))} }},
	{transfer.ColumnOwner, 14, func(r *row) cell { return cell{text: r.Owner.Username} }},
	{transfer.ColumnStartDate, 13, func(r *row) cell { return cell{day: domain.Value(r.StartDate)} }},
	{transfer.ColumnDueDate, 13, func(r *row) cell { return cell{day: domain.Value(r.DueDate)} }},
	{transfer.ColumnPhase, 20, func(r *row) cell { return cell{text: r.phase.name} }},
	{transfer.ColumnCollection, 20, func(r *row) cell { return cell{text: r.collection.name} }},
	{transfer.ColumnParent, 12, func(r *row) cell { return cell{text: r.parent} }},
	{transfer.ColumnReportFormat, 30, func(r *row) cell { return cell{text: domain.Value(r.ReportFormat)} }},
	{transfer.ColumnOutcome, 13, func(r *row) cell { return cell{text: string(r.signOff.Outcome)} }},
	{transfer.ColumnSignedOffBy, 16, func(r *row) cell { return cell{text: domain.Value(r.signOff.By).Username} }},
	{transfer.ColumnSignedOffAt, 20, func(r *row) cell { return cell{instant: r.signOff.At} }},
	{transfer.ColumnReason, 30, func(r *row) cell { return cell{text: domain.Value(r.signOff.Reason)} }},
	{transfer.ColumnCreatedAt, 20, func(r *row) cell { return cell{instant: r.CreatedAt} }},
	{transfer.ColumnPhaseID, 38, func(r *row) cell { return cell{text: r.phase.id} }},
	{transfer.ColumnCollectionID, 38, func(r *row) cell { return cell{text: r.collection.id} }},
}

// layout turns a project's tasks into cells.
type layout struct {
	projectKey  string
	zone        *time.Location
	columnNames map[string]string
	sections    map[string]section
}

func newLayout(head *Head) *layout {
	l := &layout{
		projectKey: head.Project.Key, zone: domain.Zone(head.Project.Timezone),
		columnNames: map[string]string{}, sections: map[string]section{},
	}
	for _, column := range head.Project.Workflow.Columns {
		l.columnNames[column.ID] = column.Name
	}
	add := func(s Section) bool {
		l.sections[s.ID] = section{id: s.ID, name: s.Name, phaseID: domain.Value(s.PhaseID)}
		return true
	}
	if head.Phases != nil {
		head.Phases(add)
	}
	if head.Collections != nil {
		head.Collections(add)
	}
	return l
}

func (l *layout) cells(task *Task) []cell {
	r := row{Task: task, column: l.columnNames[task.ColumnID], signOff: domain.Value(task.SignOff)}
	r.collection = l.sections[domain.Value(task.CollectionID)]
	r.phase = l.sections[r.collection.phaseID]
	if task.ParentNumber != nil {
		r.parent = l.projectKey + "-" + strconv.Itoa(*task.ParentNumber)
	}
	cells := make([]cell, len(columns))
	for i, column := range columns {
		cells[i] = column.cell(&r)
	}
	return cells
}
