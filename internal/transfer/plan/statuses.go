package plan

import (
	"cmp"
	"slices"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
)

// foundStatus is a status of the file's, with the column that it gets.
type foundStatus struct {
	domain.FoundStatus
	tasks  int    // that go into its column
	column string // empty for the first of its status
}

var statusWords = map[domain.TaskStatus]string{domain.Pending: "to do", domain.InProgress: "in progress", domain.Done: "done"}

type statusID struct {
	name  digest
	means domain.RowStatus
}

type statuses struct {
	byID map[statusID]*foundStatus
	all  []*foundStatus
}

// count returns the status whose column a row goes into, or nil for the first column of its own status.
func (s *statuses) count(row *transfer.Row) *foundStatus {
	name := line(row.Status.Name)
	if name == "" || row.Archived {
		return nil
	}
	id := statusID{nameDigest(name), row.Status.Means}
	found := s.byID[id]
	if found == nil {
		found = &foundStatus{FoundStatus: domain.FoundStatus{Name: strings.Clone(name), Means: id.means, Guessed: row.Status.Guessed}}
		if s.byID == nil {
			s.byID = map[statusID]*foundStatus{}
		}
		s.byID[id], s.all = found, append(s.all, found)
	}
	if found.Rows++; row.Status.Is.TaskStatus() != id.means.TaskStatus() {
		return nil
	}
	return found
}

// chooseColumns tries the statuses on a copy of the workflow. Those with most tasks get what room there is.
func (p *planner) chooseColumns() {
	for _, o := range p.rows {
		if o.verdict == created && o.placement.status != nil {
			o.placement.status.tasks++
		}
	}
	workflow := p.Project.Workflow
	workflow.Columns = slices.Clone(workflow.Columns)
	for _, s := range slices.SortedStableFunc(slices.Values(p.statuses.all), func(a, b *foundStatus) int { return cmp.Compare(b.tasks, a.tasks) }) {
		if s.tasks == 0 {
			break
		}
		name, status := transfer.Quote(s.Name), s.Means.TaskStatus()
		if s.Guessed {
			p.general.Add(0, "", domain.SeverityWarning, "The status %s is not a known one, and was taken for work that has not begun. You can choose what it means before the start.", name)
		}
		switch column, outcome := workflow.Include(s.Name, status); outcome {
		case domain.ColumnFound:
			s.column = column.Name
		case domain.ColumnAdded:
			s.column = column.Name
			p.general.Add(0, "", domain.SeverityInfo, "The board gets the column %s, for work that is %s.", name, statusWords[status])
		case domain.ColumnNameTaken:
			p.general.Add(0, "", domain.SeverityInfo, "The board's column %s is not for work that is %s, so those tasks go into %s.", name, statusWords[status], transfer.Quote(column.Name))
		case domain.ColumnsFull:
			p.general.Add(0, "", domain.SeverityWarning, "The board has no room for a column %s, so its tasks go into %s.", name, transfer.Quote(column.Name))
		}
	}
}
