// Package eventbridge is the bus port on Amazon EventBridge.
package eventbridge

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/service/eventbridge"
	"github.com/aws/aws-sdk-go-v2/service/eventbridge/types"
	"golang.org/x/sync/errgroup"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/bus"
)

const (
	maxEntries  = 10
	maxBytes    = 256_000 // a call's entries together stay below it
	sideBySide  = 8
	callTimeout = 10 * time.Second
)

// Publisher puts events on one bus.
type Publisher struct {
	client *eventbridge.Client
	bus    string
}

var _ bus.Publisher = (*Publisher)(nil)

// New makes no request. The bus must exist: EventBridge reports success for a missing one.
func New(config aws.Config, busName string) *Publisher {
	return &Publisher{client: eventbridge.NewFromConfig(config), bus: busName}
}

// batch is the entries of one call, with each one's position among the events.
type batch struct {
	entries   []types.PutEventsRequestEntry
	positions []int
	bytes     int
}

// Publish returns an error for each event, in order: nil where the bus took it.
func (p *Publisher) Publish(ctx context.Context, events []domain.Event) []error {
	errs := make([]error, len(events))
	var batches []*batch
	for i := range events {
		entry, size, err := p.entry(&events[i])
		if err != nil {
			errs[i] = err
			continue
		}
		if n := len(batches); n == 0 || len(batches[n-1].entries) == maxEntries || batches[n-1].bytes+size >= maxBytes {
			batches = append(batches, &batch{})
		}
		b := batches[len(batches)-1]
		b.entries, b.positions, b.bytes = append(b.entries, entry), append(b.positions, i), b.bytes+size
	}
	var group errgroup.Group
	group.SetLimit(sideBySide)
	for _, b := range batches {
		group.Go(func() error {
			p.put(ctx, b, errs)
			return nil
		})
	}
	_ = group.Wait()
	return errs
}

// forSQS replaces the two characters that JSON leaves unescaped and SQS refuses. Escaping them
// would not do, since EventBridge may write the JSON anew.
var forSQS = strings.NewReplacer("\uFFFE", "\uFFFD", "\uFFFF", "\uFFFD")

// entry also returns the size that EventBridge counts for it.
func (p *Publisher) entry(event *domain.Event) (types.PutEventsRequestEntry, int, error) {
	const timeBytes = 14
	encoded := event.Stored
	if encoded == nil {
		var err error
		if encoded, err = json.Marshal(event); err != nil {
			return types.PutEventsRequestEntry{}, 0, fmt.Errorf("eventbridge: encode an event: %w", err)
		}
	}
	detail := forSQS.Replace(string(encoded))
	size := timeBytes + len(bus.Source) + len(event.Type) + len(detail)
	var resources []string
	for _, subscription := range slices.Sorted(maps.Keys(event.NeededBy)) {
		resource := bus.Resource(subscription, event.NeededBy[subscription])
		resources, size = append(resources, resource), size+len(resource)
	}
	if size >= maxBytes {
		return types.PutEventsRequestEntry{}, 0, fmt.Errorf("eventbridge: an event of %d bytes, the limit is %d", size, maxBytes)
	}
	return types.PutEventsRequestEntry{
		EventBusName: &p.bus, Source: new(bus.Source), DetailType: new(string(event.Type)),
		Detail: &detail, Resources: resources, Time: &event.OccurredAt,
	}, size, nil
}

// put fills in its batch's places in errs. Entries fail one by one, under HTTP 200.
func (p *Publisher) put(ctx context.Context, b *batch, errs []error) {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	out, err := p.client.PutEvents(ctx, &eventbridge.PutEventsInput{Entries: b.entries})
	if err == nil && len(out.Entries) != len(b.entries) {
		err = errors.New("the answer does not cover every entry")
	}
	for i, position := range b.positions {
		switch {
		case err != nil:
			errs[position] = fmt.Errorf("eventbridge: %w", err)
		case aws.ToString(out.Entries[i].ErrorCode) != "" || aws.ToString(out.Entries[i].EventId) == "":
			errs[position] = fmt.Errorf("eventbridge: entry not taken: %s %s",
				aws.ToString(out.Entries[i].ErrorCode), aws.ToString(out.Entries[i].ErrorMessage))
		}
	}
}
