package dynamo

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/service/dynamodb"
	"github.com/aws/aws-sdk-go-v2/service/dynamodb/types"

	"github.com/signoff-pm/signoff/internal/table"
)

// transact sends every attempt with one token, so DynamoDB answers a repeat of
// an applied transaction with success and does not apply it again.
func (t *Table) transact(ctx context.Context, writes []table.Write) error {
	input := &dynamodb.TransactWriteItemsInput{
		ClientRequestToken: new(rand.Text()),
		TransactItems:      make([]types.TransactWriteItem, len(writes)),
	}
	for i, w := range writes {
		input.TransactItems[i] = t.action(w)
	}
	sameBody := repeatBody()
	err := retry(ctx, true, func(ctx context.Context, _ bool) error {
		_, err := t.client.TransactWriteItems(ctx, input, noRetries, sameBody)
		return err
	})
	i, reason := firstReason(err)
	switch code := aws.ToString(reason.Code); {
	case code == "ConditionalCheckFailed" && i < len(writes):
		stored, err := decode(reason.Item)
		if err != nil {
			return err
		}
		return refusal(writes[i], stored)
	case code == "ValidationError":
		return fmt.Errorf("%w: write %d: %s", table.ErrInvalid, i, aws.ToString(reason.Message))
	default:
		return wrapInvalid(err)
	}
}

func (t *Table) action(w table.Write) types.TransactWriteItem {
	const old = types.ReturnValuesOnConditionCheckFailureAllOld
	e, key := newExpression(w), encodeKey(w.Key)
	switch {
	case w.Delete:
		return types.TransactWriteItem{Delete: &types.Delete{
			TableName: t.name, Key: key, ConditionExpression: e.condition,
			ExpressionAttributeNames: e.names, ExpressionAttributeValues: e.values, ReturnValuesOnConditionCheckFailure: old,
		}}
	case w.Changes():
		return types.TransactWriteItem{Update: &types.Update{
			TableName: t.name, Key: key, ConditionExpression: e.condition, UpdateExpression: e.update,
			ExpressionAttributeNames: e.names, ExpressionAttributeValues: e.values, ReturnValuesOnConditionCheckFailure: old,
		}}
	default:
		return types.TransactWriteItem{ConditionCheck: &types.ConditionCheck{
			TableName: t.name, Key: key, ConditionExpression: e.condition,
			ExpressionAttributeNames: e.names, ExpressionAttributeValues: e.values, ReturnValuesOnConditionCheckFailure: old,
		}}
	}
}

// firstReason returns the first troubled action of a cancelled transaction,
// or a zero reason. The first decides: an action that met a conflict was not
// tested, so a failed condition after it may not be the first to fail.
func firstReason(err error) (int, types.CancellationReason) {
	if cancelled, ok := errors.AsType[*types.TransactionCanceledException](err); ok {
		for i, reason := range cancelled.CancellationReasons {
			if code := aws.ToString(reason.Code); code != "" && code != "None" {
				return i, reason
			}
		}
	}
	return 0, types.CancellationReason{}
}

func classifyCancellation(err error) outcome {
	switch _, reason := firstReason(err); aws.ToString(reason.Code) {
	case "ConditionalCheckFailed", "ValidationError", "ItemCollectionSizeLimitExceeded":
		return final
	default: // TransactionConflict, ThrottlingError, ProvisionedThroughputExceeded
		return conflicted
	}
}
