package scheduled_test

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/platform/lambdas/scheduled"
	"github.com/signoff-pm/signoff/internal/worker"
)

var handle = scheduled.Handler([]worker.Job{
	{Name: "quick", Run: func(context.Context, worker.Deps) error { return nil }},
	{Name: "broken", Run: func(context.Context, worker.Deps) error { return errors.New("no luck") }},
	{Name: "endless", Run: func(ctx context.Context, _ worker.Deps) error {
		<-ctx.Done()
		return fmt.Errorf("read: %w", ctx.Err())
	}},
}, worker.Deps{Log: slog.New(slog.DiscardHandler)})

func TestTheInputNamesTheJob(t *testing.T) {
	output, err := handle(t.Context(), scheduled.Input{Job: "quick"})
	require.NoError(t, err)
	assert.True(t, output.Finished)
	_, err = handle(t.Context(), scheduled.Input{Job: "broken"})
	assert.EqualError(t, err, "job broken: no luck")
	_, err = handle(t.Context(), scheduled.Input{})
	assert.EqualError(t, err, `no job "": the input's job must be one of ["quick" "broken" "endless"]`)
}

func TestALongJobStopsBeforeTheDeadline(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
		defer cancel()
		output, err := handle(ctx, scheduled.Input{Job: "endless"})
		require.NoError(t, err)
		assert.False(t, output.Finished)
		assert.NoError(t, ctx.Err())
	})
}
