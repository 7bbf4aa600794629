package dynamo_test

import (
	"bytes"
	"errors"
	"io"
	"net/http"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/table/dynamo"
	"github.com/signoff-pm/signoff/internal/test/faults"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

var (
	errTaken = errors.New("taken")
	absent   = []table.Condition{{Test: table.Absent, Err: errTaken}}
)

// rig is the engine on DynamoDB Local, with its requests recorded above the faults.
type rig struct {
	*dynamo.Table
	t      *testing.T
	faults *faults.Transport

	mu                 sync.Mutex
	operations, bodies []string
	afterNextCall      func()
}

func newRig(t *testing.T) *rig {
	t.Parallel()
	r := &rig{t: t, faults: faults.New(faults.Config{})}
	r.Table = testenv.Dynamo(t, testenv.WithTransport(r))
	return r
}

func (r *rig) RoundTrip(request *http.Request) (*http.Response, error) {
	_, hasDeadline := request.Context().Deadline()
	assert.True(r.t, hasDeadline, "every attempt has a deadline")
	body, err := io.ReadAll(request.Body)
	if err != nil {
		return nil, err
	}
	request.Body = io.NopCloser(bytes.NewReader(body))
	_, operation, _ := strings.Cut(request.Header.Get("X-Amz-Target"), ".")

	r.mu.Lock()
	r.operations, r.bodies = append(r.operations, operation), append(r.bodies, string(body))
	after := r.afterNextCall
	r.afterNextCall = nil
	r.mu.Unlock()
	if after != nil {
		defer after()
	}
	return r.faults.RoundTrip(request)
}

func (r *rig) try(writes ...table.Write) error { return r.Commit(r.t.Context(), writes) }

func (r *rig) get(sk string) table.Item {
	result, err := r.Read(r.t.Context(), []table.Key{key(sk)})
	require.NoError(r.t, err)
	return result.Items[key(sk)]
}

func (r *rig) listed(q table.Query) (keys []string, more bool) {
	result, err := r.Read(r.t.Context(), nil, q)
	require.NoError(r.t, err)
	for _, it := range result.Pages[0].Items {
		keys = append(keys, it.Place(q.Index).SK)
	}
	return keys, result.Pages[0].More
}

func key(sk string) table.Key { return table.Key{PK: "P", SK: sk} }

func create(sk string, rev int64) table.Write {
	return table.Write{Key: key(sk), Put: &table.Item{Rev: rev, Data: []byte(`{}`)}, If: absent}
}

func count(sk string) table.Write { return table.Write{Key: key(sk), Add: table.Counts{"n": 1}} }
