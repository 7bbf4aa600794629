package dynamo

import (
	"context"
	"slices"

	"github.com/aws/aws-sdk-go-v2/service/dynamodb"
	"github.com/aws/aws-sdk-go-v2/service/dynamodb/types"
	"golang.org/x/sync/errgroup"

	"github.com/signoff-pm/signoff/internal/table"
)

// batchesAtOnce keeps a long batch near what one partition takes in a second.
const batchesAtOnce = 4

// Batch sends its calls side by side.
func (t *Table) Batch(ctx context.Context, writes []table.Write) error {
	if err := table.CheckBatch(writes); err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(batchesAtOnce)
	for some := range slices.Chunk(writes, table.MaxBatchWrites) {
		requests := make([]types.WriteRequest, len(some))
		for i, w := range some {
			requests[i] = writeRequest(w)
		}
		group.Go(func() error { return t.writeBatch(ctx, requests) })
	}
	return wrapInvalid(group.Wait())
}

func writeRequest(w table.Write) types.WriteRequest {
	item := encodeKey(w.Key)
	if w.Delete {
		return types.WriteRequest{DeleteRequest: &types.DeleteRequest{Key: item}}
	}
	for _, f := range encodeFields(w.Put) {
		if f.value != nil {
			item[f.name] = f.value
		}
	}
	return types.WriteRequest{PutRequest: &types.PutRequest{Item: item}}
}

func (t *Table) writeBatch(ctx context.Context, requests []types.WriteRequest) error {
	return untilProcessed(ctx, requests, func(ctx context.Context, requests []types.WriteRequest) ([]types.WriteRequest, error) {
		out, err := t.client.BatchWriteItem(ctx, &dynamodb.BatchWriteItemInput{
			RequestItems: map[string][]types.WriteRequest{*t.name: requests},
		}, noRetries)
		if err != nil {
			return nil, err
		}
		return out.UnprocessedItems[*t.name], nil
	})
}
