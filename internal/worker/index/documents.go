package index

import (
	"context"
	"errors"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

const (
	// Another run holds an entry for a moment, unless it has died. Waiting that long spares the event a retry.
	heldWait  = 3 * time.Second
	heldPause = 20 * time.Millisecond
)

// expired is the HeldUntil of an entry whose postings could not all be written.
var expired = time.Unix(0, 0).UTC()

// indexDocument brings a document's postings up to date. They are too many for a transaction, so
// its entry first lists every word that may have one, and keeps other runs away meanwhile.
func (x indexer) indexDocument(ctx context.Context, id domain.DocumentID) error {
	x.wanted = map[domain.Document]store.IndexEntry{}
	giveUp := time.Now().Add(heldWait)
	for {
		found, want, held, err := x.hold(ctx, id)
		switch {
		case errors.Is(err, worker.ErrLeased) && time.Now().Before(giveUp):
			if err := worker.Sleep(ctx, heldPause); err != nil {
				return err
			}
			continue
		case err != nil || held.HeldUntil.IsZero():
			return err
		}
		if err := x.Store.WritePostings(ctx, found, want, found.HeldUntil.IsZero() && !x.rewrite); err != nil {
			inDoubt := held
			inDoubt.HeldUntil = expired
			return errors.Join(err, x.release(ctx, held, inDoubt))
		}
		if err := x.release(ctx, held, want); err != nil {
			return err
		}
		x.rewrite = false
	}
}

// compare returns a loaded document's entry as it is and as it should be, and whether there is work to do.
func (x indexer) compare(s *store.Session, id domain.DocumentID) (found, want store.IndexEntry, differ bool) {
	found, want = domain.Value(store.IndexEntryOf(id).In(s)), x.entryFor(id, s.Document(id))
	found.DocumentID = id
	return found, want, found != want || (x.rewrite && want.Rank != "")
}

// entryFor is store.EntryFor, worked out once for each state of a document.
func (x indexer) entryFor(id domain.DocumentID, document *domain.Document) store.IndexEntry {
	if document == nil {
		return store.EntryFor(id, nil)
	}
	entry, known := x.wanted[*document]
	if !known {
		entry = store.EntryFor(id, document)
		x.wanted[*document] = entry
	}
	return entry
}

// hold takes a document's entry, if there is work to do. Otherwise held is zero.
func (x indexer) hold(ctx context.Context, id domain.DocumentID) (found, want, held store.IndexEntry, err error) {
	err = x.Store.Update(ctx, func(s *store.Session) error {
		held = store.IndexEntry{}
		if err := s.Load(ctx, store.ScopeItems(x.scope), store.IndexEntryOf(id), store.DocumentOf(id)); err != nil {
			return err
		}
		if retained, err := s.Retained(ctx, x.scope); !retained {
			return err
		}
		var differ bool
		if found, want, differ = x.compare(s, id); !differ {
			return nil
		}
		if time.Now().Before(found.HeldUntil) {
			return worker.ErrLeased
		}
		held = found.With(want)
		held.HeldUntil = time.Now().Add(x.Lease).UTC()
		store.IndexEntries.Put(s, new(held))
		return nil
	})
	return found, want, held, err
}

// release replaces a held entry. If another run has taken it over, this run's writes may have undone
// some of that run's, so the entry is stored with the words of both, to be written again.
func (x indexer) release(ctx context.Context, held, next store.IndexEntry) error {
	ctx, cancel := worker.Afterwards(ctx)
	defer cancel()
	return x.Store.Update(ctx, func(s *store.Session) error { return stageRelease(ctx, s, held, next) })
}

func stageRelease(ctx context.Context, s *store.Session, held, next store.IndexEntry) error {
	stored, err := store.IndexEntryOf(held.DocumentID).Get(ctx, s)
	switch {
	case err != nil:
		return err
	case stored == nil || !stored.HeldUntil.Equal(held.HeldUntil):
		doubtful := held.With(domain.Value(stored))
		store.IndexEntries.Put(s, &doubtful)
	case next.Rank == "":
		store.IndexEntries.Delete(s, stored)
	default:
		store.IndexEntries.Put(s, &next)
	}
	return nil
}
