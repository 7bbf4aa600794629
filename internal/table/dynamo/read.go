package dynamo

import (
	"context"
	"maps"
	"slices"
	"sync"

	"github.com/aws/aws-sdk-go-v2/service/dynamodb"
	"github.com/aws/aws-sdk-go-v2/service/dynamodb/types"
	"golang.org/x/sync/errgroup"

	"github.com/signoff-pm/signoff/internal/table"
)

// sideBySide bounds one Read's calls in flight. It lets a board's 20 columns go together.
const sideBySide = 24

// Read sends its batches of keys and its queries side by side.
func (t *Table) Read(ctx context.Context, keys []table.Key, queries ...table.Query) (table.Result, error) {
	if err := table.CheckRead(keys, queries); err != nil {
		return table.Result{}, err
	}
	result := table.Result{Items: make(map[table.Key]table.Item, len(keys)), Pages: make([]table.Page, len(queries))}
	var itemsMu sync.Mutex
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(sideBySide)
	for batch := range slices.Chunk(distinct(keys), table.MaxBatchKeys) {
		group.Go(func() error {
			items, err := t.getBatch(ctx, batch)
			itemsMu.Lock()
			defer itemsMu.Unlock()
			maps.Copy(result.Items, items)
			return err
		})
	}
	for i, q := range queries {
		group.Go(func() (err error) {
			result.Pages[i], err = t.query(ctx, q)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return table.Result{}, wrapInvalid(err)
	}
	return result, nil
}

// distinct drops repeats, which BatchGetItem refuses.
func distinct(keys []table.Key) []attributes {
	seen := make(map[table.Key]bool, len(keys))
	encoded := make([]attributes, 0, len(keys))
	for _, key := range keys {
		if !seen[key] {
			seen[key] = true
			encoded = append(encoded, encodeKey(key))
		}
	}
	return encoded
}

func (t *Table) getBatch(ctx context.Context, keys []attributes) (map[table.Key]table.Item, error) {
	found := make([]attributes, 0, len(keys))
	err := untilProcessed(ctx, keys, func(ctx context.Context, keys []attributes) ([]attributes, error) {
		out, err := t.client.BatchGetItem(ctx, &dynamodb.BatchGetItemInput{
			RequestItems: map[string]types.KeysAndAttributes{*t.name: {Keys: keys, ConsistentRead: new(true)}},
		}, noRetries)
		if err != nil {
			return nil, err
		}
		found = append(found, out.Responses[*t.name]...)
		return out.UnprocessedKeys[*t.name].Keys, nil
	})
	if err != nil {
		return nil, err
	}
	items := make(map[table.Key]table.Item, len(found))
	for _, stored := range found {
		it, err := decode(stored)
		if err != nil {
			return nil, err
		}
		items[it.Key] = *it
	}
	return items, nil
}
