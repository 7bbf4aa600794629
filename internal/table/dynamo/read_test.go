package dynamo_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/aws/aws-sdk-go-v2/service/dynamodb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/table/dynamo"
	"github.com/signoff-pm/signoff/internal/test/faults"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

// DynamoDB Local reads consistently whatever it is asked, so only the request can show this.
func TestReadsOfTheTableAskForConsistency(t *testing.T) {
	r := newRig(t)
	r.get("a")
	r.listed(table.Query{PK: "P", Limit: 1})
	r.listed(table.Query{Index: table.Cards, PK: "P", Limit: 1})
	assert.Contains(t, r.bodies[0], `"ConsistentRead":true`)
	assert.Contains(t, r.bodies[1], `"ConsistentRead":true`)
	assert.NotContains(t, r.bodies[2], `"ConsistentRead"`)
}

func TestUnprocessedKeysAreAskedForAgain(t *testing.T) {
	r := newRig(t)
	var writes []table.Write
	var keys []table.Key
	for i := range 9 {
		writes, keys = append(writes, create(fmt.Sprint(i), 1)), append(keys, key(fmt.Sprint(i)))
	}
	require.NoError(t, r.try(writes...))
	r.faults.Force(faults.Unprocessed, 6)
	r.faults.Force(faults.Throttle, 1)
	result, err := r.Read(t.Context(), keys)
	require.NoError(t, err)
	assert.Len(t, result.Items, 9)
	assert.Equal(t, 6, r.faults.Count(faults.Unprocessed))

	r.faults.Force(faults.Unprocessed, 100)
	_, err = r.Read(t.Context(), keys)
	assert.ErrorIs(t, err, table.ErrConflict, "an unread key is never taken for absent")
}

func TestUnprocessedWritesAreSentAgain(t *testing.T) {
	r := newRig(t)
	var writes []table.Write
	for i := range 9 {
		writes = append(writes, table.Write{Key: key(fmt.Sprint(i)), Put: &table.Item{Rev: 1}})
	}
	r.faults.Force(faults.Unprocessed, 6)
	r.faults.Force(faults.Throttle, 1)
	require.NoError(t, r.Batch(t.Context(), writes))
	keys, _ := r.listed(table.Query{PK: "P", Limit: 20})
	assert.Len(t, keys, 9)
	assert.Equal(t, 6, r.faults.Count(faults.Unprocessed))

	r.faults.Force(faults.Unprocessed, 100)
	assert.ErrorIs(t, r.Batch(t.Context(), writes), table.ErrConflict, "an unwritten item is never taken for written")
}

func TestEmptyPagesAreFollowed(t *testing.T) {
	r := newRig(t)
	require.NoError(t, r.try(create("a", 1), create("b", 1)))
	r.faults.Force(faults.EmptyPage, 3)
	keys, more := r.listed(table.Query{PK: "P", Limit: 1})
	assert.Equal(t, []string{"a"}, keys)
	assert.True(t, more)

	r.faults.Force(faults.EmptyPage, 1)
	keys, more = r.listed(table.Query{PK: "P", After: "b", Limit: 1})
	assert.Empty(t, keys)
	assert.False(t, more)
}

func TestOnlyIndexesLag(t *testing.T) {
	r := newRig(t)
	at := func(sk, place string) table.Write {
		return table.Write{Key: key(sk), Put: &table.Item{Rev: 1, Lists: key(place)}}
	}
	require.NoError(t, r.try(at("moved", "x1"), at("deleted", "x2"), at("kept", "x3")))
	r.faults.Force(faults.IndexLag, 1)
	require.NoError(t, r.try(at("moved", "x9"), table.Write{Key: key("deleted"), Delete: true}, at("new", "x4")))

	keys, _ := r.listed(table.Query{PK: "P", Limit: 9})
	assert.Equal(t, []string{"kept", "moved", "new"}, keys)
	keys, _ = r.listed(table.Query{Index: table.Lists, PK: "P", Prefix: "x", Limit: 9})
	assert.Equal(t, []string{"x1", "x2", "x3"}, keys)
	keys, _ = r.listed(table.Query{Index: table.Lists, PK: "P", After: "x3", Descending: true, Limit: 1})
	assert.Equal(t, []string{"x2"}, keys)
	r.faults.CatchUp()
	keys, _ = r.listed(table.Query{Index: table.Lists, PK: "P", Limit: 9})
	assert.Equal(t, []string{"x3", "x4", "x9"}, keys)
}

func TestAnswersThatDynamoDBLocalNeverGives(t *testing.T) {
	const cancelled = `{"__type":"x#TransactionCanceledException","CancellationReasons":`
	answering := func(status int, body string) *dynamo.Table {
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			w.WriteHeader(status)
			fmt.Fprint(w, body)
		}))
		t.Cleanup(server.Close)
		return dynamo.New(dynamodb.NewFromConfig(testenv.AWSConfig(server.URL)), "t")
	}
	writes := []table.Write{count("a"), create("b", 1)}

	err := answering(400, cancelled+`[{"Code":"TransactionConflict"},{"Code":"ConditionalCheckFailed","Item":{"PK":{"S":"P"}}}]}`).Commit(t.Context(), writes)
	assert.ErrorIs(t, err, table.ErrConflict, "the first reason decides")

	err = answering(400, `{"__type":"x#AccessDeniedException"}`).Commit(t.Context(), writes)
	assert.ErrorContains(t, err, "AccessDeniedException")
	assert.NotErrorIs(t, err, table.ErrConflict)
	assert.NotErrorIs(t, err, table.ErrUnavailable)

	_, err = answering(200, `{"Responses":{"t":[{"PK":{"S":"P"},"SK":{"S":"a"},"rev":{"S":"1"}}]}}`).Read(t.Context(), []table.Key{key("a")})
	assert.ErrorContains(t, err, "rev is not a whole number")
}
