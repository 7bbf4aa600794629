package consumer_test

import (
	"bytes"
	"context"
	"errors"
	"log/slog"
	"sync"
	"testing"

	"github.com/aws/aws-lambda-go/events"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/consumer"
	"github.com/signoff-pm/signoff/internal/worker"
)

func message(id string) events.SQSMessage {
	return events.SQSMessage{MessageId: id, Body: `{"id":"the bus's own","detail":{"id":"` + id + `","type":"task.created"}}`}
}

func TestABadMessageFailsAlone(t *testing.T) {
	var together sync.WaitGroup
	together.Add(2)
	subscription := worker.Subscription{Name: "test", Handle: func(_ context.Context, _ worker.Deps, event domain.Event) error {
		switch event.ID {
		case "fails":
			return errors.New("no luck")
		case "panics":
			panic("boom")
		default: // each good message waits for the other, so they must run side by side
			together.Done()
			together.Wait()
			return nil
		}
	}}
	var log bytes.Buffer
	handle := consumer.Handler(subscription, worker.Deps{Log: slog.New(slog.NewJSONHandler(&log, nil))})
	response, err := handle(t.Context(), events.SQSEvent{Records: []events.SQSMessage{
		message("good"), message("fails"), message("panics"), {MessageId: "garbage", Body: "<"}, {MessageId: "empty", Body: "{}"}, message("also good"),
	}})
	require.NoError(t, err)
	assert.Equal(t, []events.SQSBatchItemFailure{
		{ItemIdentifier: "fails"}, {ItemIdentifier: "panics"}, {ItemIdentifier: "garbage"}, {ItemIdentifier: "empty"},
	}, response.BatchItemFailures)
	for _, cause := range []string{"no luck", "panic: boom", "not an EventBridge envelope", "lacks an id"} {
		assert.Contains(t, log.String(), cause)
	}
}
