package table

import "slices"

// PageFiller ends a page at the same item on every engine.
type PageFiller struct {
	Page
	limit, bytes int
}

// NewPageFiller starts an empty page for a query.
func NewPageFiller(q Query) *PageFiller { return &PageFiller{limit: q.Limit} }

// Add appends an item. If the page is full it sets More instead, and returns false.
func (f *PageFiller) Add(it Item) bool {
	if len(f.Items) == f.limit || f.bytes >= MaxPageBytes {
		f.More = true
		return false
	}
	if n := len(f.Items); n == cap(f.Items) { // an Item is large, so append's small steps would copy much
		f.Items = slices.Grow(f.Items, min(f.limit-n, 8+6*n))
	}
	f.Items = append(f.Items, it)
	f.bytes += it.Size()
	return true
}
