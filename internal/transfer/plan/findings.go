package plan

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
)

const (
	previewTasks = 20
	maxNeeds     = 10
)

// The findings share one stored item of 400 KB with the options.
const (
	columnsBytes  = 120 << 10
	statusesBytes = 20 << 10
	peopleBytes   = 50 << 10
	previewBytes  = 70 << 10
)

func (p *planner) preview(t *Task, comments int) {
	if len(p.Findings.Preview) == previewTasks {
		return
	}
	p.Findings.Preview = append(p.Findings.Preview, domain.PreviewTask{
		Row: t.Row, Title: t.Title, Description: domain.Optional(domain.Shorten(t.Description, domain.MaxExcerpt)),
		Status: t.Status, Column: cmp.Or(t.Column, p.Project.Workflow.First(t.Status.TaskStatus()).Name),
		Priority: t.Priority, Points: t.Points, Labels: append([]string{}, t.Labels...),
		StartDate: domain.Optional(t.Dates.Start), DueDate: domain.Optional(t.Dates.Due),
		Collection: domain.Optional(t.CollectionName), Parent: domain.Optional(t.ParentTitle),
		Assignees: append([]domain.Person{}, t.Assignees...), Comments: comments,
	})
}

// find completes the findings, and adds the problems that concern the whole file.
func (p *planner) find(summary transfer.Summary) {
	columns := summary.Columns
	for i, column := range columns {
		columns[i].Name, columns[i].Sample = shorten(column.Name, domain.MaxLine), transfer.OneLine(column.Sample)
		if column.Field == domain.FieldIgnore && column.Sample != "" {
			p.general.Add(0, column.Name, domain.SeverityInfo, "The column %s is left out. Its first value is %s.", transfer.Quote(column.Name), transfer.Quote(column.Sample))
		}
	}
	if len(fitting(columns, columnsBytes)) < len(columns) { // then those that say least give way
		unused := func(c domain.ImportColumn) bool { return c.Field == domain.FieldIgnore }
		columns = slices.Concat(slices.DeleteFunc(slices.Clone(columns), unused), slices.DeleteFunc(columns, func(c domain.ImportColumn) bool { return !unused(c) }))
	}
	var statuses []domain.FoundStatus
	for _, status := range p.statuses.all {
		statuses = append(statuses, status.FoundStatus)
	}
	p.noteCommonProblems()
	people := p.people.found()
	guests := map[domain.Person]bool{}
	for _, person := range people {
		if user := person.User; user != nil && p.people.rights[*user].Guest && !guests[*user] {
			guests[*user] = true
			p.general.Add(0, "", domain.SeverityInfo, "%s has no role in the project, and will see their own tasks as a guest.", user.Username)
		}
	}

	f := &p.Findings
	f.Columns, f.Statuses, f.People = fitting(columns, columnsBytes), fitting(statuses, statusesBytes), fitting(people, peopleBytes)
	f.Preview, f.DateOrder = fitting(f.Preview, previewBytes), summary.DateOrder
	if len(f.Columns) < len(columns) || len(f.Statuses) < len(statuses) || len(f.People) < len(people) {
		p.general.Add(0, "", domain.SeverityInfo, "The file has more columns, statuses or people than the import can list. All are read, and an option can name any.")
	}
}

// noteCommonProblems adds one problem where each row would have the same.
func (p *planner) noteCommonProblems() {
	if p.firstKey != "" && p.Format != domain.FromSignoff {
		p.general.Add(0, "", domain.SeverityInfo, "The tasks get new keys. Search also finds them by those of the file, such as %s.", transfer.Quote(p.firstKey))
	}
	if p.undated > 0 {
		p.general.Add(0, "", domain.SeverityInfo, "Done or cancelled rows with no time of completion get the time of the import: %d.", p.undated)
	}
	for _, name := range slices.Sorted(maps.Keys(p.Options.People)) {
		if !p.people.optionsUsed[domain.FoldName(name)] {
			p.general.Add(0, "", domain.SeverityWarning, "The option people names %s, but no row that comes in has that person.", transfer.Quote(name))
		}
	}
}

// fitting returns as many of the first values as take at most some bytes in JSON.
func fitting[T any](values []T, room int) []T {
	for i, value := range values {
		encoded, _ := json.Marshal(value) // of plain structs
		if room -= len(encoded) + 1; room < 0 {
			return values[:i]
		}
	}
	return values
}
