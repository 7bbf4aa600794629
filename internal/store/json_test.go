package store

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/table"
)

// Items are written with encoding/json and read with a quicker library.
func TestEveryKindIsReadAsItWasWritten(t *testing.T) {
	readsAsWritten(t, assignedTasks)
	readsAsWritten(t, Comments)
	readsAsWritten(t, contributions)
	readsAsWritten(t, overviewItems)
	readsAsWritten(t, events)
	readsAsWritten(t, sentEvents)
	readsAsWritten(t, unsentEvents)
	readsAsWritten(t, Groups)
	readsAsWritten(t, Invites)
	readsAsWritten(t, latestInvites)
	readsAsWritten(t, InviteLinks)
	readsAsWritten(t, Leases)
	readsAsWritten(t, Notices)
	readsAsWritten(t, NextDigests)
	readsAsWritten(t, Orgs)
	readsAsWritten(t, Members)
	readsAsWritten(t, Projects)
	readsAsWritten(t, projectNames)
	readsAsWritten(t, ProjectMemberships)
	readsAsWritten(t, usages)
	readsAsWritten(t, Replays)
	readsAsWritten(t, Backlogs)
	readsAsWritten(t, EmailChanges)
	readsAsWritten(t, AccountErasures)
	readsAsWritten(t, reports)
	readsAsWritten(t, queuedReports)
	readsAsWritten(t, tasksUnderReview)
	readsAsWritten(t, Backfills)
	readsAsWritten(t, Sections)
	readsAsWritten(t, sockets)
	readsAsWritten(t, userSockets)
	readsAsWritten(t, projectSockets)
	readsAsWritten(t, Tickets)
	readsAsWritten(t, userScores)
	readsAsWritten(t, overviews)
	readsAsWritten(t, formatMarks)
	readsAsWritten(t, tasks)
	readsAsWritten(t, titles)
	readsAsWritten(t, Users)
	readsAsWritten(t, usernames)
	readsAsWritten(t, emails)
	readsAsWritten(t, Webhooks)
	readsAsWritten(t, Deliveries)
	readsAsWritten(t, BulkEditEnds)
	readsAsWritten(t, dragged)
	readsAsWritten(t, postings)
	readsAsWritten(t, PositionLocks)
	readsAsWritten(t, renames)
	readsAsWritten(t, summaryBlocks)
	readsAsWritten(t, IndexEntries)
	readsAsWritten(t, Rebuilds)
	readsAsWritten(t, taskCounts)
	readsAsWritten(t, taskCounters)
	readsAsWritten(t, formerMembers)
	readsAsWritten(t, files)
	readsAsWritten(t, storage)
	readsAsWritten(t, attachments)
	readsAsWritten(t, Imports)
	readsAsWritten(t, ImportsDetails)
	readsAsWritten(t, importProblems)
	readsAsWritten(t, ImportedItems)
	readsAsWritten(t, Exports)
}

func TestNoKindIsLeftOutOfThatTest(t *testing.T) {
	paths, err := filepath.Glob("*.go")
	require.NoError(t, err)
	var source []byte
	for _, path := range paths {
		content, err := os.ReadFile(path)
		require.NoError(t, err)
		source = append(source, content...)
	}
	kinds := regexp.MustCompile(`(\w+) += &Kind\[`).FindAllSubmatch(source, -1)
	require.NotEmpty(t, kinds)
	for _, kind := range kinds {
		call := fmt.Sprintf("readsAsWritten(t, %s)", kind[1])
		assert.True(t, bytes.Contains(source, []byte(call)), "a test of this package must call %s", call)
	}
}

// readsAsWritten stores random values of a kind. Each must be read as
// encoding/json, which wrote it, would read it.
func readsAsWritten[T any](t *testing.T, kind *Kind[T]) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		value, want := new(T), new(T)
		fill(random, reflect.ValueOf(value).Elem())
		item := &table.Item{Data: encode(value)}
		require.NoError(t, json.Unmarshal(item.Data, want))
		if kind.text != nil {
			fill(random, reflect.ValueOf(kind.text(value)).Elem())
			item.Text = encode(kind.text(value))
			require.NoError(t, json.Unmarshal(item.Text, kind.text(want)))
		}
		if kind.counts != nil {
			kind.counts(want, nil)
		}
		if kind.raw != nil {
			kind.raw(want, item.Data)
		}

		got, err := kind.decode(item)
		require.NoError(t, err, "%s", item.Data)
		require.Equal(t, want, got, "%s: %s %s", kind.name, item.Data, item.Text)
	}
}

var (
	awkwardText = []string{
		"", "a", " ", `"`, `\`, `\u0041`, "/", "<&>", "\n", "\t", "\x00", "\x1f", "\x7f", "é", "李", "😀", "\u2028", "\ufeff", "\ufffd", "\uffff",
		"null", "{}", strings.Repeat("long enough for the library's fast path ", 3),
	}
	awkwardNumbers = []int64{0, 1, -1, 1000, math.MaxInt32, 1<<53 + 1, math.MaxInt64, math.MinInt64}
	awkwardJSON    = []string{`null`, `"<a\u0000\"b>"`, `1.50`, `-9007199254740993`, `[]`, `{"a":[true,{"b":null}]}`}
)

func oneOf[T any](random *rand.Rand, values ...T) T { return values[random.IntN(len(values))] }

// fill gives a value random content. One part in five stays zero, for omitempty and omitzero.
func fill(random *rand.Rand, value reflect.Value) {
	if random.IntN(5) == 0 {
		return
	}
	switch target := value.Addr().Interface().(type) {
	case *time.Time:
		fraction := oneOf(random, 0, 120e6, random.Int64N(1e9))
		*target = time.Unix(random.Int64N(253402300799), fraction).UTC() // up to the year 9999
		return
	case *json.RawMessage:
		*target = json.RawMessage(oneOf(random, awkwardJSON...))
		return
	}
	switch value.Kind() {
	case reflect.String:
		value.SetString(oneOf(random, awkwardText...) + oneOf(random, awkwardText...) + oneOf(random, awkwardText...))
	case reflect.Bool:
		value.SetBool(true)
	case reflect.Int, reflect.Int64:
		value.SetInt(oneOf(random, awkwardNumbers...))
	case reflect.Uint8:
		value.SetUint(random.Uint64N(256))
	case reflect.Pointer:
		value.Set(reflect.New(value.Type().Elem()))
		fill(random, value.Elem())
	case reflect.Slice:
		size := random.IntN(4)
		value.Set(reflect.MakeSlice(value.Type(), size, size))
		for i := range size {
			fill(random, value.Index(i))
		}
	case reflect.Map:
		value.Set(reflect.MakeMap(value.Type()))
		for range random.IntN(4) {
			key, element := reflect.New(value.Type().Key()).Elem(), reflect.New(value.Type().Elem()).Elem()
			fill(random, key)
			fill(random, element)
			value.SetMapIndex(key, element)
		}
	case reflect.Struct:
		for field, inner := range value.Fields() {
			if field.IsExported() && field.Tag.Get("json") != "-" {
				fill(random, inner)
			}
		}
	default:
		panic("teach fill the type " + value.Type().String())
	}
}
