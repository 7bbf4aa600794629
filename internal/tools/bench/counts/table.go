package counts

import (
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/meter"
)

// itemOverhead is what DynamoDB bills for storing an item or an index entry, beyond its size.
const itemOverhead = 100

// part is what a worker's call of the table is for.
type part int

const (
	otherWork part = iota
	words
	summaries
	parts // how many there are
)

type partKey struct{}

// partOf goes by the keys, since the index worker names an entry or a block of summaries in nearly each call.
func partOf(keys []table.Key) part {
	for _, key := range keys {
		switch inIndex := strings.HasSuffix(key.PK, "#INDEX"); {
		case inIndex && strings.HasPrefix(key.SK, "SUMMARY#"):
			return summaries
		case inIndex, strings.HasSuffix(key.PK, "#TITLES"), strings.HasSuffix(key.PK, "#WORDS"):
			return words
		}
	}
	return otherWork
}

// gauge is a table that tells the calls of requests from those of workers.
type gauge struct {
	*meter.Table
	plain             table.Table
	requests, workers *meter.Tally
	workersOn         [parts]*meter.Tally

	mu         sync.Mutex
	grown      Stored
	grownBy    [parts]Stored
	countUnits float64
}

func newGauge(plain table.Table) *gauge {
	g := &gauge{Table: meter.New(plain), plain: plain}
	g.requests = g.Watch(meter.ByRequest)
	g.workers = g.Watch(func(ctx context.Context) bool { return !meter.ByRequest(ctx) })
	for p := range parts {
		g.workersOn[p] = g.Watch(func(ctx context.Context) bool { return !meter.ByRequest(ctx) && ctx.Value(partKey{}) == p })
	}
	return g
}

// Read leaves out what only signoff serve reads.
func (g *gauge) Read(ctx context.Context, keys []table.Key, queries ...table.Query) (table.Result, error) {
	if !meter.ByRequest(ctx) {
		if result, err := g.plain.Read(ctx, keys, queries...); err != nil || onlyLocal(keys, queries, result) {
			return result, err
		}
	}
	return g.Table.Read(context.WithValue(ctx, partKey{}, partOf(keys)), keys, queries...)
}

// onlyLocal reports whether a worker's read has no counterpart on AWS. There the table's stream hands
// the relay its events, for nothing.
func onlyLocal(keys []table.Key, queries []table.Query, result table.Result) bool {
	if len(queries) == 0 {
		return !slices.ContainsFunc(keys, func(key table.Key) bool { return !inOutbox(result.Items[key].Due.PK) })
	}
	return inOutbox(queries[0].PK)
}

func inOutbox(duePK string) bool { return strings.HasPrefix(duePK, "DUE#OUTBOX#") }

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
	p := partOf(table.KeysOf(writes))
	if err := apply(context.WithValue(ctx, partKey{}, p), writes); err != nil {
		return err
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	for _, w := range writes {
		if strings.HasPrefix(w.Key.SK, "COUNTS#") {
			g.countUnits += 2 // one small item, in the transaction of the statistics
		}
		var before *table.Item
		if item, ok := stored.Items[w.Key]; ok {
			before = &item
		}
		for _, grown := range []*Stored{&g.grown, &g.grownBy[p]} {
			grown.add(w.Apply(before), 1)
			grown.add(before, -1)
		}
	}
	return nil
}

// take returns what the table has done since the last time.
func (g *gauge) take() Result {
	g.mu.Lock()
	defer g.mu.Unlock()
	r := Result{
		Request: g.requests.Take(), Workers: g.workers.Take(), Stored: g.grown,
		Words: Work{g.workersOn[words].Take(), g.grownBy[words]}, Summaries: Work{g.workersOn[summaries].Take(), g.grownBy[summaries]},
	}
	r.Indexing = r.Words.WriteUnits + r.Summaries.WriteUnits + g.countUnits
	g.grown, g.grownBy, g.countUnits = Stored{}, [parts]Stored{}, 0
	return r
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
