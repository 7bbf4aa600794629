package backfill_test

import (
	"context"
	"errors"
	"log/slog"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/test/apitest"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/backfill"
)

// fixture has a step with two pages in each project, which notes what it visits.
type fixture struct {
	*apitest.App
	visits []string
	onPage func(page string) (changed bool, err error)
}

var allPages = []string{"acme/APP 1", "acme/APP 2", "acme/OLD 1", "acme/OLD 2", "zeta/WEB 1", "zeta/WEB 2", "gone/WEB 1", "gone/WEB 2"}

func start(t *testing.T) *fixture {
	t.Parallel()
	f := &fixture{App: apitest.Start(t), onPage: func(string) (bool, error) { return false, nil }}
	ann := f.Person("ann")
	acme, gone := ann.Org("acme"), ann.Org("gone")
	acme.Project("APP")
	ann.Delete(acme.Project("OLD").Path).Is(204, "project.deleted")
	ann.Org("empty")
	ann.Org("zeta").Project("WEB")
	gone.Project("WEB")
	ann.Delete(gone.Path).Is(204, "org.deleted")
	return f
}

// run returns the pages that one run of the job visits.
func (f *fixture) run(ctx context.Context) ([]string, error) {
	f.visits = nil
	step := backfill.Step{Name: "test", Page: func(_ context.Context, _ worker.Deps, scope domain.Scope, position string) (string, bool, error) {
		number, next := "1", "second"
		if position == next {
			number, next = "2", ""
		}
		page := f.Plain(scope.Org) + "/" + scope.Project + " " + number
		f.visits = append(f.visits, page)
		changed, err := f.onPage(page)
		return next, changed, err
	}}
	deps := worker.Deps{Store: store.New(f.Table(), f.Now), Log: slog.New(slog.DiscardHandler)}
	err := backfill.RunSteps(ctx, deps, []backfill.Step{step})
	return f.visits, err
}

func (f *fixture) visitsAfter(wait time.Duration, want []string) {
	f.T().Helper()
	f.Advance(wait)
	visits, err := f.run(f.T().Context())
	require.NoError(f.T(), err)
	assert.Equal(f.T(), want, visits)
}

func TestPassesRepeatUntilALaterOneChangesNothing(t *testing.T) {
	f := start(t)
	f.visitsAfter(0, allPages)
	f.visitsAfter(59*time.Minute, nil)

	f.onPage = func(page string) (bool, error) { return page == "acme/OLD 2", nil }
	f.visitsAfter(time.Minute, allPages)
	f.onPage = func(string) (bool, error) { return false, nil }
	f.visitsAfter(time.Hour, allPages)
	f.visitsAfter(apitest.Day, nil)
}

func TestARunGoesOnFromThePageAtWhichTheLastWasCutShort(t *testing.T) {
	f := start(t)
	for i := range allPages {
		ctx, cancel := context.WithCancel(t.Context())
		f.onPage = func(page string) (bool, error) {
			if page == allPages[i] {
				cancel()
			}
			return false, nil
		}
		visits, err := f.run(ctx)
		cancel()
		require.ErrorIs(t, err, context.Canceled)
		assert.Equal(t, allPages[max(0, i-1):i+1], visits)
	}
}

func TestAPageThatFailsHoldsUpNoOtherAndIsTriedAgain(t *testing.T) {
	f := start(t)
	f.visitsAfter(0, allPages)
	f.Advance(time.Hour)
	broken := errors.New("broken")
	f.onPage = func(page string) (bool, error) {
		if page == "acme/APP 1" {
			return false, broken
		}
		return false, nil
	}
	visits, err := f.run(t.Context())
	require.ErrorIs(t, err, broken)
	assert.Equal(t, allPages, visits)

	f.onPage = func(string) (bool, error) { return false, nil }
	f.visitsAfter(time.Hour, allPages)
}
