package compat_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"testing"
	"time"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/live"
)

// These go on from where the story stopped, and so reach what no read shows.

func useAccounts(app *apitest.App, n notes) {
	anyone, ann := app.Anyone(), signIn(app, "ann@example.com")
	anyone.Post("/v1/auth/refresh", Map{"refreshToken": n.RefreshToken}).Is(http.StatusOK)
	anyone.Post("/v1/auth/confirm", Map{"username": "eve", "code": n.ConfirmCode}).Is(http.StatusNoContent)
	anyone.Post("/v1/auth/login", Map{"login": "mallory", "password": "a wrong password"}).Refused(http.StatusTooManyRequests, "rate_limited")
	anyone.Post("/v1/auth/signup", Map{"username": "bob", "email": "new@example.com", "password": apitest.Password}).
		Refused(http.StatusConflict, "username_taken")

	bot := app.WithToken(anyone.Post("/v1/auth/token", Map{"apiKey": n.APIKey}).Is(http.StatusOK).Str("accessToken"))
	bot.Get(acme).Is(http.StatusOK).Has("role", "member")

	ann.Post(acme+"/invites", Map{"email": "bob@example.com"}).Refused(http.StatusConflict, "already_member")
	ann.Post(acme+"/invites", Map{"email": "dan@example.com"}).Refused(http.StatusConflict, "invite_pending")
	anyone.Post("/v1/invites/"+n.InviteToken+"/accept", Map{"username": "dan", "password": apitest.Password}).Is(http.StatusOK).Has("role", "admin")
	ann.Delete(acme+"/members/ann").Refused(http.StatusConflict, "last_owner")

	anyone.Post(n.Unsubscribe, nil).Is(http.StatusNoContent)
	signIn(app, "bob").Get("/v1/me/notification-settings").Has("review", false)
	ann.Post("/v1/orgs/gone/restore", nil).Is(http.StatusOK)
}

func useWork(app *apitest.App, n notes) {
	ann := signIn(app, "ann")
	ann.Post(acme+"/projects", Map{"key": "NEW", "name": "WEBSITE"}).Refused(http.StatusConflict, "name_taken")
	ann.Post(acme+"/projects/OLD/restore", nil).Is(http.StatusOK)
	ann.With("Idempotency-Key", "second").Post(web+"/tasks", secondTask).Is(http.StatusCreated).Has("number", 2)
	ann.Post(web+"/tasks", secondTask).Refused(http.StatusConflict, "title_taken")
	ann.Post(web+"/tasks", Map{"title": "Go on"}).Is(http.StatusCreated).Has("number", 4)

	ann.Post(n.Report+"/approve", nil).Is(http.StatusOK)
	ann.Post(web+"/tasks/2/complete", nil).Refused(http.StatusConflict, "open_children")
	ann.Post(web+"/tasks/3/unlock", nil).Is(http.StatusOK)
	ann.Delete(web + "/tasks/3").Is(http.StatusNoContent)
	ann.Get(web+"/tasks/2").HasAll("assignees.#.username", "bob", "cat")

	ann.Post(web+"/tasks/1/reopen", nil).Is(http.StatusOK)
	app.Settle()
	ann.Get(web+"/overview").Has("tasks", Map{"total": 3, "open": 3, "doneOnTime": 0, "doneLate": 0, "cancelled": 0})
	ann.Get(web+"/statistics").Has("items.#.totalPoints", []int{0, 0})
}

func useWebhook(t *testing.T, app *apitest.App, n notes) {
	verifier, err := standardwebhooks.NewWebhook(n.WebhookSecret)
	require.NoError(t, err)
	var signed atomic.Int32
	endpoint := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		if body, err := io.ReadAll(r.Body); err == nil && verifier.VerifyIgnoringTimestamp(body, r.Header) == nil {
			signed.Add(1)
		}
	}))
	defer endpoint.Close()
	ann := signIn(app, "ann")
	ann.Patch(n.Webhook, Map{"url": endpoint.URL, "active": true}).Is(http.StatusOK)
	ann.Post(n.Webhook+"/deliveries/"+ann.Get(n.Webhook+"/deliveries").Str("items.0.id")+"/redeliver", nil).Is(http.StatusOK)
	app.Settle()
	assert.EqualValues(t, 1, signed.Load(), "redeliveries signed with the old secret")
}

// useSockets makes the calls that API Gateway would.
func useSockets(t *testing.T, data table.Table, n notes) {
	deps := worker.Deps{Store: store.New(data, func() time.Time { return n.Now })}
	require.NoError(t, live.Disconnect(t.Context(), deps, "phone"))
	require.NoError(t, live.Connect(t.Context(), deps, n.Ticket, "another"))
}
