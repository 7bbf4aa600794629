package store

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/signoff-pm/signoff/internal/table"
)

const (
	// MaxExamined bounds what one page of a search reads.
	MaxExamined = 1000
	// firstStep fills a page of 50 if a filter keeps one item in four.
	firstStep = 200
	// eachPage is the page size of Each.
	eachPage = 100
)

// List is an ordered range of items, read a page at a time. As a Source it stands for its next
// page, so that the page can be loaded in one batch with other items.
type List[T any] struct {
	kind    *Kind[T]
	queries []table.Query // merged by sort key; all on one index, in one direction
	// with names what to fetch beside an item of an index that holds only keys.
	with func(*table.Item) Source
	// only picks the list's items by key, where an index that holds only keys has other kinds among them.
	only func(table.Key) bool

	after    string
	limit    int
	examined int  // how many items a search reads at once; zero for no search
	further  int  // and how many more, if those do not fill the page
	among    []*T // if not nil, read in place of the table
}

func (k *Kind[T]) list(queries ...table.Query) List[T] { return List[T]{kind: k, queries: queries} }

// From selects the page of up to limit items that follows a position, which is
// empty at the start.
func (l List[T]) From(position string, limit int) List[T] {
	if position != "" {
		l.after = position
	}
	l.limit = limit
	return l
}

// Search makes each page examine many items, for a filter that may keep few.
func (l List[T]) Search(on bool) List[T] {
	if on {
		l.examined = MaxExamined
	}
	return l
}

// SearchInSteps is Search for a filter that often keeps many. It examines firstStep items, and
// reads the rest in a second round trip only if those do not fill the page.
func (l List[T]) SearchInSteps(on bool) List[T] {
	if on {
		l.examined, l.further = firstStep, MaxExamined-firstStep
	}
	return l
}

// Eventual lets a list of the table itself miss the last moment's writes, as an index may, at half the
// price. It is for showing a list, never for deciding on it.
func (l List[T]) Eventual() List[T] {
	l.queries = slices.Clone(l.queries)
	for i := range l.queries {
		l.queries[i].Eventual = true
	}
	return l
}

// Among narrows the list to loaded values. Order and positions stay the same.
func (l List[T]) Among(values []*T) List[T] {
	l.among = append([]*T{}, values...)
	return l
}

func (l List[T]) addTo(p *plan) {
	if l.among != nil {
		return
	}
	for _, query := range l.queries {
		p.queries = append(p.queries, l.window(query))
	}
}

// window asks for one more than a page, to know whether there is a next.
func (l List[T]) window(query table.Query) table.Query {
	query.After, query.Limit = l.after, cmp.Or(l.examined, l.limit+1)
	return query
}

// Each visits every item, until visit fails.
func (l List[T]) Each(ctx context.Context, s *Session, visit func(*T) error) error {
	if l.limit == 0 {
		l.limit = eachPage
	}
	for {
		values, next, err := l.Page(ctx, s, Pick[T]{})
		if err != nil {
			return err
		}
		for _, value := range values {
			if err := visit(value); err != nil {
				return err
			}
		}
		if next == "" {
			return nil
		}
		l.after = next
	}
}

// All returns every item of a list that is known to be small enough.
func (l List[T]) All(ctx context.Context, s *Session) ([]*T, error) {
	var all []*T
	err := l.Each(ctx, s, func(value *T) error {
		all = append(all, value)
		return nil
	})
	return all, err
}

// Whole selects the largest page from the start. Loading it prefetches the first page that Each or
// All reads on the same Whole list.
func (l List[T]) Whole() List[T] { return l.From("", MaxExamined-1) }

// candidates returns the next items in order, and whether more may follow.
func (l List[T]) candidates(s *Session) (items []table.Item, more bool) {
	index, direction := l.queries[0].Index, 1
	if l.queries[0].Descending {
		direction = -1
	}
	compare := func(a, b string) int { return direction * strings.Compare(a, b) }

	// If a query has more pages, its unread items may sort before other queries' items. So the
	// merged page ends at the horizon: the earliest last item among such queries.
	var horizon string
	for _, query := range l.queries {
		page := l.read(s, query, compare)
		if len(l.queries) == 1 && l.among == nil {
			return page.Items, page.More
		}
		items = append(items, page.Items...)
		if page.More {
			if end := page.Items[len(page.Items)-1].Place(index).SK; !more || compare(end, horizon) < 0 {
				horizon = end
			}
			more = true
		}
	}
	slices.SortFunc(items, func(a, b table.Item) int { return compare(a.Place(index).SK, b.Place(index).SK) })
	return slices.DeleteFunc(items, func(it table.Item) bool { return more && compare(it.Place(index).SK, horizon) > 0 }), more
}

func (l List[T]) read(s *Session, query table.Query, compare func(a, b string) int) table.Page {
	if l.among == nil {
		return s.pages[l.window(query)]
	}
	var page table.Page
	for _, value := range l.among {
		item := l.kind.place(value)
		place := item.Place(query.Index)
		if place.PK == query.PK && strings.HasPrefix(place.SK, query.Prefix) && (l.after == "" || compare(place.SK, l.after) > 0) {
			page.Items = append(page.Items, item)
		}
	}
	return page
}
