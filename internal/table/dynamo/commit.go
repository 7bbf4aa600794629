package dynamo

import (
	"context"
	"errors"
	"fmt"

	"github.com/aws/aws-sdk-go-v2/service/dynamodb"
	"github.com/aws/aws-sdk-go-v2/service/dynamodb/types"

	"github.com/signoff-pm/signoff/internal/table"
)

// Commit applies all writes or none.
func (t *Table) Commit(ctx context.Context, writes []table.Write) error {
	if err := table.CheckCommit(writes); err != nil {
		return err
	}
	writes = table.Effective(writes)
	switch {
	case len(writes) == 0:
		return nil
	case table.NeedsTransaction(writes):
		return t.transact(ctx, writes)
	case writes[0].Delete:
		return t.delete(ctx, writes[0].Key)
	default:
		return t.put(ctx, writes[0])
	}
}

func (t *Table) delete(ctx context.Context, key table.Key) error {
	return wrapInvalid(retry(ctx, true, func(ctx context.Context, _ bool) error {
		_, err := t.client.DeleteItem(ctx, &dynamodb.DeleteItemInput{TableName: t.name, Key: encodeKey(key)}, noRetries)
		return err
	}))
}

// put writes one item outside a transaction, so it has no idempotency token. After a lost answer,
// the retry's conditions may fail because the first attempt was applied. The returned item shows
// whether it was.
func (t *Table) put(ctx context.Context, w table.Write) error {
	e := newExpression(w)
	input := &dynamodb.UpdateItemInput{
		TableName: t.name, Key: encodeKey(w.Key),
		UpdateExpression: e.update, ConditionExpression: e.condition,
		ExpressionAttributeNames: e.names, ExpressionAttributeValues: e.values,
		ReturnValuesOnConditionCheckFailure: types.ReturnValuesOnConditionCheckFailureAllOld,
	}
	var repeated bool
	err := retry(ctx, true, func(ctx context.Context, inDoubt bool) error {
		repeated = inDoubt
		_, err := t.client.UpdateItem(ctx, input, noRetries)
		return err
	})
	failed, ok := errors.AsType[*types.ConditionalCheckFailedException](err)
	if !ok {
		return wrapInvalid(err)
	}
	stored, err := decode(failed.Item)
	switch {
	case err != nil:
		return err
	case !repeated:
		return refusal(w, stored)
	case w.Apply(stored).Equal(stored):
		return nil
	default:
		return fmt.Errorf("%w: an answer was lost, and the item has changed since", table.ErrUnavailable)
	}
}

// refusal names a failed condition from the item that DynamoDB tested.
func refusal(w table.Write, stored *table.Item) error {
	if err := w.Refusal(stored); err != nil {
		return err
	}
	return table.ErrConflict
}

// Increment adds one to a count. After a lost answer it adds again, which skips a value.
func (t *Table) Increment(ctx context.Context, key table.Key, count string) (int64, error) {
	w := table.Write{Key: key, Add: table.Counts{count: 1}}
	if err := table.CheckCommit([]table.Write{w}); err != nil {
		return 0, err
	}
	e := newExpression(w)
	input := &dynamodb.UpdateItemInput{
		TableName: t.name, Key: encodeKey(key), UpdateExpression: e.update,
		ExpressionAttributeNames: e.names, ExpressionAttributeValues: e.values,
		ReturnValues: types.ReturnValueUpdatedNew,
	}
	var out *dynamodb.UpdateItemOutput
	err := retry(ctx, false, func(ctx context.Context, _ bool) (err error) {
		out, err = t.client.UpdateItem(ctx, input, noRetries)
		return err
	})
	if err != nil {
		return 0, wrapInvalid(err)
	}
	d := decoder{stored: out.Attributes}
	value := d.number(count)
	return value, d.err
}
