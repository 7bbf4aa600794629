// Package stream feeds the relay with the events that the table's stream shows
// being stored.
package stream

import (
	"context"
	"time"

	"github.com/aws/aws-lambda-go/events"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/relay"
)

const margin = 3 * time.Second

// Handler relays a batch, and reports failures by sequence number: Lambda goes
// on from the lowest. It records the relay's lag.
//
// A record that cannot be read is logged and passed over. Trying it again would
// only hold up its shard, and an event that is not marked sent is not lost.
func Handler(deps worker.Deps, lag LagLog) func(context.Context, events.DynamoDBEvent) (events.DynamoDBEventResponse, error) {
	return func(ctx context.Context, batch events.DynamoDBEvent) (events.DynamoDBEventResponse, error) {
		ctx, cancel := lambdas.StopEarly(ctx, margin)
		defer cancel()
		var found []domain.Event
		var sequenceNumbers []string
		for i := range batch.Records {
			change := &batch.Records[i].Change
			if batch.Records[i].EventName != string(events.DynamoDBOperationTypeInsert) || text(change, table.AttrKind) != store.KindEvent {
				continue
			}
			event, err := store.DecodeEvent([]byte(text(change, table.AttrData)))
			if err != nil {
				deps.Log.ErrorContext(ctx, "a stream record cannot be read", "sequenceNumber", change.SequenceNumber, "error", err.Error())
				continue
			}
			found, sequenceNumbers = append(found, event), append(sequenceNumbers, change.SequenceNumber)
		}

		response := events.DynamoDBEventResponse{BatchItemFailures: []events.DynamoDBBatchItemFailure{}}
		if len(found) == 0 {
			return response, nil
		}
		for i, err := range relay.Send(ctx, deps, found) {
			if err != nil {
				deps.Log.ErrorContext(ctx, "an event was not relayed", "eventId", found[i].ID, "error", err.Error())
				response.BatchItemFailures = append(response.BatchItemFailures, events.DynamoDBBatchItemFailure{ItemIdentifier: sequenceNumbers[i]})
			}
		}
		if err := lag.write(found, time.Now()); err != nil {
			deps.Log.WarnContext(ctx, "the relay's lag was not recorded", "error", err.Error())
		}
		return response, nil
	}
}

// text returns "" for an attribute that is absent or not a string, on which the accessor would panic.
func text(change *events.DynamoDBStreamRecord, name string) string {
	if value, ok := change.NewImage[name]; ok && value.DataType() == events.DataTypeString {
		return value.String()
	}
	return ""
}
