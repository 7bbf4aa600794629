package meter_test

import (
	"bytes"
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/meter"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

func open(t *testing.T) *meter.Table {
	db := testenv.Bolt(t)
	return meter.New(db)
}

func key(sk string) table.Key { return table.Key{PK: "P", SK: sk} }

func filler(n int) []byte { return bytes.Repeat([]byte("x"), n) }

func TestWriteUnits(t *testing.T) {
	m := open(t)
	task := func(rev int64, cardsSK string) table.Write { // 3 KB, of which a card holds 1
		return table.Write{Key: key("task"), Put: &table.Item{Rev: rev, Data: filler(500), Text: filler(2000), Cards: key(cardsSK), Lists: key("l")}}
	}
	exists := table.Write{Key: key("task"), If: []table.Condition{{Test: table.Exists}}}
	for _, step := range []struct {
		name   string
		writes []table.Write
		units  float64
	}{
		{"a lone put, into two indexes", []table.Write{task(1, "a")}, 3 + 1 + 1},
		{"a change that a keys-only index does not see", []table.Write{task(2, "a")}, 3 + 1},
		{"a move within an index", []table.Write{task(3, "b")}, 3 + 2},
		{"a count that cards hold", []table.Write{{Key: key("task"), Add: table.Counts{"open": 1}}}, 2*3 + 1},
		{"a count that no index holds", []table.Write{{Key: key("task"), Add: table.Counts{"points": 1}}}, 2 * 3},
		{"a check beside a put", []table.Write{exists, {Key: key("event"), Put: &table.Item{Rev: 1}}}, 2*3 + 2*1},
		{"a delete, priced by what it removes", []table.Write{{Key: key("task"), Delete: true}}, 3 + 1 + 1},
	} {
		require.NoError(t, m.Commit(t.Context(), step.writes), step.name)
		assert.Equal(t, meter.Counts{RoundTrips: 1, Calls: 1, WriteUnits: step.units}, m.Take(), step.name)
	}

	assert.ErrorIs(t, m.Commit(t.Context(), []table.Write{exists}), table.ErrConflict)
	_, err := m.Increment(t.Context(), key("counter"), "next")
	require.NoError(t, err)
	assert.Equal(t, meter.Counts{RoundTrips: 2, Calls: 2, WriteUnits: 2 + 1}, m.Take())
}

func TestReadUnits(t *testing.T) {
	m := open(t)
	require.NoError(t, m.Commit(t.Context(), []table.Write{
		{Key: key("a"), Put: &table.Item{Rev: 1, Text: filler(5000), Cards: key("a")}},
		{Key: key("b"), Put: &table.Item{Rev: 1, Cards: key("b")}},
	}))
	m.Take()

	_, err := m.Read(t.Context(), []table.Key{key("a"), key("a"), key("b"), key("absent")},
		table.Query{PK: "P", Limit: 9}, table.Query{Index: table.Cards, PK: "P", Limit: 9})
	require.NoError(t, err)
	assert.Equal(t, meter.Counts{RoundTrips: 1, Calls: 3, ItemsRead: 6, ReadUnits: (2 + 1 + 1) + 2 + 0.5}, m.Take())

	var many []table.Key
	for i := range 101 {
		many = append(many, key(fmt.Sprint(i)))
	}
	_, err = m.Read(t.Context(), many)
	require.NoError(t, err)
	_, err = m.Read(t.Context(), nil)
	require.NoError(t, err)
	assert.Equal(t, meter.Counts{RoundTrips: 1, Calls: 2, ReadUnits: 101}, m.Take())
}

func TestTalliesSeeOnlyTheirOwnCalls(t *testing.T) {
	m := open(t)
	outerCtx, outer := meter.With(t.Context())
	innerCtx, inner := meter.With(outerCtx)
	watched := m.Watch(func(ctx context.Context) bool { return ctx != innerCtx })
	for _, ctx := range []context.Context{t.Context(), t.Context(), outerCtx, innerCtx} {
		_, err := m.Read(ctx, []table.Key{key("a")})
		require.NoError(t, err)
	}
	assert.Equal(t, 1, inner.Counts().RoundTrips)
	assert.Equal(t, 2, outer.Counts().RoundTrips)
	assert.Equal(t, 3, watched.Counts().RoundTrips)
	assert.Equal(t, 4, m.Counts().RoundTrips)
}
