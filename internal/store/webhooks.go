package store

import (
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

const webhookCount = "webhooks"

// Webhooks are the organizations' webhooks.
var Webhooks = &Kind[domain.Webhook]{name: "webhook", place: func(w *domain.Webhook) table.Item {
	return table.Item{Key: webhookKey(w.Org, w.ID)}
}}

func webhookKey(org, id string) table.Key { return table.Key{PK: orgPK(org), SK: join("WEBHOOK", id)} }

// Webhook names a webhook.
func Webhook(org, id string) Ref[domain.Webhook] { return Webhooks.at(webhookKey(org, id)) }

// WebhooksOf lists an organization's webhooks, oldest first.
func WebhooksOf(org string) List[domain.Webhook] {
	return Webhooks.list(table.Query{PK: orgPK(org), Prefix: prefix("WEBHOOK")})
}

// AddWebhook stages a new webhook, if its organization has room.
func (s *Session) AddWebhook(webhook *domain.Webhook) {
	Webhooks.Put(s, webhook)
	s.require(orgKey(webhook.Org), below(webhookCount, domain.MaxWebhooks, domain.ErrWebhooksFull))
	s.add(orgKey(webhook.Org), webhookCount, 1)
}

// RemoveWebhook stages a webhook's removal. Its deliveries expire by themselves.
func (s *Session) RemoveWebhook(webhook *domain.Webhook) {
	Webhooks.Delete(s, webhook)
	s.add(orgKey(webhook.Org), webhookCount, -1)
}

// Deliveries are the webhooks' logs, and the queue of their retries.
var Deliveries = &Kind[domain.Delivery]{
	name:        "delivery",
	bookkeeping: true,
	place: func(d *domain.Delivery) table.Item {
		item := table.Item{Key: deliveryKey(d.Org, d.WebhookID, d.ID), ExpiresAt: d.CreatedAt.Add(domain.DeliveryLife).Unix()}
		if d.NextAt != nil {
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

// DeliveriesDue lists the deliveries whose next attempt is due.
func DeliveriesDue(now time.Time) List[domain.Delivery] { return due(Deliveries, deliveryTimer, now) }
