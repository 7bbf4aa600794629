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
		if err := getAll(tx.Bucket(indexBuckets[table.Base]).Cursor(), keys, result.Items); err != nil {
			return err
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

// getAll adds the items that exist to found. One cursor and one buffer serve all keys.
func getAll(c *bbolt.Cursor, keys []table.Key, found map[table.Key]table.Item) (err error) {
	var wanted []byte
	for _, key := range keys {
		wanted = appendItemKey(wanted[:0], key)
		if at, stored := c.Seek(wanted); bytes.Equal(at, wanted) {
			if found[key], err = decode(stored); err != nil {
				return err
			}
		}
	}
	return nil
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
