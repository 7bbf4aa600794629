package integrations

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// Webhook sends an organization's events to a URL.
type Webhook struct {
	ID      string        `json:"id" format:"uuid"`
	URL     string        `json:"url" example:"https://example.com/hook"`
	Events  []string      `json:"events" example:"task.*,report.approved"`
	Active  bool          `json:"active" example:"true"`
	Creator domain.Person `json:"creator" doc:"Who made it, took it over, or last changed its URL. It turns off when they stop being an admin."`
	Secret  rest.Secret   `json:"secret,omitempty" example:"whsec_…" doc:"Signs the deliveries. Only in the first answer to its creation or rotation."`
	domain.Record
	AllowedActions []string `json:"allowedActions" example:"update,rotate,delete,redeliver"`
}

// Actions returns all that AllowedActions can hold.
func (Webhook) Actions() access.Actions { return access.OnWebhook }

func showWebhook(c *rest.Call, webhook *domain.Webhook) *Webhook {
	f := *c.Facts
	f.Webhook = webhook
	return &Webhook{
		ID: webhook.ID, URL: webhook.URL, Events: webhook.Events, Active: webhook.On(c.Org),
		Creator: webhook.Creator.Person, Record: webhook.Record, AllowedActions: access.OnWebhook.Allowed(&f),
	}
}

// NewWebhook describes a webhook to create.
type NewWebhook struct {
	URL    string   `json:"url" maxLength:"2048" example:"https://example.com/hook" doc:"HTTPS, to a public address."`
	Events []string `json:"events,omitempty" maxItems:"100" example:"task.*,report.approved" doc:"Types of event, such as task.created or task.*. Left out or empty: all."`
	Active *bool    `json:"active,omitempty" default:"true"`
}

func createWebhook(_ context.Context, c *rest.Call, in *NewWebhook) (*Webhook, error) {
	if err := cmp.Or(checkURL(c, &in.URL), cleanEvents(&in.Events)); err != nil {
		return nil, err
	}
	webhook := &domain.Webhook{
		Record: domain.NewRecord(c.Now), ID: domain.NewID(), Org: c.Org.Slug, URL: in.URL, Events: in.Events,
		Switch: domain.Switch{Active: in.Active == nil || *in.Active, Creator: c.Org.GrantBy(c.User.Person, domain.OrgAdmin)},
	}
	webhook.Rotate(c.Now)
	c.Store.AddWebhook(webhook)
	c.Emit(domain.WebhookCreated, webhook.ID, domain.EventData{Name: webhook.Host()})
	c.Created(webhook.ID)

	return showWithSecret(c, webhook), nil
}

func showWithSecret(c *rest.Call, webhook *domain.Webhook) *Webhook {
	shown := showWebhook(c, webhook)
	shown.Secret = rest.Secret(webhook.Secret)
	return shown
}

func rotateWebhook(_ context.Context, c *rest.Call, _ *rest.None) (*Webhook, error) {
	c.Webhook.Rotate(c.Now)
	c.Webhook.Touch(c.Now)
	store.Webhooks.Put(c.Store, c.Webhook)
	c.Emit(domain.WebhookRotated, c.Webhook.ID, domain.EventData{Name: c.Webhook.Host()})
	return showWithSecret(c, c.Webhook), nil
}

func listWebhooks(c *rest.Call, _ *rest.Paging) rest.Listing[domain.Webhook, Webhook] {
	return rest.Listing[domain.Webhook, Webhook]{
		From: store.WebhooksOf(c.Scope.Org),
		Show: func(webhook *domain.Webhook) *Webhook { return showWebhook(c, webhook) },
	}
}

func getWebhook(_ context.Context, c *rest.Call, _ *rest.None) (*Webhook, error) {
	return showWebhook(c, c.Webhook), nil
}

// WebhookPatch edits a webhook.
type WebhookPatch struct {
	URL    *string   `json:"url,omitempty" maxLength:"2048" example:"https://example.com/hook"`
	Events *[]string `json:"events,omitempty" maxItems:"100" example:"task.*,report.approved"`
	Active *bool     `json:"active,omitempty"`
}

func prefetchBacklog[In any](c *rest.Call, _ *In) store.Source {
	return store.Backlog(c.Scope.Org, webhookID.Value(c))
}

func updateWebhook(ctx context.Context, c *rest.Call, in *WebhookPatch) (*Webhook, error) {
	if err := cmp.Or(checkURL(c, in.URL), cleanEvents(in.Events)); err != nil {
		return nil, err
	}
	webhook := c.Webhook
	var changes domain.Changes
	domain.Set(&changes, "url", &webhook.URL, in.URL)
	if changes.Has("url") {
		// Otherwise an admin could point a colleague's webhook at their own server, and keep
		// receiving events after leaving.
		webhook.TakeOver(c.Org, c.User.Person)
	}
	domain.Set(&changes, "events", &webhook.Events, in.Events)
	if _, err := setActive(ctx, c, &webhook.Switch, &changes, in.Active); err != nil {
		return nil, err
	}
	if changes.Has("url") || changes.Has("active") {
		c.Store.ResetBacklog(webhook)
	}
	if len(changes) > 0 {
		changes.Hide("url")
		webhook.Touch(c.Now)
		store.Webhooks.Put(c.Store, webhook)
		c.Emit(domain.WebhookUpdated, webhook.ID, domain.EventData{Name: webhook.Host(), Changes: changes})
	}
	return showWebhook(c, webhook), nil
}

func removeWebhook(_ context.Context, c *rest.Call, _ *rest.None) (*rest.None, error) {
	c.Store.RemoveWebhook(c.Webhook)
	c.Store.ResetBacklog(c.Webhook)
	c.Emit(domain.WebhookDeleted, c.Webhook.ID, domain.EventData{Name: c.Webhook.Host()})
	return nil, nil
}

func checkURL(c *rest.Call, target *string) error {
	if target == nil {
		return nil
	}
	*target = strings.TrimSpace(*target)
	if err := domain.CheckWebhookURL(*target, c.Server.LoopbackWebhooks); err != nil {
		return domain.ErrInvalid.At("body.url", err.Error())
	}
	return nil
}

func cleanEvents(patterns *[]string) error {
	if patterns == nil {
		return nil
	}
	if len(*patterns) == 0 {
		*patterns = []string{"*"}
	}
	for i, pattern := range *patterns {
		if !domain.SelectsOrgEvents(pattern) {
			return domain.ErrInvalid.At(fmt.Sprintf("body.events[%d]", i), "must be a type of event such as task.created, or task.* or *")
		}
	}
	return nil
}
