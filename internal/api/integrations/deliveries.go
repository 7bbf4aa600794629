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
	NextAttemptAt *time.Time            `json:"nextAttemptAt" doc:"Set while it is pending. While the webhook is failing, it is the earliest that its turn can come."`
	CreatedAt     time.Time             `json:"createdAt"`
}

func showDelivery(c *rest.Call, delivery *domain.Delivery) *Delivery {
	next, backlog := delivery.NextAt, store.Backlog(c.Scope.Org, webhookID.Value(c)).In(c.Store)
	if next != nil && backlog != nil && next.Before(backlog.NotBefore) {
		next = &backlog.NotBefore
	}
	return &Delivery{
		ID: delivery.ID, Type: delivery.Type, Status: delivery.Status,
		Attempts: append([]domain.Attempt{}, delivery.Attempts...), NextAttemptAt: next, CreatedAt: delivery.CreatedAt,
	}
}

func listDeliveries(c *rest.Call, _ *rest.Paging) rest.Listing[domain.Delivery, Delivery] {
	return rest.Listing[domain.Delivery, Delivery]{
		From: store.DeliveriesTo(c.Scope.Org, webhookID.Value(c)),
		Show: func(delivery *domain.Delivery) *Delivery { return showDelivery(c, delivery) },
	}
}

func redeliver(_ context.Context, c *rest.Call, _ *rest.None) (*Delivery, error) {
	delivery := deliveryID.Of(c)
	delivery.Restart(c.Now)
	store.Deliveries.Put(c.Store, delivery)
	c.Emit(domain.WebhookRedeliveryRequested, c.Webhook.ID, domain.EventData{Name: c.Webhook.Host(), Delivery: delivery.ID})
	return showDelivery(c, delivery), nil
}
