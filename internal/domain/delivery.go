package domain

import "time"

// DeliveryStatus is where a delivery stands.
type DeliveryStatus string

// The statuses of a delivery.
const (
	DeliveryPending   DeliveryStatus = "pending"
	DeliverySucceeded DeliveryStatus = "succeeded"
	DeliveryFailed    DeliveryStatus = "failed"
)

// Delivery is one event on its way to one webhook, and has that event's id.
type Delivery struct {
	Scope                    // of the event
	ID        string         `json:"id"`
	WebhookID string         `json:"webhookId"`
	Type      EventType      `json:"type"`
	Payload   string         `json:"-"` // the event as JSON; see SetPayload
	Status    DeliveryStatus `json:"status"`
	Tries     int            `json:"tries"` // since it was last asked for
	Attempts  []Attempt      `json:"attempts,omitempty"`
	NextAt    *time.Time     `json:"nextAt,omitempty"`    // set while pending
	InBacklog bool           `json:"inBacklog,omitempty"` // it waits in its webhook's Backlog
	CreatedAt time.Time      `json:"createdAt"`
}

// Attempt is one try at a delivery.
type Attempt struct {
	At         time.Time `json:"at"`
	StatusCode *int      `json:"statusCode" example:"200" doc:"Null if no answer came."`
	Error      *string   `json:"error" doc:"Why no answer came."`
	DurationMS int       `json:"durationMs" example:"42"`
}

// Restart makes the delivery pending again, with all its retries ahead of it.
func (d *Delivery) Restart(now time.Time) {
	d.Status, d.Tries, d.NextAt, d.InBacklog = DeliveryPending, 0, &now, false
}

// DueAt reports whether an attempt is due.
func (d *Delivery) DueAt(now time.Time) bool { return d.NextAt != nil && !d.NextAt.After(now) }

// SetPayload stores an event without what is Erasable, so that the table has no second copy of
// that. Such a delivery sends the stored event in its place.
func (d *Delivery) SetPayload(event Event) {
	event, _ = event.Redacted(nil, nil)
	event.Data.Report, event.Data.Email = event.Data.Report.Bare(), ""
	d.Payload = string(encode(event))
}
