package store

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/signoff-pm/signoff/internal/table"
)

// Format is the newest version of the item shapes that this build knows. An item of a newer one is
// refused. Each item carries the oldest format that can read it, so that a deployment can roll back.
const Format = 2

const (
	firstBackoff = 10 * time.Millisecond
	maxBackoff   = 500 * time.Millisecond
	// retryWindow leaves time to answer well within API Gateway's 30 seconds.
	retryWindow = 15 * time.Second
)

// ErrConflict is what a commit returns after a lost race.
var ErrConflict = table.ErrConflict

// ErrStaleRead means that what a session read is inconsistent, because a commit landed between its
// reads. It wraps table.ErrConflict, so Update retries.
var ErrStaleRead = fmt.Errorf("store: items changed while they were read: %w", table.ErrConflict)

// Store is the data of one deployment.
type Store struct {
	table     table.Table
	now       func() time.Time
	summaries summaryCache
}

// New returns a store on a table, without reading or writing it.
func New(t table.Table, now func() time.Time) *Store { return &Store{table: t, now: now} }

// Begin starts a session. It reads the clock once, for all that the session does.
func (s *Store) Begin() *Session {
	return &Session{
		Now:       s.now().UTC().Truncate(time.Millisecond),
		table:     s.table,
		summaries: &s.summaries,
		known:     make(map[table.Key]*entry),
	}
}

// Update runs work in a session and commits what it staged. After a lost race
// it starts afresh, so work must be safe to repeat.
func (s *Store) Update(ctx context.Context, work func(*Session) error) error {
	giveUp := time.Now().Add(retryWindow)
	for backoff := firstBackoff; ; backoff = min(2*backoff, maxBackoff) {
		session := s.Begin()
		err := work(session)
		if err == nil {
			err = session.Commit(ctx)
		}
		if !errors.Is(err, table.ErrConflict) || time.Now().After(giveUp) {
			return err
		}
		select {
		case <-ctx.Done():
			return err
		case <-time.After(rand.N(backoff)):
		}
	}
}

var (
	formatKey   = table.Key{PK: "FORMAT", SK: "FORMAT"}
	formatMarks = &Kind[struct{}]{name: "format", bookkeeping: true, place: func(*struct{}) table.Item {
		return table.Item{Key: formatKey}
	}}
)

// Open marks a table with the oldest format that can serve it, or refuses one that a newer
// build has marked, so that a server can say so before its first request.
func (s *Store) Open(ctx context.Context) error {
	err := s.Update(ctx, func(session *Session) error {
		mark, err := formatMarks.at(formatKey).Get(ctx, session)
		if err == nil && mark == nil {
			formatMarks.Put(session, &struct{}{})
		}
		return err
	})
	if err != nil {
		return fmt.Errorf("opening the data: %w", err)
	}
	return nil
}
