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
