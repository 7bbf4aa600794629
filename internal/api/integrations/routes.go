// Package integrations serves API keys and webhooks.
package integrations

import (
	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// Routes returns the group's routes.
func Routes() []rest.Route {
	const (
		keys     = rest.OrgPath + "/api-keys"
		webhooks = rest.OrgPath + "/webhooks"
		webhook  = webhooks + "/{webhookId}"
		takeOver = "If its creator is no longer an admin, the admin who turns it back on takes it over."
	)
	return rest.WithParams([]rest.Route{
		rest.Create(keys, "createApiKey", "Create an API key", access.CreateAPIKey, createKey).
			Noting("The key is shown once. It is a service account, which can be given project roles.").Failing(domain.ErrRateLimited),
		rest.List(keys, "listApiKeys", "List the API keys", access.ReadAsHumanAdmin, listKeys),
		rest.Get(keys+"/{keyId}", "getApiKey", "Read an API key", access.ReadAsHumanAdmin, getKey),
		rest.Patch(keys+"/{keyId}", "updateApiKey", "Edit an API key, or turn it off or on", access.ChangeIntegration, updateKey).
			Noting(takeOver + " That also rotates it, and the answer holds the new apiKey.").Failing(domain.ErrRateLimited),
		rest.Post(keys+"/{keyId}/rotate", "rotateApiKey", "Give an API key a new secret", access.ChangeIntegration, rotateKey, prefetchRotation).
			Noting("The new apiKey is shown once. The old one and its tokens end, and the caller becomes its creator.").Failing(domain.ErrRateLimited),
		rest.Delete(keys+"/{keyId}", "deleteApiKey", "Delete an API key", access.ChangeIntegration, removeKey),

		rest.Create(webhooks, "createWebhook", "Create a webhook", access.CreateWebhook, createWebhook).Noting("The secret is shown once."),
		rest.List(webhooks, "listWebhooks", "List the webhooks, oldest first", access.ReadAsHumanAdmin, listWebhooks),
		rest.Get(webhook, "getWebhook", "Read a webhook", access.ReadAsHumanAdmin, getWebhook),
		rest.Patch(webhook, "updateWebhook", "Edit a webhook, or turn it off or on", access.ChangeIntegration, updateWebhook, prefetchBacklog).Noting(takeOver),
		rest.Post(webhook+"/rotate", "rotateWebhook", "Give a webhook a new secret", access.ChangeIntegration, rotateWebhook).
			Noting("The new secret is shown once. For 24 hours deliveries carry a signature of the old one too."),
		rest.Delete(webhook, "deleteWebhook", "Delete a webhook", access.ChangeIntegration, removeWebhook, prefetchBacklog),
		rest.List(webhook+"/deliveries", "listDeliveries", "List a webhook's deliveries, newest first", access.ReadAsHumanAdmin, listDeliveries, prefetchBacklog),
		rest.Post(webhook+"/deliveries/{deliveryId}/redeliver", "redeliver", "Send a delivery again", access.Redeliver, redeliver, prefetchBacklog),
	}, keyID, webhookID.Param, deliveryID.Param)
}

var (
	webhookID = rest.ItemParam("webhookId", "webhook", func(c *rest.Call, id string) store.Ref[domain.Webhook] {
		return store.Webhook(c.Scope.Org, id)
	}).Into(func(c *rest.Call, webhook *domain.Webhook) { c.Webhook = webhook })

	deliveryID = rest.ItemParam("deliveryId", "delivery", func(c *rest.Call, id string) store.Ref[domain.Delivery] {
		return store.Delivery(c.Scope.Org, webhookID.Value(c), id)
	})
)
