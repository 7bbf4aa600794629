package table_test

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

// TestMain makes the random tests short and repeatable. The -rapid flags override it.
func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "20"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

var (
	awkwardKeys = []string{"a", "a\x00", "a#1", "a#2", "ab", "é", "\uffff", "😀"}
	countNames  = rapid.SampledFrom([]string{"open", "children", "points"})
)

func TestEnginesAgree(t *testing.T) {
	remote, embedded := testenv.Dynamo(t), testenv.Bolt(t)
	runs := 0
	rapid.Check(t, func(t *rapid.T) {
		runs++
		pk := fmt.Sprint("run ", runs)
		keys := rapid.Map(rapid.SampledFrom(awkwardKeys), func(sk string) table.Key { return table.Key{PK: pk, SK: sk} })
		t.Repeat(map[string]func(*rapid.T){
			"commit": func(t *rapid.T) {
				var writes []table.Write
				for _, k := range rapid.SliceOfNDistinct(keys, 1, 4, rapid.ID).Draw(t, "keys") {
					writes = append(writes, drawWrite(t, k))
				}
				require.Equal(t, remote.Commit(t.Context(), writes), embedded.Commit(t.Context(), writes))
			},
			"increment": func(t *rapid.T) {
				k, count := keys.Draw(t, "key"), countNames.Draw(t, "count")
				want, err := remote.Increment(t.Context(), k, count)
				require.NoError(t, err)
				got, err := embedded.Increment(t.Context(), k, count)
				require.NoError(t, err)
				require.Equal(t, want, got)
			},
			"read": func(t *rapid.T) {
				wanted, queries := rapid.SliceOfN(keys, 0, 8).Draw(t, "keys"), []table.Query{drawQuery(t, pk), drawQuery(t, pk)}
				want, err := remote.Read(t.Context(), wanted, queries...)
				require.NoError(t, err)
				got, err := embedded.Read(t.Context(), wanted, queries...)
				require.NoError(t, err)
				require.Equal(t, want, got)
			},
		})
	})
}

func drawWrite(t *rapid.T, k table.Key) table.Write {
	w := table.Write{Key: k}
	action := rapid.SampledFrom([]string{"put", "put and add", "add", "set", "put and set", "delete", "check"}).Draw(t, "action")
	w.Delete = action == "delete"
	if strings.HasSuffix(action, "set") {
		w.Set = rapid.MapOfN(countNames, rapid.Int64Range(-1, 2), 1, 2).Draw(t, "set")
	}
	if strings.HasSuffix(action, "add") {
		w.Add = rapid.MapOfN(countNames, rapid.Int64Range(-1, 2), 1, 2).Draw(t, "add")
	}
	if strings.HasPrefix(action, "put") {
		place := rapid.SampledFrom([]table.Key{{}, k, {PK: k.PK, SK: "é" + k.SK + "."}})
		text := rapid.SampledFrom([]string{"", `{}`, `"李"`})
		w.Put = &table.Item{
			Kind: text.Draw(t, "kind"), Data: []byte(text.Draw(t, "data")), Text: []byte(text.Draw(t, "text")),
			Rev: rapid.Int64Range(1, 2).Draw(t, "rev"), Format: rapid.IntRange(0, 1).Draw(t, "format"),
			Lists: place.Draw(t, "lists"), Cards: place.Draw(t, "cards"), Due: place.Draw(t, "due"),
		}
	}
	for i := range rapid.SampledFrom([]int{0, 0, 0, 1, 2}).Draw(t, "conditions") {
		c := table.Condition{
			Test:  table.Test(rapid.IntRange(int(table.Absent), int(table.CountBelow)).Draw(t, "test")),
			Count: countNames.Draw(t, "count"), Value: rapid.Int64Range(1, 2).Draw(t, "value"),
			Err: fmt.Errorf("condition %d on %q", i, k.SK),
		}
		if c.Test == table.CountIs {
			c.Value--
		}
		w.If = append(w.If, c)
	}
	return w
}

func drawQuery(t *rapid.T, pk string) table.Query {
	return table.Query{
		PK:         pk,
		Index:      table.Index(rapid.IntRange(int(table.Base), int(table.Due)).Draw(t, "index")),
		Prefix:     rapid.SampledFrom([]string{"", "a", "a#", "é"}).Draw(t, "prefix"),
		After:      rapid.SampledFrom(slices.Concat([]string{"", "", "\x00", "b", "a\xff", "\xc3", "\xed\xa0\x80"}, awkwardKeys)).Draw(t, "after"),
		Descending: rapid.Bool().Draw(t, "descending"),
		Limit:      rapid.IntRange(1, 4).Draw(t, "limit"),
	}
}
