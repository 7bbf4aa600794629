package tasks

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/cards"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// boardBytes is the stored size of a board, shared among its columns. It is below MaxPageBytes
// because each of up to 2,000 cards gains field names and allowedActions in the answer.
const boardBytes = store.MaxPageBytes / 2

// Board is a project's tasks and subtasks, by column.
type Board struct {
	Columns []BoardColumn `json:"columns"`
}

// BoardColumn is a column with one page of its cards.
type BoardColumn struct {
	domain.Column
	Total      *int         `json:"total" example:"12" doc:"How many cards match, on all pages. Null only while a project from release 1 is being indexed."`
	Items      []cards.Card `json:"items"`
	NextCursor *string      `json:"nextCursor" doc:"Send it with this column's id as columnId, and the same filters. Only null ends the column."`
}

type boardQuery struct {
	rest.Paging
	TaskFilter
	ColumnID string `json:"columnId,omitempty" maxLength:"64" example:"pending" doc:"Only this column. A cursor needs it."`
	Order    string `json:"order,omitempty" enum:"priority,manual" default:"priority" doc:"Higher priority first, then sooner due; or the order that people dragged."`
}

func (in *boardQuery) fromSummaries() bool { return in.Order == "manual" || !in.empty() }

// prefetchCards names the first cards of the default columns, before the project's workflow is
// known. Most boards keep those columns, and so need no further round trip for them.
func prefetchCards(c *rest.Call, in *boardQuery) store.Source {
	if in.fromSummaries() {
		return in.profiles()
	}
	sources := store.Sources{store.TaskCountsIn(c.Scope, domain.Root)}
	if in.ColumnID == "" {
		for _, column := range domain.DefaultWorkflow().Columns {
			sources = append(sources, store.CardsIn(c.Scope, column.ID).From("", in.Size()))
		}
	}
	return sources
}

// columnPage is a BoardColumn before it is shown.
type columnPage struct {
	tasks []*domain.Task
	next  string
	total *int
}

func board(ctx context.Context, c *rest.Call, in *boardQuery) (*Board, error) {
	columns, position, err := in.columns(c)
	if err != nil {
		return nil, err
	}
	read := readColumns
	if in.fromSummaries() {
		read = selectColumns
	}
	pages, err := read(ctx, c, in, columns, position)
	if err != nil {
		return nil, err
	}
	out := &Board{Columns: make([]BoardColumn, len(columns))}
	for i, page := range pages {
		shown := make([]cards.Card, len(page.tasks))
		for j, task := range page.tasks {
			shown[j] = cards.Show(c.Store, c.Facts, task)
		}
		out.Columns[i] = BoardColumn{Column: columns[i], Total: page.total, Items: shown, NextCursor: c.Cursor(page.next, in.variant(c, columns[i]))}
	}
	return out, nil
}

// readColumns reads each column in its stored order, whatever the size of the project.
func readColumns(ctx context.Context, c *rest.Call, in *boardQuery, columns []domain.Column, position string) (pages []columnPage, err error) {
	workflow, lists := &c.Project.Workflow, make([]store.List[domain.Task], len(columns))
	for i, column := range columns {
		if lists[i], err = narrow(ctx, c, store.CardsIn(c.Scope, workflow.Sources(column)...).From(position, in.Size())); err != nil {
			return nil, err
		}
	}
	if err := c.Store.Load(ctx, store.ForEach(lists, func(list store.List[domain.Task]) store.Source { return list })); err != nil {
		return nil, err
	}
	var all []*domain.Task
	for i, column := range columns {
		var page columnPage
		if page.tasks, page.next, err = lists[i].Page(ctx, c.Store, store.Pick[domain.Task]{Bytes: boardBytes / len(columns)}); err != nil {
			return nil, err
		}
		if page.total = new(len(page.tasks)); position != "" || page.next != "" {
			page.total = columnTotal(c, column)
		}
		pages, all = append(pages, page), append(all, page.tasks...)
	}
	return pages, cards.Prepare(ctx, c.Store, all)
}

// columnTotal needs a guest's tasks loaded.
func columnTotal(c *rest.Call, column domain.Column) *int {
	workflow := &c.Project.Workflow
	switch {
	case c.Guest():
		return new(len(slices.DeleteFunc(c.GuestTaskNumbers(), func(number int) bool {
			task := store.Task(c.Scope, number).In(c.Store)
			return task == nil || workflow.ColumnOf(task) != column
		})))
	case c.Project.Indexed:
		return new(domain.Value(store.TaskCountsIn(c.Scope, domain.Root).In(c.Store)).InColumn(workflow, column))
	default:
		return nil
	}
}

// selectColumns filters and sorts the summaries.
func selectColumns(ctx context.Context, c *rest.Call, in *boardQuery, columns []domain.Column, position string) ([]columnPage, error) {
	const mostCards = 1000 // each is read whole, with its long texts
	each := selection{order: byUrgency, after: keyAt(position), limit: min(in.Size(), mostCards/len(columns))}
	if in.Order == "manual" {
		each.order = byPosition
	}
	selected, err := selectPages(ctx, c, &in.TaskFilter, slices.Repeat([]selection{each}, len(columns)), func(t *domain.TaskSummary) int {
		return slices.Index(columns, c.Project.Workflow.ColumnFor(t.ColumnID, t.Status))
	})
	pages := make([]columnPage, len(selected))
	for i := range selected {
		pages[i].total = new(selected[i].count())
		pages[i].tasks, pages[i].next = selected[i].tasks(c, boardBytes/len(columns), func(task *domain.Task) int { return c.Store.TaskSize(task, false) })
	}
	return pages, err
}

// variant ties a cursor to its column, and to the filters and order if there are any.
func (in *boardQuery) variant(c *rest.Call, column domain.Column) string {
	if !in.fromSummaries() {
		return column.ID
	}
	return column.ID + c.FiltersWithout("columnId")
}

// columns returns the columns that are asked for, and where in them to start.
func (in *boardQuery) columns(c *rest.Call) ([]domain.Column, string, error) {
	if in.ColumnID == "" {
		if in.Cursor != "" {
			return nil, "", domain.ErrBadCursor.At("query.cursor", "needs the columnId of its column")
		}
		return c.Project.Workflow.Columns, "", nil
	}
	column, err := namedColumn(&c.Project.Workflow, "query.columnId", in.ColumnID)
	if err != nil {
		return nil, "", err
	}
	position, err := c.Position(in.Cursor, in.variant(c, column))
	return []domain.Column{column}, position, err
}
