package table_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/table"
)

var errFirst, errSecond = errors.New("first"), errors.New("second")

func TestPutReplacesAllButCounts(t *testing.T) {
	onBothEngines(t, func(t *testing.T, e engine) {
		full := fullItem()
		e.commit(table.Write{Key: full.Key, Put: &full, Add: table.Counts{"open": 2, "size": -1}})
		want := full
		want.Counts = table.Counts{"open": 2, "size": -1}
		assert.Equal(t, &want, e.get(full.Key))

		e.commit(table.Write{Key: full.Key, Put: &table.Item{Key: key("ignored"), Rev: 7, Counts: table.Counts{"open": 9}}})
		assert.Equal(t, &table.Item{Key: full.Key, Rev: 7, Counts: want.Counts}, e.get(full.Key))
		assert.Nil(t, e.get(key("ignored")))

		e.commit(table.Write{Key: full.Key, Delete: true})
		assert.Nil(t, e.get(full.Key))
	})
}

func TestAddCreatesAnItemOfCounts(t *testing.T) {
	onBothEngines(t, func(t *testing.T, e engine) {
		e.commit(table.Write{Key: key("a"), Add: table.Counts{"a.b #c": 3}})
		e.commit(table.Write{Key: key("a"), Add: table.Counts{"a.b #c": -1}})
		assert.Equal(t, &table.Item{Key: key("a"), Counts: table.Counts{"a.b #c": 2}}, e.get(key("a")))
	})
}

func TestSetChangesAndRemovesCountsAndNothingElse(t *testing.T) {
	onBothEngines(t, func(t *testing.T, e engine) {
		want := fullItem()
		e.commit(table.Write{Key: want.Key, Put: &want, Set: table.Counts{"a": 1, "b": 2}})
		e.commit(table.Write{Key: want.Key, Add: table.Counts{"n": 1}, Set: table.Counts{"a": 0, "b": -5, "never": 0}})
		want.Counts = table.Counts{"b": -5, "n": 1}
		assert.Equal(t, &want, e.get(want.Key))

		e.commit(table.Write{Key: want.Key, Set: table.Counts{"b": 0, "n": 0}})
		want.Counts = nil
		assert.Equal(t, &want, e.get(want.Key))

		e.commit(table.Write{Key: key("new"), Set: table.Counts{"n": 0}})
		assert.Equal(t, &table.Item{Key: key("new")}, e.get(key("new")))
	})
}

func TestClearDueTakesAnItemOutOfThatIndexAndChangesNothingElse(t *testing.T) {
	onBothEngines(t, func(t *testing.T, e engine) {
		want := fullItem()
		e.commit(table.Write{Key: want.Key, Put: &want})
		e.commit(table.Write{Key: want.Key, ClearDue: true, If: []table.Condition{{Test: table.Exists, Err: errFirst}}})
		assert.Empty(t, e.page(table.Query{Index: table.Due, PK: want.Due.PK, Limit: 5}).Items)
		want.Due = table.Key{}
		assert.Equal(t, &want, e.get(want.Key))
	})
}

func TestConditions(t *testing.T) {
	cases := []struct {
		name               string
		condition          table.Condition
		onStored, onAbsent bool
	}{
		{"absent", table.Condition{Test: table.Absent}, false, true},
		{"exists", table.Condition{Test: table.Exists}, true, false},
		{"same revision", table.Condition{Test: table.RevIs, Value: 5}, true, false},
		{"other revision", table.Condition{Test: table.RevIs, Value: 6}, false, false},
		{"count is", table.Condition{Test: table.CountIs, Count: "open", Value: 2}, true, false},
		{"count is zero", table.Condition{Test: table.CountIs, Count: "open"}, false, true},
		{"unset count is zero", table.Condition{Test: table.CountIs, Count: "other"}, true, true},
		{"count below", table.Condition{Test: table.CountBelow, Count: "open", Value: 3}, true, true},
		{"count at its bound", table.Condition{Test: table.CountBelow, Count: "open", Value: 2}, false, true},
	}
	onBothEngines(t, func(t *testing.T, e engine) {
		e.commit(table.Write{Key: key("stored"), Put: &table.Item{Rev: 5}, Add: table.Counts{"open": 2}})
		for _, c := range cases {
			c.condition.Err = errFirst
			for sk, holds := range map[string]bool{"stored": c.onStored, "absent": c.onAbsent} {
				want := errFirst
				if holds {
					want = nil
				}
				assert.Equal(t, want, e.try(table.Write{Key: key(sk), If: []table.Condition{c.condition}}), "%s, on %s", c.name, sk)
			}
		}
		assert.Nil(t, e.get(key("absent")), "a check creates nothing")
	})
}

func TestARefusalNamesTheFirstFailureAndWritesNothing(t *testing.T) {
	onBothEngines(t, func(t *testing.T, e engine) {
		e.commit(put("a", 1), put("b", 1))
		holds := table.Condition{Test: table.Exists, Err: errSecond}
		first := table.Condition{Test: table.RevIs, Value: 9, Err: errFirst}
		second := table.Condition{Test: table.Absent, Err: errSecond}

		assert.Equal(t, errFirst, e.try(put("new", 2), put("b", 2, holds, first, second), put("a", 2, second)))
		assert.Equal(t, errFirst, e.try(put("a", 2, holds, first, second)))
		assert.Equal(t, errFirst, e.try(table.Write{Key: key("a"), Delete: true, If: []table.Condition{first}}))
		assert.Equal(t, errSecond, e.try(put("a", 1, second)), "an equal item is not this writer's own")
		assert.ErrorIs(t, e.try(put("a", 2, table.Condition{Test: table.Absent})), table.ErrConflict)

		assert.Nil(t, e.get(key("new")))
		assert.Equal(t, int64(1), e.get(key("a")).Rev)
		assert.Equal(t, int64(1), e.get(key("b")).Rev)
	})
}

func TestWritesThatDoNothing(t *testing.T) {
	onBothEngines(t, func(t *testing.T, e engine) {
		e.commit()
		e.commit(table.Write{Key: key("a")}, table.Write{Key: key("b"), Delete: true})
		assert.Empty(t, e.page(table.Query{PK: "P", Limit: 5}).Items)
	})
}

func TestConcurrentWriters(t *testing.T) {
	onBothEngines(t, func(t *testing.T, e engine) {
		const writers = 16
		values, errs := make([]int64, writers), make([]error, writers)
		var running sync.WaitGroup
		for i := range writers {
			running.Go(func() {
				var err error
				values[i], err = e.Increment(t.Context(), key("counter"), "next")
				assert.NoError(t, err)
				errs[i] = e.try(put("once", int64(i+1), table.Condition{Test: table.Absent, Err: errFirst}),
					table.Write{Key: key("wins"), Add: table.Counts{"n": 1}})
			})
		}
		running.Wait()
		winner := slices.Index(errs, nil)
		require.GreaterOrEqual(t, winner, 0)
		assert.Equal(t, slices.Repeat([]error{errFirst}, writers-1), slices.Delete(errs, winner, winner+1))
		assert.Equal(t, int64(winner+1), e.get(key("once")).Rev)
		assert.Equal(t, table.Counts{"n": 1}, e.get(key("wins")).Counts)
		slices.Sort(values)
		for i, value := range values {
			assert.Equal(t, int64(i+1), value)
		}
	})
}

func TestAnEndedContextIsUnavailable(t *testing.T) {
	onBothEngines(t, func(t *testing.T, e engine) {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		_, err := e.Read(ctx, []table.Key{key("a")})
		assert.ErrorIs(t, err, table.ErrUnavailable)
		assert.ErrorIs(t, e.Commit(ctx, []table.Write{put("a", 1)}), table.ErrUnavailable)
		assert.Nil(t, e.get(key("a")))
	})
}

func TestABatchPutsAndDeletesMoreThanACommitHolds(t *testing.T) {
	onBothEngines(t, func(t *testing.T, e engine) {
		full := fullItem()
		e.commit(table.Write{Key: key("gone"), Put: &table.Item{Rev: 1}})
		writes := []table.Write{{Key: full.Key, Put: &full}, {Key: key("gone"), Delete: true}, {Key: key("never"), Delete: true}}
		for i := range 2 * table.MaxWrites {
			writes = append(writes, table.Write{Key: key(fmt.Sprint("word", i)), Put: &table.Item{Rev: 1}})
		}
		require.NoError(t, e.Batch(t.Context(), writes))
		require.NoError(t, e.Batch(t.Context(), nil))

		assert.Equal(t, &full, e.get(full.Key))
		assert.Nil(t, e.get(key("gone")))
		result, err := e.Read(t.Context(), nil, table.Query{PK: key("").PK, Prefix: "word", Limit: 1000, Eventual: true})
		require.NoError(t, err)
		assert.Len(t, result.Pages[0].Items, 2*table.MaxWrites)

		for _, refused := range [][]table.Write{
			{writes[0], writes[0]}, {{Key: key("a")}}, {{Key: key("a"), Put: &full, Add: table.Counts{"n": 1}}},
			{{Key: key("a"), Delete: true, If: []table.Condition{{Test: table.Exists}}}},
		} {
			require.ErrorIs(t, e.Batch(t.Context(), refused), table.ErrInvalid)
		}
	})
}
