package rest

import (
	"cmp"
	"context"
	"net/http"
	"slices"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

const defaultLimit = 50

// Paging is the query of every list. A list with filters embeds it.
type Paging struct {
	Limit  int    `json:"limit,omitempty" minimum:"1" maximum:"100" default:"50" doc:"The most items in a page."`
	Cursor string `json:"cursor,omitempty" doc:"The nextCursor of the page before, sent with the same filters."`
}

// Size returns the most items that the page may hold.
func (p Paging) Size() int { return cmp.Or(p.Limit, defaultLimit) }

func (p Paging) paging() Paging { return p }

// Page is one page of a list.
type Page[T any] struct {
	Items      []T     `json:"items"`
	NextCursor *string `json:"nextCursor" doc:"Only null ends the list: a page may be short, even empty."`
}

func (Page[T]) isPage() {}

// Listing describes a list. It is made before the caller's facts are loaded, so
// that From is read beside them; its functions run once the action is allowed.
type Listing[T, Out any] struct {
	From   store.List[T]
	Narrow func(context.Context, store.List[T]) (store.List[T], error) // optional: refuses, or reads another list in its place
	Keep   func(*T) bool                                               // optional: a filter
	Load   func(*T) store.Source                                       // optional: what Show needs, fetched for the whole page
	Check  func(context.Context, []*T) error                           // optional: looks at the page before it is shown
	Then   func(*T) store.Source                                       // optional: what Show needs and only Load reveals
	Show   func(*T) *Out                                               // nil leaves the item out
}

// List declares a paged list.
func List[In interface{ paging() Paging }, T, Out any](
	path, id, summary string, action *access.Action, describe func(*Call, *In) Listing[T, Out], prefetch ...Prefetch[In],
) Route {
	return declare[In, Page[Out]](http.MethodGet, path, id, summary, action, func(c *Call, in *In) (step, error) {
		listing, err := describe(c, in).At(c, (*in).paging())
		run := func(ctx context.Context) (any, error) { return listing.Page(ctx, c) }
		return step{prefetch: append(sourcesOf(c, in, prefetch), listing.From), run: run}, err
	}).Failing(domain.ErrBadCursor)
}

// At selects the page that a request asks for.
func (l Listing[T, Out]) At(c *Call, paging Paging) (Listing[T, Out], error) {
	position, err := c.Position(paging.Cursor, c.filters)
	l.From = l.From.From(position, paging.Size())
	return l, err
}

// Read is At and Page, for a handler that chooses among several listings.
func (l Listing[T, Out]) Read(ctx context.Context, c *Call, paging Paging) (*Page[Out], error) {
	selected, err := l.At(c, paging)
	if err != nil {
		return nil, err
	}
	return selected.Page(ctx, c)
}

// Page reads and shows the selected page.
func (l Listing[T, Out]) Page(ctx context.Context, c *Call) (*Page[Out], error) {
	list := l.From
	if l.Narrow != nil {
		var err error
		if list, err = l.Narrow(ctx, list); err != nil {
			return nil, err
		}
	}
	values, next, err := list.Page(ctx, c.Store, store.Pick[T]{Keep: l.Keep, Load: l.Load})
	if err != nil {
		return nil, err
	}
	if l.Check != nil {
		if err := l.Check(ctx, values); err != nil {
			return nil, err
		}
	}
	if l.Then != nil {
		if err := c.Store.Load(ctx, store.ForEach(values, l.Then)); err != nil {
			return nil, err
		}
	}
	page := &Page[Out]{Items: make([]Out, 0, len(values)), NextCursor: c.Cursor(next, c.filters)}
	for _, value := range values {
		if out := l.Show(value); out != nil {
			page.Items = append(page.Items, *out)
		}
	}
	return page, nil
}

// PageOf cuts a page from a list that is small enough to hold in memory. An
// item's position is unique, and gives the order.
func PageOf[T any](c *Call, paging Paging, all []T, position func(T) string) (*Page[T], error) {
	after, err := c.Position(paging.Cursor, c.filters)
	if err != nil {
		return nil, err
	}
	items := slices.DeleteFunc(append([]T{}, all...), func(item T) bool { return position(item) <= after })
	slices.SortFunc(items, func(a, b T) int { return cmp.Compare(position(a), position(b)) })
	size := paging.Size()
	if len(items) <= size {
		return &Page[T]{Items: items}, nil
	}
	return &Page[T]{Items: items[:size], NextCursor: c.Cursor(position(items[size-1]), c.filters)}, nil
}
