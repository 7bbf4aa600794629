package read

import (
	"slices"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
	"github.com/signoff-pm/signoff/internal/transfer/sheet"
)

// A record is a row of cells on its way to a Row. Each role is read once, since reading adds problems.
type record struct {
	*table
	cells []sheet.Cell
	row   *transfer.Row
	zone  *time.Location // of times that have none
}

func (r record) read() {
	row := r.row
	row.Content = r.content()
	r.zone = r.readZone()
	row.Title, _ = r.value(title)
	row.Description = r.description()
	r.readID()
	row.Status = r.lookUp(r.statusText()).Status
	row.Priority = r.priority()
	row.Points = r.points()
	row.Dates = domain.Dates{Start: r.day(startDate), Due: r.day(dueDate)}
	row.CreatedAt = r.instant(createdAt)
	row.CompletedAt = r.completionTime(completedAt)
	row.Archived = r.isSet(archived)
	row.Labels = r.labels()
	row.Assignees = r.people(assignee)
	row.Collection.Name = r.collection()
	row.Comments = r.comments()
	r.format.read(r)
	r.noteLostStatus()
	r.noteCellsBeyondHeader()
}

func (r record) description() string {
	var parts []string
	for text := range r.all(description) {
		switch r.format.name {
		case domain.FromSignoff:
		case domain.FromJira:
			text = r.jiraText(text)
		default:
			text = strings.TrimSpace(text)
		}
		parts = transfer.AppendNew(parts, text)
	}
	return strings.Join(parts, "\n\n")
}

func (r record) collection() string {
	var names []string
	var last *column
	for text, c := range r.all(collection) {
		names, last = append(names, transfer.OneLine(text)), c
	}
	if last == nil {
		return ""
	}
	name := names[len(names)-1]
	if others := slices.DeleteFunc(names, func(other string) bool { return other == name }); len(others) > 0 {
		r.row.Note(last.name, domain.SeverityInfo, "A task is in one collection. It goes into the last, %s, and not into %s.",
			transfer.Quote(name), transfer.Quote(strings.Join(others, ", ")))
	}
	return name
}

func (r record) comments() (comments []transfer.Comment) {
	for text, c := range r.all(comment) {
		if text = strings.TrimSpace(text); r.format.name == domain.FromJira {
			comments = append(comments, r.jiraComment(text, c))
		} else {
			comments = append(comments, transfer.Comment{Text: text})
		}
	}
	if !slices.ContainsFunc(comments, func(c transfer.Comment) bool { return c.At.IsZero() }) {
		slices.SortStableFunc(comments, func(a, b transfer.Comment) int { return a.At.Compare(b.At) })
	}
	return comments
}

// noteCellsBeyondHeader warns, since they often mean that a separator in some text has shifted the row.
func (r record) noteCellsBeyondHeader() {
	for place := r.width; place < len(r.cells); place++ {
		if text := r.cells[place].Text; !r.byPlace[place].chosen && strings.TrimSpace(text) != "" {
			r.row.Note(r.byPlace[place].name, domain.SeverityWarning,
				"The row has more cells than the header, so its values may be in the wrong columns. Those from %s on were left out.",
				transfer.Quote(text))
			return
		}
	}
}
