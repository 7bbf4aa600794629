package bolt

import (
	"bytes"
	"context"
	"slices"
	"time"

	"go.etcd.io/bbolt"

	"github.com/signoff-pm/signoff/internal/table"
)

// perTransaction is how many items of a long run of writes go together.
const perTransaction = 500

// Commit applies all writes or none, and returns once they are on disk.
func (t *Table) Commit(ctx context.Context, writes []table.Write) error {
	if err := table.CheckCommit(writes); err != nil {
		return err
	}
	return t.apply(ctx, writes)
}

// Batch applies its writes in parts, so that other writers' waits stay short.
func (t *Table) Batch(ctx context.Context, writes []table.Write) error {
	if err := table.CheckBatch(writes); err != nil {
		return err
	}
	for some := range slices.Chunk(writes, perTransaction) {
		if err := t.apply(ctx, some); err != nil {
			return err
		}
	}
	return nil
}

func (t *Table) apply(ctx context.Context, writes []table.Write) error {
	return t.submit(ctx, func(tx *bbolt.Tx) ([]edit, error) {
		edits := make([]edit, 0, len(writes))
		items := tx.Bucket(indexBuckets[table.Base])
		for _, w := range writes {
			before, err := get(items, itemKey(w.Key))
			if err != nil {
				return nil, err
			}
			if err := w.Refusal(before); err != nil {
				return nil, err
			}
			after := w.Apply(before)
			if after != nil {
				if err := table.CheckSize(after); err != nil {
					return nil, err
				}
			}
			if !after.Equal(before) {
				edits = append(edits, edit{before, after})
			}
		}
		return edits, nil
	})
}

// Expire drops the items whose ExpiresAt is before now, as DynamoDB does in its own time.
func (t *Table) Expire(now time.Time) error {
	end := expiryPrefix(now.Unix())
	for {
		var edits []edit
		err := t.submit(context.Background(), func(tx *bbolt.Tx) ([]edit, error) {
			items, c := tx.Bucket(indexBuckets[table.Base]), tx.Bucket(expiryBucket).Cursor()
			for key, _ := c.First(); key != nil && bytes.Compare(key, end) < 0 && len(edits) < perTransaction; key, _ = c.Next() {
				it, err := get(items, key[len(end):])
				if err != nil {
					return nil, err
				}
				if it == nil {
					return nil, errDamaged
				}
				edits = append(edits, edit{before: it})
			}
			return edits, nil
		})
		if err != nil || len(edits) < perTransaction {
			return err
		}
	}
}

// apply writes the item and those of its index entries that differ.
func (e edit) apply(tx *bbolt.Tx) error {
	for i, name := range indexBuckets {
		index := table.Index(i)
		before, after := e.before.Projection(index), e.after.Projection(index)
		if before.Equal(after) {
			continue
		}
		bucket := tx.Bucket(name)
		if before != nil && (after == nil || after.Place(index) != before.Place(index)) {
			if err := bucket.Delete(entryKey(index, before)); err != nil {
				return err
			}
		}
		if after != nil {
			if err := bucket.Put(entryKey(index, after), encode(after)); err != nil {
				return err
			}
		}
	}
	return e.applyExpiry(tx)
}

func (e edit) applyExpiry(tx *bbolt.Tx) error {
	was, is := expiresAt(e.before), expiresAt(e.after)
	if was == is {
		return nil
	}
	bucket := tx.Bucket(expiryBucket)
	if was != 0 {
		if err := bucket.Delete(expiryKey(e.before)); err != nil {
			return err
		}
	}
	if is == 0 {
		return nil
	}
	return bucket.Put(expiryKey(e.after), []byte{})
}

func expiresAt(it *table.Item) int64 {
	if it == nil {
		return 0
	}
	return it.ExpiresAt
}
