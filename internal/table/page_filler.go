package table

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
	if f.Items == nil {
		const usualPage = 64
		f.Items = make([]Item, 0, min(f.limit, usualPage))
	}
	f.Items = append(f.Items, it)
	f.bytes += it.Size()
	return true
}
