// Package consumer runs a subscription on batches of SQS messages, each of
// which holds an EventBridge envelope.
package consumer

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/aws/aws-lambda-go/events"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/worker"
)

const margin = 5 * time.Second

// Handler handles a batch's messages side by side, and reports those that
// failed. Only they come back, so a poison message holds up no other.
func Handler(subscription worker.Subscription, deps worker.Deps) func(context.Context, events.SQSEvent) (events.SQSEventResponse, error) {
	return func(ctx context.Context, batch events.SQSEvent) (events.SQSEventResponse, error) {
		ctx, cancel := lambdas.StopEarly(ctx, margin)
		defer cancel()
		errs := worker.SideBySide(ctx, len(batch.Records), batch.Records, func(message events.SQSMessage) error {
			return handle(ctx, subscription, deps, message.Body)
		})

		response := events.SQSEventResponse{BatchItemFailures: []events.SQSBatchItemFailure{}}
		for i, err := range errs {
			if err == nil {
				continue
			}
			message := &batch.Records[i]
			deps.Log.ErrorContext(ctx, "a message failed", "subscription", subscription.Name, "messageId", message.MessageId,
				"receives", message.Attributes["ApproximateReceiveCount"], "error", err.Error())
			response.BatchItemFailures = append(response.BatchItemFailures, events.SQSBatchItemFailure{ItemIdentifier: message.MessageId})
		}
		return response, nil
	}
}

func handle(ctx context.Context, subscription worker.Subscription, deps worker.Deps, body string) error {
	var envelope struct {
		Detail domain.Event `json:"detail"`
	}
	if err := json.Unmarshal([]byte(body), &envelope); err != nil {
		return fmt.Errorf("the body is not an EventBridge envelope: %w", err)
	}
	event := envelope.Detail
	if event.ID == "" || event.Type == "" {
		return errors.New("the envelope's detail is not an event: it lacks an id or a type")
	}
	if err := subscription.Handle(ctx, deps, event); err != nil {
		return fmt.Errorf("%s %s: %w", event.Type, event.ID, err)
	}
	return nil
}
