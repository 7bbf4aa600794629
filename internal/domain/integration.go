package domain

import (
	"net/url"
	"slices"
	"time"
)

// ServiceUsernamePrefix starts the username of every service account.
const ServiceUsernamePrefix = "key-"

// Switch turns an API key or a webhook on and off.
type Switch struct {
	Active  bool  `json:"active"`
	Creator Grant `json:"creator"`
}

// On reports whether it is active and its creator has been an admin ever since.
func (s Switch) On(org *Org) bool { return s.Active && org.GrantValid(s.Creator) }

// Set turns it on or off. An admin who turns it back on takes it over.
func (s *Switch) Set(changes *Changes, active *bool, org *Org, by Person) {
	on := s.On(org)
	if active == nil || *active == on {
		return
	}
	Set(changes, "active", &on, active)
	s.Active = on
	if on {
		s.TakeOver(org, by)
	}
}

// TakeOver makes an admin the creator, so that the switch works only during their present tenure.
func (s *Switch) TakeOver(org *Org, by Person) { s.Creator = org.GrantBy(by, OrgAdmin) }

// APIKey is the part of a Member that only a service account has. The key's secret is the account's
// password, which only the directory holds.
type APIKey struct {
	Switch
	Name string `json:"name"`
}

// Webhook sends an organization's events to a URL.
type Webhook struct {
	Record
	Switch
	ID     string   `json:"id"`
	Org    string   `json:"org"`
	URL    string   `json:"url"`
	Events []string `json:"events"`
	Secret string   `json:"secret"` // whsec_ and base64, as Standard Webhooks has it
}

// Host names the webhook in events. The rest of its URL may hold a secret.
func (w *Webhook) Host() string {
	parsed, _ := url.Parse(w.URL) // checked when it came in
	return Value(parsed).Host
}

// Wants reports whether the webhook subscribes to a type of event.
func (w *Webhook) Wants(t EventType) bool { return slices.ContainsFunc(w.Events, t.Matches) }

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
	Payload   string         `json:"-"` // the event as it is sent
	Status    DeliveryStatus `json:"status"`
	Tries     int            `json:"tries"` // since it was last asked for
	Attempts  []Attempt      `json:"attempts,omitempty"`
	NextAt    *time.Time     `json:"nextAt,omitempty"` // set while pending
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
func (d *Delivery) Restart(now time.Time) { d.Status, d.Tries, d.NextAt = DeliveryPending, 0, &now }
