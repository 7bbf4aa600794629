package cost

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/test/meter"
	"github.com/signoff-pm/signoff/internal/tools/bench/counts"
	"github.com/signoff-pm/signoff/internal/tools/bench/sample"
)

func TestACallIsPricedWithAllItCauses(t *testing.T) {
	bill := usage{}
	bill.add(perCall(counts.Result{
		Route:   rest.Route{Action: access.CreateTask},
		Request: meter.Counts{RoundTrips: 2, ReadUnits: 6, WriteUnits: 10},
		Workers: meter.Counts{RoundTrips: 5, ReadUnits: 2, WriteUnits: 6},
		Outflow: counts.Outflow{Events: 1, Deliveries: 3, Mails: 2},
	}), million)

	// The request runs for 25 ms at half a GB. The relay and three consumers run for 20 + 50 + 300 ms at a quarter.
	for p, dollars := range map[*price]float64{
		gatewayRequests: 1, readUnits: 1, writeUnits: 10, busEvents: 1, queueRequests: 3.6, mails: 200, invocations: 1, compute: 1.4,
	} {
		assert.InDelta(t, dollars, bill.dollars(p), 0.001, p.what)
	}
}

func TestTheMixIsAHundredMeasuredRequests(t *testing.T) {
	folder, err := sample.New(t.Context(), t.TempDir(), sample.Size{Tasks: 275, Members: 55})
	require.NoError(t, err)
	results, err := counts.Measure(t.Context(), folder)
	require.NoError(t, err)

	request, stored, err := everyday(results)
	require.NoError(t, err)
	assert.InDelta(t, 1, request[gatewayRequests], 1e-9)
	assert.InDelta(t, 0.1, request[busEvents], 1e-9, "one request in ten is a write, with one event")
	assert.Positive(t, request[mails])
	assert.Positive(t, stored[backups])
	assert.Zero(t, team(1000, request, stored).dollars(activeUsers))
	assert.InDelta(t, 1350, team(100_000, request, stored).dollars(activeUsers), 0.001)
}

func TestIndexesHaveNoRecoveryAndNoticesExpire(t *testing.T) {
	assert.Equal(t, usage{backups: 12*1000 + 3*10, storage: 12*1100 + 3*11},
		kept(counts.Stored{Lasting: counts.Bytes{Table: 1000, Indexes: 100}, Expiring: counts.Bytes{Table: 10, Indexes: 1}}))
}
