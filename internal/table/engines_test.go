package table_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

// engine is a fresh table, with short cuts that end the test on an error.
type engine struct {
	table.Table
	t *testing.T
}

// onBothEngines runs one part of the contract on bbolt and on DynamoDB Local.
func onBothEngines(t *testing.T, test func(t *testing.T, e engine)) {
	t.Run("bolt", func(t *testing.T) { test(t, engine{testenv.Bolt(t), t}) })
	t.Run("dynamo", func(t *testing.T) { test(t, engine{testenv.Dynamo(t), t}) })
}

func (e engine) try(writes ...table.Write) error { return e.Commit(e.t.Context(), writes) }

func (e engine) commit(writes ...table.Write) {
	e.t.Helper()
	require.NoError(e.t, e.try(writes...))
}

// get returns nil for an absent item.
func (e engine) get(k table.Key) *table.Item {
	e.t.Helper()
	result, err := e.Read(e.t.Context(), []table.Key{k})
	require.NoError(e.t, err)
	if it, ok := result.Items[k]; ok {
		return &it
	}
	return nil
}

func (e engine) page(q table.Query) table.Page {
	e.t.Helper()
	result, err := e.Read(e.t.Context(), nil, q)
	require.NoError(e.t, err)
	return result.Pages[0]
}

func key(sk string) table.Key { return table.Key{PK: "P", SK: sk} }

func put(sk string, rev int64, conditions ...table.Condition) table.Write {
	return table.Write{Key: key(sk), Put: &table.Item{Kind: "note", Rev: rev, Data: []byte(`{}`)}, If: conditions}
}

func numbered(n int) []table.Write {
	writes := make([]table.Write, n)
	for i := range writes {
		writes[i] = put(fmt.Sprintf("%04d", i), 1)
	}
	return writes
}

func sortKeys(page table.Page, index table.Index) []string {
	var keys []string
	for i := range page.Items {
		keys = append(keys, page.Items[i].Place(index).SK)
	}
	return keys
}

func fullItem() table.Item {
	return table.Item{
		Key: key("a"), Kind: "task", Format: 1, Rev: 1<<63 - 1, ExpiresAt: 4_000_000_000,
		Data: []byte(`{"title":"Zoë 李 <b>"}`), Text: []byte(`{"description":"long"}`),
		Lists: table.Key{PK: "L", SK: "l"}, Cards: table.Key{PK: "C", SK: "c"}, Due: table.Key{PK: "D", SK: "d"},
	}
}
