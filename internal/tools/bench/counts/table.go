package counts

import (
	"context"
	"net/http"
	"regexp"
	"strings"
	"sync"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/meter"
)

// itemOverhead is what DynamoDB bills for storing an item or an index entry, beyond its size.
const itemOverhead = 100

var indexPartition = regexp.MustCompile(`#(INDEX|TITLES|WORDS)$`)

// gauge is a table that tells the calls of requests from those of workers.
type gauge struct {
	*meter.Table
	plain             table.Table
	requests, workers *meter.Tally

	mu       sync.Mutex
	grown    Stored
	indexing float64
}

func newGauge(plain table.Table) *gauge {
	fromRequest := func(ctx context.Context) bool { return ctx.Value(http.ServerContextKey) != nil }
	g := &gauge{Table: meter.New(plain), plain: plain}
	g.requests = g.Watch(fromRequest)
	g.workers = g.Watch(func(ctx context.Context) bool { return !fromRequest(ctx) })
	return g
}

// Read leaves out the local relay's search for new events. On AWS the table's
// stream hands them over, for nothing.
func (g *gauge) Read(ctx context.Context, keys []table.Key, queries ...table.Query) (table.Result, error) {
	if len(queries) > 0 && strings.HasPrefix(queries[0].PK, "DUE#OUTBOX#") && ctx.Value(http.ServerContextKey) == nil {
		return g.plain.Read(ctx, keys, queries...)
	}
	return g.Table.Read(ctx, keys, queries...)
}

// Commit also notes by how much the table grows.
func (g *gauge) Commit(ctx context.Context, writes []table.Write) error {
	return g.write(ctx, writes, g.Table.Commit)
}

// Batch does the same.
func (g *gauge) Batch(ctx context.Context, writes []table.Write) error {
	return g.write(ctx, writes, g.Table.Batch)
}

func (g *gauge) write(ctx context.Context, writes []table.Write, apply func(context.Context, []table.Write) error) error {
	stored, err := g.plain.Read(ctx, table.KeysOf(writes))
	if err != nil {
		return err
	}
	ctx, took := meter.With(ctx)
	if err := apply(ctx, writes); err != nil {
		return err
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	if len(writes) > 0 && indexPartition.MatchString(writes[0].Key.PK) {
		g.indexing += took.Counts().WriteUnits
	}
	for _, w := range writes {
		if strings.HasPrefix(w.Key.SK, "COUNTS#") {
			g.indexing += 2 // one small item, in the transaction of the statistics
		}
		var before *table.Item
		if item, ok := stored.Items[w.Key]; ok {
			before = &item
		}
		g.grown.add(w.Apply(before), 1)
		g.grown.add(before, -1)
	}
	return nil
}

func (g *gauge) takeGrown() (grown Stored) {
	g.mu.Lock()
	defer g.mu.Unlock()
	grown, g.grown = g.grown, Stored{}
	return grown
}

func (g *gauge) takeIndexing() (units float64) {
	g.mu.Lock()
	defer g.mu.Unlock()
	units, g.indexing = g.indexing, 0
	return units
}

// Stored is the bytes of the items that stay, and of those that expire.
type Stored struct{ Lasting, Expiring Bytes }

// Bytes tells the table from its indexes, since only the table is billed for point-in-time recovery.
type Bytes struct{ Table, Indexes int }

func (s *Stored) add(item *table.Item, sign int) {
	if item == nil {
		return
	}
	bytes := &s.Lasting
	if item.ExpiresAt != 0 {
		bytes = &s.Expiring
	}
	bytes.Table += sign * (item.Size() + itemOverhead)
	for _, index := range table.Secondary {
		if entry := item.Projection(index); entry != nil {
			bytes.Indexes += sign * (entry.Size() + itemOverhead)
		}
	}
}
