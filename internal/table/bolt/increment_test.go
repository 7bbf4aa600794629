package bolt

import (
	"errors"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/table"
)

var counter = table.Key{PK: card(0, 0).Key.PK, SK: "COUNTER"}

func increment(t *testing.T, db *Table) int64 {
	value, err := db.Increment(t.Context(), counter, "tasks")
	require.NoError(t, err)
	return value
}

func TestAnIncrementIsStoredByTheNextCommit(t *testing.T) {
	path := filepath.Join(t.TempDir(), "table.db")
	db := open(t, path)
	before := lastTransaction(t, db)
	assert.Equal(t, []int64{1, 2}, []int64{increment(t, db), increment(t, db)})
	assert.Empty(t, cards(t, db, 5))
	assert.Equal(t, before, lastTransaction(t, db))

	require.NoError(t, db.Commit(t.Context(), []table.Write{card(2, 0)}))
	assert.Equal(t, before+1, lastTransaction(t, db))
	require.NoError(t, db.Close())
	assert.EqualValues(t, 3, increment(t, open(t, path)))
}

func TestReadsAndConditionsSeeAnUnsavedIncrement(t *testing.T) {
	db := open(t, filepath.Join(t.TempDir(), "table.db"), NoSync())
	increment(t, db)
	byKey, err := db.Read(t.Context(), []table.Key{counter})
	require.NoError(t, err)
	assert.Equal(t, table.Counts{"tasks": 1}, byKey.Items[counter].Counts)

	increment(t, db)
	byQuery, err := db.Read(t.Context(), nil, table.Query{PK: counter.PK, Prefix: "C", Limit: 5})
	require.NoError(t, err)
	require.Len(t, byQuery.Pages[0].Items, 1)
	assert.Equal(t, table.Counts{"tasks": 2}, byQuery.Pages[0].Items[0].Counts)

	increment(t, db)
	errMoved := errors.New("moved")
	stale := table.Write{Key: counter, If: []table.Condition{{Test: table.CountIs, Count: "tasks", Value: 2, Err: errMoved}}}
	assert.ErrorIs(t, db.Commit(t.Context(), []table.Write{stale, card(1, 0)}), errMoved)

	assert.EqualValues(t, 4, increment(t, db))
	require.NoError(t, db.Commit(t.Context(), []table.Write{{Key: counter, Delete: true}}))
	assert.EqualValues(t, 1, increment(t, db))
}
