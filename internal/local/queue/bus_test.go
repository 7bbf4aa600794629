package queue_test

import (
	"context"
	"errors"
	"log/slog"
	"path/filepath"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.etcd.io/bbolt"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/local/queue"
	"github.com/signoff-pm/signoff/internal/local/state"
	"github.com/signoff-pm/signoff/internal/worker"
)

// inBubble runs a test on a simulated clock, so that an hour of retries takes no time.
func inBubble(t *testing.T, test func(t *testing.T, db *bbolt.DB)) {
	synctest.Test(t, func(t *testing.T) {
		db, err := state.Open(filepath.Join(t.TempDir(), "state.db"), true)
		require.NoError(t, err)
		t.Cleanup(func() { require.NoError(t, db.Close()) })
		test(t, db)
	})
}

func start(t *testing.T, db *bbolt.DB, consumers ...queue.Consumer) (bus *queue.Bus, stop func()) {
	bus, err := queue.Open(db, slog.New(slog.DiscardHandler), queue.Patient, consumers)
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	var running sync.WaitGroup
	running.Go(func() { bus.Run(ctx) })
	stop = func() { cancel(); running.Wait() }
	t.Cleanup(stop)
	return bus, stop
}

func publish(t *testing.T, bus *queue.Bus, types ...domain.EventType) {
	var events []domain.Event
	for _, eventType := range types {
		events = append(events, domain.Event{ID: domain.NewID(), Type: eventType})
	}
	require.NoError(t, errors.Join(bus.Publish(t.Context(), events)...))
}

// counting returns a consumer that counts the events which handle lets through.
func counting(name string, handle func(context.Context, domain.Event) error) (queue.Consumer, *atomic.Int32) {
	handled := new(atomic.Int32)
	return queue.Consumer{Name: name, Wants: worker.Subscription{}.Wants, Workers: 2, Handle: func(ctx context.Context, event domain.Event) (err error) {
		if handle != nil {
			err = handle(ctx, event)
		}
		if err == nil {
			handled.Add(1)
		}
		return err
	}}, handled
}

func TestEachConsumerGetsItsTypesAndASlowEventDelaysNoOther(t *testing.T) {
	inBubble(t, func(t *testing.T, db *bbolt.DB) {
		release := make(chan struct{})
		all, allCount := counting("all", func(_ context.Context, event domain.Event) error {
			if event.Type == domain.OrgCreated {
				<-release
			}
			return nil
		})
		tasks, taskCount := counting("tasks", nil)
		tasks.Wants = func(kind domain.EventType) bool { return kind == domain.TaskCreated }
		bus, _ := start(t, db, all, tasks)

		publish(t, bus, domain.OrgCreated, domain.TaskCreated, domain.CommentCreated)
		synctest.Wait()
		assert.EqualValues(t, 2, allCount.Load())
		assert.EqualValues(t, 1, taskCount.Load())

		time.AfterFunc(time.Second, func() { close(release) })
		require.NoError(t, bus.Settle(t.Context()))
		assert.EqualValues(t, 3, allCount.Load())
	})
}

func TestSettleLeavesAFailingEventWaitingAndLaterTriesItAgain(t *testing.T) {
	inBubble(t, func(t *testing.T, db *bbolt.DB) {
		var mended atomic.Bool
		consumer, count := counting("mail", func(context.Context, domain.Event) error {
			if mended.Load() {
				return nil
			}
			return errors.New("down")
		})
		bus, _ := start(t, db, consumer)
		publish(t, bus, domain.InviteCreated)
		require.NoError(t, bus.Settle(t.Context()))
		assert.Zero(t, count.Load())

		mended.Store(true)
		require.NoError(t, bus.Settle(t.Context()))
		assert.EqualValues(t, 1, count.Load())
	})
}

func TestAPoisonEventIsRetriedWithGrowingWaitsThenSetAside(t *testing.T) {
	inBubble(t, func(t *testing.T, db *bbolt.DB) {
		tries := make(chan time.Time, 1000)
		consumer, count := counting("mail", func(_ context.Context, event domain.Event) error {
			if event.Type == domain.OrgDeleted {
				tries <- time.Now()
				panic("poison")
			}
			return nil
		})
		bus, stop := start(t, db, consumer)
		publish(t, bus, domain.OrgDeleted, domain.OrgCreated)
		time.Sleep(2 * time.Hour)
		assert.EqualValues(t, 1, count.Load())

		var waits []int64
		for last := <-tries; len(tries) > 0; {
			next := <-tries
			waits, last = append(waits, next.Sub(last).Milliseconds()), next
		}
		assert.Equal(t, []int64{25, 50, 100, 200, 400, 800, 1600, 2000, 2000}, waits[:9])
		assert.EqualValues(t, 60_000, waits[len(waits)-1])

		stop()
		bus, _ = start(t, db, consumer)
		require.NoError(t, bus.Settle(t.Context()))
		assert.Empty(t, tries)
		dead, err := bus.DeadLetters()
		require.NoError(t, err)
		require.Len(t, dead, 1)
		assert.Equal(t, domain.OrgDeleted, dead[0].Event.Type)
		assert.Contains(t, dead[0].Error, "poison")
	})
}

func TestARestartDeliversOnlyWhatWasNotHandled(t *testing.T) {
	inBubble(t, func(t *testing.T, db *bbolt.DB) {
		quick, quickCount := counting("quick", nil)
		stuck, _ := counting("stuck", func(ctx context.Context, _ domain.Event) error {
			<-ctx.Done()
			return ctx.Err()
		})
		bus, stop := start(t, db, quick, stuck)
		publish(t, bus, domain.TaskCreated, domain.TaskUpdated, domain.TaskDeleted)
		synctest.Wait()
		stop()

		mended, mendedCount := counting("stuck", nil)
		bus, _ = start(t, db, quick, mended)
		require.NoError(t, bus.Settle(t.Context()))
		assert.EqualValues(t, 3, quickCount.Load())
		assert.EqualValues(t, 3, mendedCount.Load())
	})
}
