package table

import (
	"maps"
	"slices"
)

// Changes reports whether a write does more than check its conditions.
func (w Write) Changes() bool { return w.Put != nil || w.Delete || w.ClearDue || w.changesCounts() }

func (w Write) changesCounts() bool { return len(w.Add)+len(w.Set) > 0 }

// Effective leaves out the writes that neither change nor check anything, for
// which DynamoDB has no action.
func Effective(writes []Write) []Write {
	return slices.DeleteFunc(slices.Clone(writes), func(w Write) bool { return !w.Changes() && len(w.If) == 0 })
}

// KeysOf returns the key of each write.
func KeysOf(writes []Write) []Key {
	keys := make([]Key, len(writes))
	for i, w := range writes {
		keys[i] = w.Key
	}
	return keys
}

// NeedsTransaction reports whether DynamoDB must run a commit as a transaction, at twice the price.
// A single write needs none if it is safe to repeat after a lost answer. An addition is not, as it
// would count twice. Nor is a conditional delete, which could not tell its own first attempt from
// another writer's.
func NeedsTransaction(writes []Write) bool {
	if len(writes) != 1 {
		return true
	}
	w := writes[0]
	return len(w.Add) > 0 || (w.Put == nil && !w.ClearDue && len(w.If) > 0)
}

// Apply returns the item as a write leaves it, conditions aside. Nil stands
// for an absent item, before and after. The old item is not changed.
func (w Write) Apply(old *Item) *Item {
	if w.Delete {
		return nil
	}
	if !w.Changes() {
		return old
	}
	var next Item
	if old != nil {
		next = *old
	}
	counts := next.Counts
	if w.Put != nil {
		next = *w.Put
	}
	if w.ClearDue {
		next.Due = Key{}
	}
	if w.changesCounts() {
		counts = w.recount(counts)
	}
	next.Key, next.Counts = w.Key, counts
	return &next
}

func (w Write) recount(old Counts) Counts {
	counts := make(Counts, len(old)+len(w.Add)+len(w.Set))
	maps.Copy(counts, old)
	for name, delta := range w.Add {
		counts[name] += delta
	}
	for name, value := range w.Set {
		if counts[name] = value; value == 0 {
			delete(counts, name)
		}
	}
	if len(counts) == 0 {
		return nil
	}
	return counts
}

// Projection returns what an index holds of an item: nil if the item is nil,
// or not in that index.
func (it *Item) Projection(index Index) *Item {
	if it == nil || it.Place(index) == (Key{}) {
		return nil
	}
	switch index {
	case Lists:
		return &Item{Key: it.Key, Lists: it.Lists}
	case Due:
		return &Item{Key: it.Key, Due: it.Due}
	case Cards:
		return it.card()
	default:
		return it
	}
}

func (it *Item) card() *Item {
	card := &Item{
		Key: it.Key, Cards: it.Cards,
		Kind: it.Kind, Format: it.Format, Rev: it.Rev, Data: it.Data, ExpiresAt: it.ExpiresAt,
	}
	for _, name := range CardCounts {
		if value, ok := it.Counts[name]; ok {
			if card.Counts == nil {
				card.Counts = Counts{}
			}
			card.Counts[name] = value
		}
	}
	return card
}

// Equal reports whether two items, either of which may be nil, are stored alike.
func (it *Item) Equal(other *Item) bool {
	if it == nil || other == nil {
		return it == other
	}
	return it.Key == other.Key && it.Kind == other.Kind && it.Format == other.Format && it.Rev == other.Rev &&
		it.Lists == other.Lists && it.Cards == other.Cards && it.Due == other.Due && it.ExpiresAt == other.ExpiresAt &&
		string(it.Data) == string(other.Data) && string(it.Text) == string(other.Text) &&
		maps.Equal(it.Counts, other.Counts)
}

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
