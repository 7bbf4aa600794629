package worker_test

import (
	"errors"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/test/testenv"
	"github.com/signoff-pm/signoff/internal/worker"
)

var effect = store.Effect{Scope: domain.Scope{Org: "acme"}, EventID: "event", Name: "mail"}

func newDeps(t *testing.T) worker.Deps {
	t.Helper()
	table := testenv.Bolt(t)
	return worker.Deps{Store: store.New(table, time.Now), Lease: time.Hour}
}

func TestOnceRepeatsOnlyThePartsThatFailed(t *testing.T) {
	var (
		deps = newDeps(t)
		mu   sync.Mutex
		runs = map[string]int{}
	)
	attempt := func() error {
		return worker.Once(t.Context(), deps, effect, time.Hour, []string{"fine", "fails", "panics"}, func(part string) error {
			mu.Lock()
			defer mu.Unlock()
			switch runs[part]++; {
			case runs[part] > 1 || part == "fine":
				return nil
			case part == "fails":
				return errors.New("out of order")
			default:
				panic("out of range")
			}
		})
	}
	err := attempt()
	assert.ErrorContains(t, err, "out of order")
	assert.ErrorContains(t, err, "out of range")
	assert.NoError(t, attempt())
	assert.NoError(t, attempt())
	assert.Equal(t, map[string]int{"fine": 1, "fails": 2, "panics": 2}, runs)
}

func TestOnceSendsATwinAwayWhileItRuns(t *testing.T) {
	deps, parts := newDeps(t), []string{"sent"}
	deps.Lease = 0 // it has run out at once
	err := worker.Once(t.Context(), deps, effect, time.Hour, parts, func(string) error {
		return worker.Once(t.Context(), deps, effect, time.Hour, parts, func(string) error { return nil })
	})
	assert.ErrorIs(t, err, worker.ErrLeased)
}

func TestOnceTakesOverFromAnotherProcessWhenItsLeaseEnds(t *testing.T) {
	for left, want := range map[time.Duration]error{time.Hour: worker.ErrLeased, -time.Second: nil} {
		deps, ran := newDeps(t), false
		require.NoError(t, deps.Store.Update(t.Context(), func(s *store.Session) error {
			store.Leases.Put(s, &store.Lease{Effect: effect, HeldUntil: s.Now.Add(left), ExpiresAt: s.Now.Add(time.Hour)})
			return nil
		}))
		assert.ErrorIs(t, worker.Once(t.Context(), deps, effect, time.Hour, []string{"sent"}, func(string) error {
			ran = true
			return nil
		}), want)
		assert.Equal(t, want == nil, ran)
	}
}
