package lambda_test

import (
	"encoding/base64"
	"encoding/json"
	"net/http"
	"strings"
	"testing"

	"github.com/aws/aws-lambda-go/events"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/api/invites"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/websocket"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// request feeds the sample to the invites function, after an edit.
func (w *world) request(t *testing.T, edit func(*events.APIGatewayV2HTTPRequest)) events.APIGatewayV2HTTPResponse {
	t.Helper()
	request := decode[events.APIGatewayV2HTTPRequest](t, sample(t, "gateway.json"))
	edit(&request)
	payload, err := json.Marshal(request)
	require.NoError(t, err)
	return feed(t, (&rest.Server{Store: w.Store, Log: w.Log}).Gateway(invites.Routes()), string(payload))
}

func TestTheGatewaySampleWritesTheEventOfTheOtherSamples(t *testing.T) {
	w := newWorld(t)
	response := feed(t, (&rest.Server{Store: w.Store, Log: w.Log}).Gateway(invites.Routes()), sample(t, "gateway.json"))
	require.Equal(t, http.StatusCreated, response.StatusCode, response.Body)

	written := w.outbox(t)
	require.Len(t, written, 1)
	want := w.event
	want.ID, want.Subject.ID = written[0].ID, decode[struct{ ID string }](t, response.Body).ID
	assert.Equal(t, want, *written[0])
	assert.Equal(t, "/v1/orgs/acme/invites/"+want.Subject.ID, response.Headers["Location"])
}

func TestTheGatewaysWaysOfSendingARequest(t *testing.T) {
	for name, c := range map[string]struct {
		edit   func(*events.APIGatewayV2HTTPRequest)
		status int
	}{
		"a body in base64": {func(r *events.APIGatewayV2HTTPRequest) {
			r.Body, r.IsBase64Encoded = base64.StdEncoding.EncodeToString([]byte(r.Body)), true
		}, http.StatusCreated},
		"a decoded slash, which must not pick another route": {func(r *events.APIGatewayV2HTTPRequest) {
			r.RawPath = "/v1/invites/token/accept"
		}, http.StatusCreated},
		"a byte of Windows-1252, which the gateway has replaced": {func(r *events.APIGatewayV2HTTPRequest) {
			r.Body = strings.Replace(r.Body, "bob", "zo\uFFFD", 1)
		}, http.StatusUnsupportedMediaType},
		"an ID token": {func(r *events.APIGatewayV2HTTPRequest) {
			r.RequestContext.Authorizer.JWT.Claims["token_use"] = "id"
		}, http.StatusUnauthorized},
		"no authorizer": {func(r *events.APIGatewayV2HTTPRequest) {
			r.RequestContext.Authorizer = nil
		}, http.StatusUnauthorized},
		"a route of another function": {func(r *events.APIGatewayV2HTTPRequest) {
			r.RouteKey = "POST /v1/orgs"
		}, http.StatusNotFound},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t)
			response := w.request(t, c.edit)
			assert.Equal(t, c.status, response.StatusCode, response.Body)
			if c.status != http.StatusCreated {
				assert.Contains(t, response.Body, `"requestId":"Kx3fQh2nIAMEb7w="`)
				assert.Empty(t, w.outbox(t))
			}
		})
	}
}

func TestTheWebSocketSampleConnectsOnceAndDisconnects(t *testing.T) {
	w := newWorld(t)
	w.seed(t, func(s *store.Session) {
		store.Tickets.Put(s, &domain.Ticket{Hash: domain.Hash("TICKET"), UserID: w.ann.ID, ExpiresAt: w.now.Add(domain.TicketLife)})
	})
	connected := func() []*store.Socket {
		sockets, err := store.SocketsOf(w.ann.ID).All(t.Context(), w.Store.Begin())
		require.NoError(t, err)
		return sockets
	}
	handle, connect := websocket.Handler(w.Deps), sample(t, "websocket.json")

	assert.Equal(t, http.StatusOK, feed(t, handle, connect).StatusCode)
	assert.Equal(t, http.StatusUnauthorized, feed(t, handle, connect).StatusCode, "a ticket is good once")
	require.Len(t, connected(), 1)
	assert.Equal(t, "Kx3gTc8uoAMCJ9w=", connected()[0].ID)

	assert.Equal(t, http.StatusOK, feed(t, handle, strings.ReplaceAll(connect, "$connect", "$disconnect")).StatusCode)
	assert.Empty(t, connected())
}
