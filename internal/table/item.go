package table

import "maps"

// Key names an item, or its place in an index.
type Key struct{ PK, SK string }

// Index selects the table itself or one of its secondary indexes.
type Index int

// The indexes are sparse and shared by all kinds of item.
const (
	Base  Index = iota
	Lists       // holds keys only
	Cards       // also holds Kind, Format, Rev, Data, ExpiresAt and the CardCounts
	Due         // holds keys only
)

// CardCounts are the counts that the Cards index holds.
var CardCounts = []string{"children", "open"}

// Counts are an item's named numbers. An absent one is zero.
type Counts map[string]int64

// Item is a stored document with its counts.
type Item struct {
	Key
	Kind   string // what Data holds; the stream is filtered on it
	Format int    // the version of Data's shape
	Rev    int64  // differs after every Put; zero if the item holds only counts
	Data   []byte // UTF-8 JSON
	Text   []byte // UTF-8 JSON of long texts, kept out of every index; may be empty
	Counts Counts // changed by Write.Add, Write.Set and Increment, never by Put

	// The item's place in each index; zero for none. Sort keys are unique
	// within an index partition, so that a sort key alone can resume a query.
	Lists, Cards, Due Key

	ExpiresAt int64 // Unix seconds; zero for never. An expired item may stay readable for days.
}

// Place returns the item's key in an index.
func (it *Item) Place(index Index) Key {
	switch index {
	case Lists:
		return it.Lists
	case Cards:
		return it.Cards
	case Due:
		return it.Due
	default:
		return it.Key
	}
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

// Secondary lists the indexes other than Base.
var Secondary = [...]Index{Lists, Cards, Due}
