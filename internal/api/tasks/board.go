package tasks

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rules"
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
	Items      []Card  `json:"items"`
	NextCursor *string `json:"nextCursor" doc:"Send it with this column's id as columnId. Only null ends the column."`
}

type boardQuery struct {
	rest.Paging
	ColumnID string `json:"columnId,omitempty" maxLength:"64" example:"pending" doc:"Only this column. A cursor needs it."`
}

// prefetchCards names the first cards of the default columns, before the project's workflow is
// known. Most boards keep those columns, and so need no further round trip for them.
func prefetchCards(c *rest.Call, in *boardQuery) store.Source {
	if in.ColumnID != "" {
		return nil
	}
	return store.ForEach(domain.DefaultWorkflow().Columns, func(column domain.Column) store.Source {
		return store.CardsIn(c.Scope, column.ID).From("", in.Size())
	})
}

func board(ctx context.Context, c *rest.Call, in *boardQuery) (*Board, error) {
	columns, position, err := in.columns(c)
	if err != nil {
		return nil, err
	}
	lists := make([]store.List[domain.Task], len(columns))
	for i, column := range columns {
		cards := store.CardsIn(c.Scope, c.Project.Workflow.Sources(column)...).From(position, in.Size())
		if lists[i], err = narrow(ctx, c, cards); err != nil {
			return nil, err
		}
	}
	if err := c.Store.Load(ctx, store.ForEach(lists, func(list store.List[domain.Task]) store.Source { return list })); err != nil {
		return nil, err
	}

	out, pages := &Board{Columns: make([]BoardColumn, len(columns))}, make([][]*domain.Task, len(columns))
	for i, column := range columns {
		var next string
		if pages[i], next, err = lists[i].Page(ctx, c.Store, store.Pick[domain.Task]{Bytes: boardBytes / len(columns)}); err != nil {
			return nil, err
		}
		out.Columns[i] = BoardColumn{Column: column, Items: make([]Card, len(pages[i])), NextCursor: c.Cursor(next, column.ID)}
	}
	tasks := slices.Concat(pages...)
	if err := c.Store.Load(ctx, store.ForEach(tasks, above)); err != nil {
		return nil, err
	}
	if err := rules.FillInOutcomes(ctx, c.Store, tasks...); err != nil {
		return nil, err
	}
	for i, page := range pages {
		for j, task := range page {
			out.Columns[i].Items[j] = showCard(c.Store, c.Facts, task)
		}
	}
	return out, nil
}

// columns returns the columns that are asked for, and where in them to start.
func (in *boardQuery) columns(c *rest.Call) ([]domain.Column, string, error) {
	if in.ColumnID == "" {
		if in.Cursor != "" {
			return nil, "", domain.ErrBadCursor.At("query.cursor", "needs the columnId of its column")
		}
		return c.Project.Workflow.Columns, "", nil
	}
	column, found := c.Project.Workflow.Column(in.ColumnID)
	if !found {
		return nil, "", domain.ErrInvalid.At("query.columnId", "is not a column of this project")
	}
	position, err := c.Position(in.Cursor, column.ID)
	return []domain.Column{column}, position, err
}
