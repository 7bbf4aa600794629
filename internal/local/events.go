package local

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/local/queue"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/all"
	"github.com/signoff-pm/signoff/internal/worker/relay"
	"github.com/signoff-pm/signoff/internal/worker/webhooks"
)

const (
	// relayPause lets events gather under load, so that many share one write to
	// the queues. The first event after a quiet moment does not wait.
	relayPause = 20 * time.Millisecond
	relayRetry = 500 * time.Millisecond

	workers = 4
	// heavyWorkers is few, since each may hold the outline of a large file.
	heavyWorkers = 2
	// webhookWorkers is many, since each may wait long for a slow endpoint.
	webhookWorkers = 256
)

// stream stands in for the table's stream: it wakes the relay after each commit
// that holds an event.
type stream struct {
	table.Table
	commits  atomic.Int64
	wake     chan struct{}
	draining sync.Mutex // two drains at once would send events twice
}

func newStream(t table.Table) *stream { return &stream{Table: t, wake: make(chan struct{}, 1)} }

// Commit implements table.Table.
func (s *stream) Commit(ctx context.Context, writes []table.Write) error {
	err := s.Table.Commit(ctx, writes)
	mayHaveLanded := err == nil || errors.Is(err, table.ErrUnavailable)
	if mayHaveLanded && slices.ContainsFunc(writes, putsEvent) {
		s.commits.Add(1)
		s.signal()
	}
	return err
}

func putsEvent(w table.Write) bool { return w.Put != nil && w.Put.Kind == store.KindEvent }

func (s *stream) signal() {
	select {
	case s.wake <- struct{}{}:
	default:
	}
}

// run relays what an earlier run left, and then each new event.
func (s *stream) run(ctx context.Context, deps worker.Deps) {
	s.signal()
	for {
		select {
		case <-s.wake:
		case <-ctx.Done():
			return
		}
		pause := relayPause
		if !s.drain(ctx, deps) {
			pause = relayRetry
		}
		if worker.Sleep(ctx, pause) != nil {
			return
		}
	}
}

// drain relays the stored events, and reports whether all went. If not, run tries again.
func (s *stream) drain(ctx context.Context, deps worker.Deps) bool {
	s.draining.Lock()
	defer s.draining.Unlock()
	err := worker.Recovered(func() error {
		_, err := relay.Drain(ctx, deps, 0)
		return err
	})
	if err != nil && ctx.Err() == nil {
		deps.Log.Warn("could not relay every event; will try again", "error", err)
	}
	if err != nil {
		s.signal()
	}
	return err == nil
}

// Settle returns once every stored event, and every event that handling it
// wrote, has been handled or has failed and waits for a retry. Whatever already
// waits is tried again first.
func (s *Server) Settle(ctx context.Context) error {
	for {
		before := s.stream.commits.Load()
		s.stream.drain(ctx, s.deps)
		if err := s.bus.Settle(ctx); err != nil {
			return err
		}
		if s.stream.commits.Load() == before || ctx.Err() != nil {
			return ctx.Err()
		}
	}
}

func (s *Server) consumers() []queue.Consumer {
	var consumers []queue.Consumer
	for _, sub := range all.Subscriptions {
		consumer := queue.Consumer{
			Name: sub.Name, Wants: sub.Wants, Workers: workers,
			Handle: func(ctx context.Context, event domain.Event) error { return sub.Handle(ctx, s.deps, event) },
		}
		if sub.Name == webhooks.Subscription.Name {
			consumer.Workers = webhookWorkers
		}
		if sub.Heavy {
			consumer.Workers, consumer.Timeout = heavyWorkers, worker.HeavyTimeout
		}
		consumers = append(consumers, consumer)
	}
	return consumers
}
