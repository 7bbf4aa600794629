package bolt

import (
	"context"
	"slices"
	"strings"
	"sync"

	"go.etcd.io/bbolt"

	"github.com/signoff-pm/signoff/internal/table"
)

// increments are those that are not on disk yet. Only the holder of Table.writer changes them.
type increments struct {
	mu    sync.RWMutex
	edits map[table.Key]edit
}

// Increment adds one to a count without waiting for the disk. The next transaction stores it, so no
// commit that uses the value is durable without it. A crash can only repeat a value that nothing has used.
func (t *Table) Increment(ctx context.Context, key table.Key, count string) (int64, error) {
	write := table.Write{Key: key, Add: table.Counts{count: 1}}
	if err := table.CheckCommit([]table.Write{write}); err != nil {
		return 0, err
	}
	if err := ctx.Err(); err != nil {
		return 0, unavailable(err)
	}
	defer t.background.holdBack()()
	t.writer <- struct{}{}
	defer func() { <-t.writer }()

	e, found := t.unsaved.edits[key]
	if !found {
		err := t.db.View(func(tx *bbolt.Tx) (err error) {
			e.before, err = get(tx.Bucket(indexBuckets[table.Base]), itemKey(key))
			return err
		})
		if err != nil {
			return 0, unavailable(err)
		}
		e.after = e.before
	}
	e.after = write.Apply(e.after)
	if err := table.CheckSize(e.after); err != nil {
		return 0, err
	}
	t.unsaved.mu.Lock()
	defer t.unsaved.mu.Unlock()
	t.unsaved.edits[key] = e
	return e.after.Counts[count], nil
}

// seenBy reports whether a read could return an item that has an unsaved increment.
func (u *increments) seenBy(keys []table.Key, queries []table.Query) bool {
	u.mu.RLock()
	defer u.mu.RUnlock()
	for key, e := range u.edits {
		covers := func(q table.Query) bool {
			place := e.after.Place(q.Index)
			return place.PK == q.PK && strings.HasPrefix(place.SK, q.Prefix)
		}
		if slices.Contains(keys, key) || slices.ContainsFunc(queries, covers) {
			return true
		}
	}
	return false
}

func (u *increments) forget() {
	u.mu.Lock()
	defer u.mu.Unlock()
	clear(u.edits)
}

// saveIncrements writes a transaction that holds nothing else.
func (t *Table) saveIncrements(ctx context.Context) error {
	return t.submit(ctx, func(*bbolt.Tx) ([]edit, error) { return nil, nil })
}
