package dynamo

import (
	"context"
	"errors"
)

// errUnprocessed is a batch that was throttled on every item.
var errUnprocessed = errors.New("dynamo: no key was processed")

// untilProcessed sends a batch, and then again the part that DynamoDB leaves unprocessed. Each
// round finishes at least one entry, so the loop ends.
func untilProcessed[T any](ctx context.Context, batch []T, send func(context.Context, []T) (unprocessed []T, err error)) error {
	for round := 0; len(batch) > 0; round++ {
		if round > 0 {
			pause(ctx, min(round, 4)) // if the context ends, the next attempt says so
		}
		var left []T
		err := retry(ctx, false, func(ctx context.Context, _ bool) (err error) {
			if left, err = send(ctx, batch); err == nil && len(left) >= len(batch) {
				return errUnprocessed
			}
			return err
		})
		if err != nil {
			return err
		}
		batch = left
	}
	return nil
}
