package bolt

import (
	"bytes"
	"context"
	"fmt"

	"go.etcd.io/bbolt"

	"github.com/signoff-pm/signoff/internal/table"
)

// Read answers all keys and queries from one read transaction.
func (t *Table) Read(ctx context.Context, keys []table.Key, queries ...table.Query) (table.Result, error) {
	if err := table.CheckRead(keys, queries); err != nil {
		return table.Result{}, err
	}
	if err := ctx.Err(); err != nil {
		return table.Result{}, unavailable(err)
	}
	if t.unsaved.seenBy(keys, queries) {
		if err := t.saveIncrements(ctx); err != nil {
			return table.Result{}, err
		}
	}
	result := table.Result{Items: make(map[table.Key]table.Item, len(keys)), Pages: make([]table.Page, len(queries))}
	err := t.db.View(func(tx *bbolt.Tx) error {
		items := tx.Bucket(indexBuckets[table.Base])
		for _, key := range keys {
			it, err := get(items, itemKey(key))
			if err != nil {
				return err
			}
			if it != nil {
				result.Items[key] = *it
			}
		}
		for i, q := range queries {
			page, err := query(tx.Bucket(indexBuckets[q.Index]).Cursor(), q)
			if err != nil {
				return err
			}
			result.Pages[i] = page
		}
		return nil
	})
	if err != nil {
		return table.Result{}, fmt.Errorf("bolt: read: %w", err)
	}
	return result, nil
}

// get returns nil for an absent item.
func get(items *bbolt.Bucket, key []byte) (*table.Item, error) {
	stored := items.Get(key)
	if stored == nil {
		return nil, nil
	}
	it, err := decode(stored)
	return &it, err
}

func query(c *bbolt.Cursor, q table.Query) (table.Page, error) {
	prefix := placePrefix(q.PK, q.Prefix)
	first, step := firstAscending, c.Next
	if q.Descending {
		first, step = firstDescending, c.Prev
	}
	page := table.NewPageFiller(q)
	for key, stored := first(c, q, prefix); bytes.HasPrefix(key, prefix); key, stored = step() {
		it, err := decode(stored)
		if err != nil {
			return table.Page{}, err
		}
		if !page.Add(it) {
			break
		}
	}
	return page.Page, nil
}

func firstAscending(c *bbolt.Cursor, q table.Query, prefix []byte) (key, stored []byte) {
	if q.After == "" || q.After < q.Prefix {
		return c.Seek(prefix)
	}
	return c.Seek(append(placePrefix(q.PK, q.After), endOfKey+1))
}

func firstDescending(c *bbolt.Cursor, q table.Query, prefix []byte) (key, stored []byte) {
	end := append(bytes.Clone(prefix), pastAll)
	if q.After != "" {
		if after := placePrefix(q.PK, q.After); bytes.Compare(after, end) < 0 {
			end = after
		}
	}
	if past, _ := c.Seek(end); past == nil {
		return c.Last()
	}
	return c.Prev()
}
