package counts

import (
	"context"
	"net/http"
	"sync/atomic"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/meter"
)

// itemOverhead is what DynamoDB bills for storing an item or an index entry, beyond its size.
const itemOverhead = 100

// gauge is a table that tells the calls of requests from those of workers.
type gauge struct {
	*meter.Table
	plain             table.Table
	requests, workers *meter.Tally
	grown             atomic.Int64 // bytes stored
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
	if len(queries) > 0 && queries[0].Index == table.Due && ctx.Value(http.ServerContextKey) == nil {
		return g.plain.Read(ctx, keys, queries...)
	}
	return g.Table.Read(ctx, keys, queries...)
}

// Commit also notes by how much the table grows.
func (g *gauge) Commit(ctx context.Context, writes []table.Write) error {
	keys := make([]table.Key, len(writes))
	for i, w := range writes {
		keys[i] = w.Key
	}
	stored, err := g.plain.Read(ctx, keys)
	if err != nil {
		return err
	}
	if err := g.Table.Commit(ctx, writes); err != nil {
		return err
	}
	for _, w := range writes {
		var before *table.Item
		if item, ok := stored.Items[w.Key]; ok {
			before = &item
		}
		g.grown.Add(footprint(w.Apply(before)) - footprint(before))
	}
	return nil
}

func footprint(item *table.Item) (bytes int64) {
	for _, index := range append(table.Secondary[:], table.Base) {
		if entry := item.Projection(index); entry != nil {
			bytes += int64(entry.Size() + itemOverhead)
		}
	}
	return bytes
}
