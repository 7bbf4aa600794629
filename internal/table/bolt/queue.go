package bolt

import (
	"context"
	"fmt"
	"runtime/debug"

	"go.etcd.io/bbolt"

	"github.com/signoff-pm/signoff/internal/table"
)

// Bulk work, such as an import, reads pages all over the file, and would soon have all of it resident.
// So pages are released after every so many edits in transactions that are larger than a request's.
const bulkEdits, releaseAfter = 40, 1000

// edit replaces one item by another. Either may be nil, for absent.
type edit struct{ before, after *table.Item }

// change is one caller's share of a write transaction. Its plan only reads, so
// a refusal leaves nothing to undo and does not disturb the other callers.
type change struct {
	plan func(tx *bbolt.Tx) ([]edit, error)
	err  error
	done chan struct{}
}

// submit returns once a plan's edits are on disk. A lone caller writes at
// once. Those who arrive during a write queue up, and the first of them then
// writes for all, with one fsync.
func (t *Table) submit(ctx context.Context, plan func(tx *bbolt.Tx) ([]edit, error)) error {
	if err := ctx.Err(); err != nil {
		return unavailable(err)
	}
	c := &change{plan: plan, done: make(chan struct{})}
	if inBackground(ctx) {
		if t.background.add(c) {
			go t.writeBackground()
		}
		<-c.done
		return c.err
	}
	defer t.background.holdBack()()
	t.queueMu.Lock()
	t.queue = append(t.queue, c)
	t.queueMu.Unlock()

	select {
	case <-c.done:
	case t.writer <- struct{}{}:
		t.queueMu.Lock()
		batch := t.queue
		t.queue = nil
		t.queueMu.Unlock()
		t.flush(batch)
	}
	return c.err
}

// flush writes changes out and releases t.writer.
func (t *Table) flush(batch []*change) {
	var err error
	defer func() {
		if cause := recover(); cause != nil { // the goroutine may not be a caller's, and all of them must hear of it
			err = fmt.Errorf("bolt: a write panicked: %v\n%s", cause, debug.Stack())
		}
		for _, c := range batch {
			if err != nil {
				c.err = unavailable(err)
			}
			close(c.done)
		}
		<-t.writer
	}()
	err = t.write(batch)
}

func (t *Table) write(batch []*change) error {
	if len(batch) == 0 {
		return nil
	}
	tx, err := t.db.Begin(true)
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }()

	changed := len(t.unsaved.edits)
	for _, e := range t.unsaved.edits {
		if err := e.apply(tx); err != nil {
			return err
		}
	}
	for _, c := range batch {
		var edits []edit
		if edits, c.err = c.plan(tx); c.err != nil {
			continue
		}
		for _, e := range edits {
			if err := e.apply(tx); err != nil {
				return err
			}
			changed++
		}
	}
	if changed == 0 {
		return nil
	}
	if err := tx.Commit(); err != nil {
		return err
	}
	t.unsaved.forget()
	if changed >= bulkEdits {
		if t.sinceRelease += changed; t.sinceRelease >= releaseAfter {
			t.sinceRelease = 0
			t.releasePages()
		}
	}
	return nil
}
