package apitest

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/table"
)

// recorder notes the keys and the events that are written to a table.
type recorder struct {
	table.Table
	log eventLog

	mu   sync.Mutex
	keys map[table.Key]bool
}

func newRecorder(t table.Table) *recorder { return &recorder{Table: t, keys: map[table.Key]bool{}} }

func (r *recorder) Commit(ctx context.Context, writes []table.Write) error {
	for _, w := range writes {
		r.note(w.Key)
	}
	if err := r.Table.Commit(ctx, writes); err != nil {
		return err
	}
	for _, w := range writes {
		if w.Put != nil && w.Put.Kind == store.KindEvent {
			r.log.add(w.Put.Data)
		}
	}
	return nil
}

func (r *recorder) Batch(ctx context.Context, writes []table.Write) error {
	for _, w := range writes {
		r.note(w.Key)
	}
	return r.Table.Batch(ctx, writes)
}

func (r *recorder) Increment(ctx context.Context, key table.Key, count string) (int64, error) {
	r.note(key)
	return r.Table.Increment(ctx, key, count)
}

func (r *recorder) note(key table.Key) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.keys[key] = true
}

func (r *recorder) written() []table.Key {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Collect(maps.Keys(r.keys))
}

// eventLog holds each event once, though the relay writes it again to mark it as sent.
type eventLog struct {
	mu     sync.Mutex
	events []domain.Event
	known  map[string]bool
	err    error
}

func (l *eventLog) add(data []byte) {
	event, err := store.DecodeEvent(data)
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.err = errors.Join(l.err, err); err != nil || l.known[event.ID] {
		return
	}
	if l.known == nil {
		l.known = map[string]bool{}
	}
	l.known[event.ID] = true
	l.events = append(l.events, event)
}

func (l *eventLog) all() ([]domain.Event, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.Clip(l.events), l.err
}
