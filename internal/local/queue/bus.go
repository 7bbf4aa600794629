// Package queue stands in for EventBridge and SQS: it gives each subscription a
// durable queue, and runs its handler on every event at least once.
package queue

import (
	"context"
	"log/slog"
	"slices"
	"strings"
	"sync"
	"time"

	"go.etcd.io/bbolt"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/local/state"
)

// queued holds all queues, keyed by a serial number, "/" and the consumer's
// name. Sharing a bucket lets one event's copies share a page on disk.
const queued state.Bucket[domain.Event] = "queued"

// Consumer is a subscription and how many events it handles at a time.
type Consumer struct {
	Name    string
	Wants   func(domain.EventType) bool
	Workers int
	Timeout time.Duration // for one event; zero for worker.Timeout
	Handle  func(ctx context.Context, event domain.Event) error
}

// Bus is a bus.Publisher that delivers to consumers in this process.
type Bus struct {
	db    *bbolt.DB
	log   *slog.Logger
	retry Retry
	lanes []*lane

	mu      sync.Mutex
	waiting map[*message]*time.Timer // for a retry
	handled []string                 // keys to delete with the next write
	busy    int                      // messages that Settle waits for
	idle    chan struct{}            // closed while busy is zero
}

// Open returns a bus that holds the messages which an earlier run left. Nothing
// is delivered until Run.
func Open(db *bbolt.DB, log *slog.Logger, retry Retry, consumers []Consumer) (*Bus, error) {
	b := &Bus{db: db, log: log, retry: retry, waiting: map[*message]*time.Timer{}, idle: make(chan struct{})}
	close(b.idle)
	for _, consumer := range consumers {
		b.lanes = append(b.lanes, newLane(consumer))
	}
	return b, db.View(func(tx *bbolt.Tx) error {
		b.admit(queued.Keys(tx, ""))
		return nil
	})
}

// Publish implements bus.Publisher. All events go to disk in one write.
func (b *Bus) Publish(_ context.Context, events []domain.Event) []error {
	var keys []string
	err := b.write(func(tx *bbolt.Tx) error {
		for _, event := range events {
			serial, err := queued.NextKey(tx)
			if err != nil {
				return err
			}
			for _, l := range b.lanes {
				if !l.Wants(event.Type) || event.Skips(l.Name) {
					continue
				}
				key := serial + "/" + l.Name
				if err := queued.Put(tx, key, event); err != nil {
					return err
				}
				keys = append(keys, key)
			}
		}
		return nil
	})
	if err == nil {
		b.admit(keys)
	}
	return slices.Repeat([]error{err}, len(events))
}

// Settle tries every waiting message again at once, and returns when each
// message is handled or has failed so often that it counts as waiting.
func (b *Bus) Settle(ctx context.Context) error {
	b.mu.Lock()
	for m, timer := range b.waiting {
		if timer.Stop() {
			b.resume(m)
		}
	}
	idle := b.idle
	b.mu.Unlock()

	select {
	case <-idle:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// admit hands stored messages to their consumers. A message for a consumer that
// this program lacks stays on disk.
func (b *Bus) admit(keys []string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, key := range keys {
		_, name, _ := strings.Cut(key, "/")
		for _, l := range b.lanes {
			if l.Name == name {
				b.resume(&message{key: key, lane: l})
			}
		}
	}
}

// resume puts a message in line. The caller holds mu.
func (b *Bus) resume(m *message) {
	delete(b.waiting, m)
	b.setBusy(m, true)
	m.lane.push(m)
}

// setBusy says whether Settle waits for a message. The caller holds mu.
func (b *Bus) setBusy(m *message, busy bool) {
	switch {
	case busy && !m.busy:
		if b.busy++; b.busy == 1 {
			b.idle = make(chan struct{})
		}
	case !busy && m.busy:
		if b.busy--; b.busy == 0 {
			close(b.idle)
		}
	}
	m.busy = busy
}

// write runs a transaction that also deletes the messages handled since the
// last one. Deleting late saves a sync for each message, and costs only a
// repeated delivery after a crash, which consumers expect anyway.
func (b *Bus) write(change func(*bbolt.Tx) error) error {
	b.mu.Lock()
	handled := b.handled
	b.handled = nil
	b.mu.Unlock()

	err := b.db.Update(func(tx *bbolt.Tx) error {
		for _, key := range handled {
			if err := queued.Delete(tx, key); err != nil {
				return err
			}
		}
		return change(tx)
	})
	if err != nil {
		b.mu.Lock()
		b.handled = append(b.handled, handled...)
		b.mu.Unlock()
	}
	return err
}
