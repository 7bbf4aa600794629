package cost

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/test/meter"
	"github.com/signoff-pm/signoff/internal/tools/bench/counts"
	"github.com/signoff-pm/signoff/internal/tools/bench/sample"
)

func TestACallIsPricedWithAllItCauses(t *testing.T) {
	comment := counts.Result{
		Route:   rest.Route{Action: access.CreateTask},
		Request: meter.Counts{RoundTrips: 2, ReadUnits: 6, WriteUnits: 10},
		Workers: meter.Counts{RoundTrips: 5, ReadUnits: 2, WriteUnits: 6},
		Outflow: counts.Outflow{Events: []domain.Event{{Type: domain.CommentCreated, NeededBy: map[string]bool{"live": true, "webhooks": false}}}, Mails: 2, MailBytes: 5000},
		Answer:  counts.Answer{HeaderBytes: 200, BodyBytes: 9000, PackedBytes: 1000},
	}
	bill := terms{}.call(comment).times(million)

	// The request runs for 25 ms at half a GB. The relay and five consumers run for 30 + 60 + 300 ms at a quarter.
	for p, dollars := range map[*price]float64{
		gatewayRequests: 1, readUnits: 1.125, writeUnits: 10, busEvents: 1, queueRequests: 6, mails: 200, invocations: 1.4, compute: 1.467, mailData: 0,
	} {
		assert.InDelta(t, dollars, bill.dollars(p), 0.001, p.what)
	}
	for p, want := range map[*price][2]float64{
		transfer: {9000, 1200}, logs: {300 + 7*600, 300}, queueRequests: {5 * 3, 3 * 3}, mailData: {0, 5000},
	} {
		got := [2]float64{terms{}.call(comment)[p], recommended.call(comment)[p]}
		assert.Equal(t, want, got, p.what)
	}
}

func TestIndexesHaveNoRecoveryAndNoticesExpire(t *testing.T) {
	stored := counts.Stored{Lasting: counts.Bytes{Table: 1000, Indexes: 100}, Expiring: counts.Bytes{Table: 10, Indexes: 1}}
	assert.Equal(t, usage{backups: 12*1000 + 3*10, storage: 12*1100 + 3*11}, recommended.kept(stored))
	assert.Equal(t, usage{backups: 12 * 1111, storage: 12 * 1111}, terms{}.kept(stored))
}

func TestTheBill(t *testing.T) {
	folder, err := sample.New(t.Context(), t.TempDir(), sample.Size{Tasks: 275, Members: 55})
	require.NoError(t, err)
	calls, err := counts.Measure(t.Context(), folder)
	require.NoError(t, err)
	survey, err := counts.TakeSurvey(t.Context(), folder, calls)
	require.NoError(t, err)
	m, plain := model{recommended, survey}, model{unset, survey}

	t.Run("the mix is a hundred measured requests", func(t *testing.T) {
		request := m.average(m.call)
		assert.InDelta(t, 1, request[gatewayRequests], 1e-9)
		assert.InDelta(t, 0.1, request[busEvents], 1e-9, "one request in ten is a write, with one event")
		assert.Positive(t, request[backups])
		assert.Less(t, request[transfer], m.average(terms{}.call)[transfer]/2)
	})

	t.Run("the digest holds the mails that it saves", func(t *testing.T) {
		atOnce := m.ofMix(m.call)[mails]
		assert.InDelta(t, atOnce+1, m.day()[mails], 1e-9)
		assert.InDelta(t, counts.DigestNotices, plain.day()[mails]-atOnce, 0.5)
	})

	t.Run("what the budget leaves out of the mix stands beside it", func(t *testing.T) {
		features := plain.features()
		assert.InDelta(t, plain.ofMix(plain.call).total(), sum(plain.day(), features[0].day, features[1].day).total(), 1e-12)
		for _, f := range m.features() {
			assert.Positive(t, f.day.total(), f.name)
		}
		assert.Equal(t, 2*len(counts.Followers)+1, named("updateTask", m.Followed).Messages, "an event and a card each, and a notification")
	})

	t.Run("only people past the free ones are billed", func(t *testing.T) {
		assert.Zero(t, m.bill(1000).dollars(activeUsers))
		assert.InDelta(t, 1350, m.bill(100_000).dollars(activeUsers), 0.001)
	})

	t.Run("only a followed project's events are delivered to the sockets' worker", func(t *testing.T) {
		alone, followed := named("setTaskStatus", m.Held), named("setTaskStatus", m.Followed)
		assert.Equal(t, 1, m.deliveries(alone.Events, ""))
		assert.Equal(t, 2, m.deliveries(followed.Events, ""))
	})

	t.Run("an idle stack and a team are within their budgets", func(t *testing.T) {
		assert.LessOrEqual(t, m.bill(0).total(), float64(idleBudget))
		assert.LessOrEqual(t, m.bill(budgetTeam).total(), float64(teamBudget))
		assert.Empty(t, m.excess())
	})
}
