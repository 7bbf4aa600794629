package domain

import (
	"slices"
	"time"
)

const (
	// probePause is the least time between two checks of a failing webhook.
	probePause = 5 * time.Second
	// backlogPoll is the longest time between two checks while there are deliveries, since the index
	// that lists them may lag.
	backlogPoll = 50 * time.Second
	// backlogGrace is how long an empty backlog is kept. A worker may have read it as scheduled, and
	// be about to add a delivery.
	backlogGrace = 2 * time.Minute
)

// Backlog is the state of a webhook that has deliveries to retry. The retry job finds backlogs and not
// deliveries, so a dead endpoint costs it the same however many deliveries wait.
type Backlog struct {
	Org          string    `json:"org"`
	WebhookID    string    `json:"webhookId"`
	FailingSince time.Time `json:"failingSince,omitzero"` // the first failure since the last success
	NotBefore    time.Time `json:"notBefore,omitzero"`    // what the endpoint's Retry-After asked for
	HeldUntil    time.Time `json:"heldUntil,omitzero"`    // while failing: the lease on its one attempt
	NextAt       time.Time `json:"nextAt,omitzero"`       // when the retry job checks it next; zero for never
	Empty        bool      `json:"empty,omitempty"`       // the last check found no delivery
}

// Failing reports whether the last attempt failed. The backlog may be nil.
func (b *Backlog) Failing() bool { return b != nil && !b.FailingSince.IsZero() }

// MayProbe reports whether a failing webhook, which gets one attempt at a time, may be tried now.
func (b *Backlog) MayProbe(now time.Time) bool {
	return !now.Before(b.NotBefore) && !now.Before(b.HeldUntil)
}

// Fail notes a failed attempt, and how long the endpoint asked to be left alone.
func (b *Backlog) Fail(now time.Time, retryAfter time.Duration) {
	if !b.Failing() {
		b.FailingSince = now
	}
	if retryAfter > 0 {
		b.NotBefore = later(b.NotBefore, now.Add(retryAfter))
	}
}

// Recover forgets the failures, and makes the backlog due at once.
func (b *Backlog) Recover(now time.Time) {
	*b = Backlog{Org: b.Org, WebhookID: b.WebhookID, NextAt: now}
}

// Wake makes the backlog due no later than a delivery is.
func (b *Backlog) Wake(due, now time.Time) {
	if due = later(due, b.NotBefore); b.Empty || b.NextAt.IsZero() || b.NextAt.After(later(due, now)) {
		b.NextAt, b.Empty = due, false
	}
}

// Reschedule sets when the retry job checks the backlog next. Soonest is when its first delivery is
// due, or nil if it has none. It returns false if the backlog is no longer needed.
func (b *Backlog) Reschedule(soonest *time.Time, now time.Time) (keep bool) {
	switch {
	case soonest != nil:
		next := later(*soonest, now)
		if b.Failing() {
			next = later(next, now.Add(probePause))
		}
		b.NextAt, b.Empty = later(slices.MinFunc([]time.Time{next, now.Add(backlogPoll)}, time.Time.Compare), b.NotBefore), false
	case !b.Empty:
		b.NextAt, b.Empty = now.Add(backlogGrace), true
	case !now.Before(b.NextAt):
		b.NextAt = time.Time{}
		return b.Failing()
	}
	return true
}

func later(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}
