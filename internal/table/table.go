package table

import (
	"context"
	"errors"
)

// Table is one table with three secondary indexes.
type Table interface {
	// Read fetches keys and runs queries side by side, in one round trip. Keys
	// may be many and may repeat. They and queries on Base are read
	// consistently, though not as one snapshot; the other indexes may lag.
	Read(ctx context.Context, keys []Key, queries ...Query) (Result, error)

	// Increment adds one to a count outside any transaction, creating the item
	// if need be, and returns the new value. A retry may skip a value. The value
	// is durable once any later commit is.
	Increment(ctx context.Context, key Key, count string) (int64, error)

	// Commit applies all writes or none. If conditions fail, it returns the
	// error named by the first of them, in the order given.
	Commit(ctx context.Context, writes []Write) error

	// Batch puts and deletes any number of items that have no counts, without conditions and at half
	// a commit's price. After an error, any of the writes may have been applied.
	Batch(ctx context.Context, writes []Write) error
}

var (
	// ErrConflict means that nothing was written because another writer came
	// first, or the engine was too busy. Read again and retry.
	ErrConflict = errors.New("table: lost a race")
	// ErrUnavailable means that the engine did not answer in time. A commit may
	// have been applied, so it must not be decided and sent again.
	ErrUnavailable = errors.New("table: unavailable")
	// ErrInvalid means that a request breaks one of DynamoDB's limits.
	ErrInvalid = errors.New("table: invalid request")
)

// Query reads one partition of an index in the byte order of its sort keys.
type Query struct {
	Index      Index
	PK         string
	Prefix     string // only sort keys that start with it
	After      string // only sort keys past it, in the direction of travel; any string will do
	Descending bool
	Limit      int  // at least 1
	Eventual   bool // on Base: may miss the last moment's writes, at half the price
}

// Page is a query's answer. It may hold fewer items than the limit, since a
// page ends at 1 MB. If More is set, Items is not empty.
type Page struct {
	Items []Item
	More  bool // there may be more after the last item
}

// Result holds the items that exist among the keys, and a page for each query.
type Result struct {
	Items map[Key]Item
	Pages []Page
}
