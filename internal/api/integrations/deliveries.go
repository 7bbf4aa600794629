package integrations

import (
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// Delivery is one event on its way to one webhook.
type Delivery struct {
	ID            string                `json:"id" format:"uuid" doc:"The event's id, sent as webhook-id."`
	Type          domain.EventType      `json:"type" example:"task.created"`
	Status        domain.DeliveryStatus `json:"status" enum:"pending,succeeded,failed" example:"succeeded"`
	Attempts      []domain.Attempt      `json:"attempts"`
	NextAttemptAt *time.Time            `json:"nextAttemptAt" doc:"Set while it is pending."`
	CreatedAt     time.Time             `json:"createdAt"`
}

func showDelivery(delivery *domain.Delivery) *Delivery {
	return &Delivery{
		ID: delivery.ID, Type: delivery.Type, Status: delivery.Status,
		Attempts: append([]domain.Attempt{}, delivery.Attempts...), NextAttemptAt: delivery.NextAt, CreatedAt: delivery.CreatedAt,
	}
}

func listDeliveries(c *rest.Call, _ *rest.Paging) rest.Listing[domain.Delivery, Delivery] {
	return rest.Listing[domain.Delivery, Delivery]{From: store.DeliveriesTo(c.Scope.Org, webhookID.Value(c)), Show: showDelivery}
}

func redeliver(_ context.Context, c *rest.Call, _ *rest.None) (*Delivery, error) {
	if !c.Webhook.On(c.Org) {
		return nil, domain.ErrTransition.Saying("Turn the webhook on first.")
	}
	delivery := deliveryID.Of(c)
	delivery.Restart(c.Now)
	store.Deliveries.Put(c.Store, delivery)
	c.Emit(domain.WebhookRedeliveryRequested, c.Webhook.ID, domain.EventData{Name: c.Webhook.Host(), Delivery: delivery.ID})
	return showDelivery(delivery), nil
}
