package delivery

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/aws/aws-lambda-go/events"
	"github.com/google/uuid"

	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
)

const (
	pollers = 2 // batches of one queue that run at once
	// speedUp shortens a visibility time-out of six minutes to one second.
	speedUp = 360
)

// queue is an SQS queue with the function that reads it.
type queue struct {
	template.Queue
	consumer consumer
	backlog  *backlog
	arrivals chan struct{}

	mu      sync.Mutex
	visible []*message
}

type message struct {
	number   int
	id, body string
	sentAt   time.Time
	receives int
}

func newQueue(declared template.Queue, to consumer, l *backlog) *queue {
	return &queue{Queue: declared, consumer: to, backlog: l, arrivals: make(chan struct{}, pollers)}
}

func (q *queue) send(body []byte) {
	q.show(&message{number: q.backlog.open(), id: uuid.NewString(), body: string(body), sentAt: time.Now()})
}

func (q *queue) show(m *message) {
	q.mu.Lock()
	q.visible = append(q.visible, m)
	q.mu.Unlock()
	select {
	case q.arrivals <- struct{}{}:
	default:
	}
}

func (q *queue) receive() []*message {
	q.mu.Lock()
	defer q.mu.Unlock()
	size := min(len(q.visible), cmp.Or(q.consumer.BatchSize, 10))
	batch := q.visible[:size:size]
	q.visible = q.visible[size:]
	return batch
}

func (q *queue) poll(ctx context.Context) {
	for ctx.Err() == nil {
		if batch := q.receive(); len(batch) > 0 {
			q.handle(ctx, batch)
			continue
		}
		select {
		case <-q.arrivals:
		case <-ctx.Done():
		}
	}
}

func (q *queue) handle(ctx context.Context, batch []*message) {
	var event events.SQSEvent
	var ids []string
	for _, m := range batch {
		m.receives++
		ids = append(ids, m.id)
		event.Records = append(event.Records, events.SQSMessage{
			MessageId: m.id, ReceiptHandle: uuid.NewString(), Body: m.body,
			Attributes: map[string]string{
				"ApproximateReceiveCount": strconv.Itoa(m.receives),
				"SentTimestamp":           strconv.FormatInt(m.sentAt.UnixMilli(), 10),
			},
			EventSource: "aws:sqs", EventSourceARN: q.consumer.EventSourceArn, AWSRegion: template.Region,
		})
	}
	failed, cause := q.consumer.deliver(ctx, event, ids)
	for _, m := range batch {
		switch {
		case !slices.Contains(failed, m.id):
			q.backlog.close(m.number)
		case m.receives == q.RedrivePolicy.MaxReceiveCount:
			q.consumer.giveUp(fmt.Errorf("%s got a dead letter: %w: %s", template.NameIn(q.RedrivePolicy.DeadLetterTargetArn), cause, m.body))
			q.backlog.close(m.number)
		default:
			time.AfterFunc(time.Duration(q.VisibilityTimeout)*time.Second/speedUp, func() { q.show(m) })
		}
	}
}
