package store

import (
	"cmp"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Deliveries are the webhooks' logs, and the queue of their retries.
var Deliveries = &Kind[domain.Delivery]{
	name:        "delivery",
	bookkeeping: true,
	place: func(d *domain.Delivery) table.Item {
		item := table.Item{Key: deliveryKey(d.Org, d.WebhookID, d.ID), ExpiresAt: d.CreatedAt.Add(domain.DeliveryLife).Unix()}
		switch {
		case d.NextAt == nil:
		case d.InBacklog:
			item.Due = table.Key{PK: backlogPK(d.WebhookID), SK: sortedByTime(*d.NextAt, item.Key)}
		default:
			item.Due = deliveryTimer.at(*d.NextAt, item.Key)
		}
		return indexedForErasure(d.Scope, item)
	},
	text: func(d *domain.Delivery) any { return &d.Payload },
}

func deliveryKey(org, webhookID, eventID string) table.Key {
	return table.Key{PK: orgPK(org, workPart), SK: join("DELIVERY", webhookID, eventID)}
}

// Delivery names the delivery of an event to a webhook.
func Delivery(org, webhookID, eventID string) Ref[domain.Delivery] {
	return Deliveries.at(deliveryKey(org, webhookID, eventID))
}

// DeliveriesTo lists a webhook's deliveries, newest first.
func DeliveriesTo(org, webhookID string) List[domain.Delivery] {
	return Deliveries.list(table.Query{PK: orgPK(org, workPart), Prefix: prefix("DELIVERY", webhookID), Descending: true})
}

// DeliveriesIn lists the deliveries to all of an organization's webhooks, deleted ones too.
func DeliveriesIn(org string) List[domain.Delivery] {
	return Deliveries.list(table.Query{PK: orgPK(org, workPart), Prefix: prefix("DELIVERY")})
}

// StrayDeliveries lists the deliveries that are due and in no backlog, latest first: those whose
// worker died, and those that release 1 left.
func StrayDeliveries(now time.Time) List[domain.Delivery] { return due(Deliveries, deliveryTimer, now) }

// Backlogs are the states of the webhooks that have deliveries to retry, or failed at their last.
var Backlogs = &Kind[domain.Backlog]{name: "backlog", bookkeeping: true, place: func(b *domain.Backlog) table.Item {
	item := table.Item{Key: backlogKey(b.Org, b.WebhookID)}
	if !b.NextAt.IsZero() {
		item.Due = backlogTimer.at(b.NextAt, item.Key)
	}
	return item
}}

func backlogKey(org, webhookID string) table.Key {
	return table.Key{PK: orgPK(org, workPart), SK: join("BACKLOG", webhookID)}
}

func backlogPK(webhookID string) string { return join("DUE", "WEBHOOK", webhookID) }

// Backlog names a webhook's backlog.
func Backlog(org, webhookID string) Ref[domain.Backlog] {
	return Backlogs.at(backlogKey(org, webhookID))
}

// NextBacklogs lists the backlogs by when the retry job is to look at them.
func NextBacklogs() List[domain.Backlog] { return soonest(Backlogs, backlogTimer) }

// InBacklog lists the deliveries in a webhook's backlog, soonest due first.
func InBacklog(webhookID string) List[domain.Delivery] {
	return Deliveries.list(table.Query{Index: table.Due, PK: backlogPK(webhookID)})
}

// EditBacklog changes a loaded backlog, or a new one if there is none, and stages it if it differs.
func (s *Session) EditBacklog(org, webhookID string, edit func(*domain.Backlog)) {
	backlog := cmp.Or(Backlog(org, webhookID).In(s), &domain.Backlog{Org: org, WebhookID: webhookID})
	before := *backlog
	if edit(backlog); *backlog != before {
		Backlogs.Put(s, backlog)
	}
}

// ResetBacklog forgets the failures of a webhook whose backlog has been loaded, if it has one.
func (s *Session) ResetBacklog(webhook *domain.Webhook) {
	if backlog := Backlog(webhook.Org, webhook.ID).In(s); backlog != nil {
		backlog.Recover(s.Now)
		Backlogs.Put(s, backlog)
	}
}
