package store

import (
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
