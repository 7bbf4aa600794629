// Package bus is the port to whatever fans events out to their subscriptions:
// EventBridge on AWS, and durable queues inside signoff serve.
package bus

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
)

// Source is the EventBridge source of every event. Its detail-type is the
// event's type, and its detail the event.
const Source = "signoff"

// Resource is the entry in an event's EventBridge resources that says whether a subscription needs it.
// The detail thus stays as it was stored.
func Resource(subscription string, needed bool) string {
	if needed {
		return Source + ":deliver:" + subscription
	}
	return Source + ":skip:" + subscription
}

// Publisher puts events on the bus.
type Publisher interface {
	// Publish returns an error for each event, in order: nil where the bus took it.
	Publish(ctx context.Context, events []domain.Event) []error
}
