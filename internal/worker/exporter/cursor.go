package exporter

import (
	"iter"

	"github.com/signoff-pm/signoff/internal/store"
)

// pageSize is for small items. The table also ends a page at 1 MB.
const pageSize = 1000

// cursor walks a list once. It takes a new session for each page, since a session keeps all that it has read.
type cursor[T any] struct {
	*reader
	list  store.List[T]
	page  []*T // what is left of it
	after string
	ended bool
}

func newCursor[T any](r *reader, list store.List[T]) *cursor[T] {
	return &cursor[T]{reader: r, list: list}
}

// nextPage reads the next page, which may be empty. It reports false at the end, and after an error.
func (c *cursor[T]) nextPage() bool {
	if c.ended || !c.ok(c.ctx.Err()) {
		return false
	}
	var err error
	c.page, c.after, err = c.list.From(c.after, pageSize).Page(c.ctx, c.store.Begin(), store.Pick[T]{})
	c.ended = c.after == ""
	return c.ok(err)
}

func (c *cursor[T]) all(yield func(*T) bool) { c.group(func(*T) int { return 0 })(yield) }

// group yields the next items for which compare is zero. It passes over earlier ones, whose task or
// report has been deleted, and stops at the first that is later.
func (c *cursor[T]) group(compare func(*T) int) iter.Seq[*T] {
	return func(yield func(*T) bool) {
		for {
			for len(c.page) == 0 {
				if !c.nextPage() {
					return
				}
			}
			item := c.page[0]
			order := compare(item)
			if order > 0 {
				return
			}
			if c.page = c.page[1:]; order == 0 && !yield(item) {
				return
			}
		}
	}
}

func converted[From, To any](items iter.Seq[From], convert func(From) To) iter.Seq[To] {
	return func(yield func(To) bool) {
		items(func(item From) bool { return yield(convert(item)) })
	}
}
