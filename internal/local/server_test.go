package local_test

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/coder/websocket"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/cli/client"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/platform/bus"
	"github.com/signoff-pm/signoff/internal/platform/directory"
	"github.com/signoff-pm/signoff/internal/platform/mail"
)

func start(t *testing.T, o local.Options) *local.Server {
	if o.DataDir == "" {
		o.DataDir = t.TempDir()
	}
	o.NoSync, o.CheapPasswords = true, true
	server, err := local.Start(t.Context(), o)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, server.Close()) })
	return server
}

// owner returns a client for Ann, who owns the organization acme.
func owner(t *testing.T, server *local.Server) client.Client {
	account, err := server.Directory.Create(t.Context(),
		directory.NewAccount{Login: "ann", Email: "ann@example.com", Password: "correct horse"})
	require.NoError(t, err)
	token, err := server.Directory.AccessToken(account)
	require.NoError(t, err)
	ann := client.New(server.URL).As(token)
	_, err = client.Get[client.Person](t.Context(), ann, "/v1/me")
	require.NoError(t, err)
	require.NoError(t, ann.CreateOrg(t.Context(), "acme", "Acme"))
	return ann
}

func TestOnlyLoopbackHostsAreAnswered(t *testing.T) {
	server := start(t, local.Options{Addr: "localhost:0"})
	for host, want := range map[string]int{
		"localhost:8080": 200, "127.0.0.1": 200, "[::1]:8080": 200, "App.LOCALHOST:3000": 200,
		"example.com": 403, "localhost.example.com:8080": 403, "127.0.0.1.example.com": 403, "notlocalhost": 403,
	} {
		request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, server.URL+"/_dev/mail", nil)
		require.NoError(t, err)
		request.Host = host
		response, err := http.DefaultClient.Do(request)
		require.NoError(t, err)
		require.NoError(t, response.Body.Close())
		assert.Equal(t, want, response.StatusCode, host)
	}
}

func TestCORSIsForLoopbackOriginsOnly(t *testing.T) {
	api := client.New(start(t, local.Options{}).URL)
	for origin, allowed := range map[string]bool{
		"http://localhost:5173": true, "https://127.0.0.1": true, "http://[::1]:3000": true,
		"https://example.com": false, "http://localhost.example.com": false, "null": false,
	} {
		preflight, err := api.Send(t.Context(), http.MethodOptions, "/v1/me",
			http.Header{"Origin": {origin}, "Access-Control-Request-Method": {"PATCH"}}, nil, http.StatusNoContent)
		require.NoError(t, err)
		refusal, err := api.Send(t.Context(), http.MethodGet, "/v1/me", http.Header{"Origin": {origin}}, nil, http.StatusUnauthorized)
		require.NoError(t, err)
		if !allowed {
			assert.Empty(t, preflight.Header.Get("Access-Control-Allow-Origin"), origin)
			assert.Empty(t, refusal.Header.Get("Access-Control-Allow-Origin"), origin)
			continue
		}
		assert.Equal(t, origin, preflight.Header.Get("Access-Control-Allow-Origin"))
		assert.Equal(t, "Authorization, Content-Type, If-Match, If-None-Match, Idempotency-Key", preflight.Header.Get("Access-Control-Allow-Headers"))
		assert.Equal(t, origin, refusal.Header.Get("Access-Control-Allow-Origin"))
		assert.Contains(t, refusal.Header.Get("Access-Control-Expose-Headers"), "ETag, Location, Retry-After")
	}
}

func TestTheWebAppGetsOnlyWhatIsNotTheServers(t *testing.T) {
	api := client.New(start(t, local.Options{WebApp: fstest.MapFS{"index.html": {Data: []byte("the app")}}}).URL)
	for path, isApp := range map[client.Path]bool{
		"/": true, "/invites/abc": true, "/unsubscribe/abc": true, "/orgs/acme": true,
		"/v1/health": false, "/docs": false, "/docs/swagger-ui.css": false, "/_dev/inbox": false, "/_dev/assets/style.css": false,
	} {
		answer, err := api.Send(t.Context(), http.MethodGet, path, nil, nil, http.StatusOK)
		require.NoError(t, err)
		assert.Equal(t, isApp, string(answer.Body) == "the app", path)
		if isApp {
			assert.Contains(t, answer.Header.Get("Content-Security-Policy"), "connect-src 'self' ws"+strings.TrimPrefix(api.URL, "http")+" "+api.URL+";")
		}
	}
	_, err := api.Send(t.Context(), http.MethodPost, "/orgs/acme", nil, nil, http.StatusOK)
	assert.True(t, client.Refused(err, http.StatusNotFound, "not_found"), "%v", err)
}

func TestTheFolderIsPrivate(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.Chmod(dir, 0o755))
	start(t, local.Options{DataDir: dir})
	for _, name := range []string{".", local.TableFile, local.StateFile} {
		info, err := os.Stat(filepath.Join(dir, name))
		require.NoError(t, err)
		assert.Zero(t, info.Mode().Perm()&0o077, name)
	}
}

// down is a bus and a mail service that take nothing.
type down struct{}

func (down) Send(context.Context, mail.Message) error { return errors.New("down") }

func (down) Publish(_ context.Context, events []domain.Event) []error {
	return slices.Repeat([]error{errors.New("down")}, len(events))
}

func TestUndeliveredMailArrivesAfterARestart(t *testing.T) {
	for where, o := range map[string]local.Options{
		"in the table": {WrapBus: func(bus.Publisher) bus.Publisher { return down{} }},
		"in a queue":   {WrapMail: func(mail.Sender) mail.Sender { return down{} }},
	} {
		t.Run(where, func(t *testing.T) {
			o.DataDir = t.TempDir()
			server := start(t, o)
			ann := owner(t, server)
			require.NoError(t, ann.Invite(t.Context(), client.Org("acme"), "bob@example.com", "member"))
			require.NoError(t, server.Settle(t.Context()))
			mails, err := ann.Mail(t.Context(), "bob@example.com")
			require.NoError(t, err)
			require.Empty(t, mails)
			require.NoError(t, server.Close())

			server = start(t, local.Options{DataDir: o.DataDir, AppURL: "http://localhost:5173/"})
			require.NoError(t, server.Settle(t.Context()))
			mails, err = client.New(server.URL).Mail(t.Context(), "bob@example.com")
			require.NoError(t, err)
			require.Len(t, mails, 1)
			assert.Contains(t, mails[0].Text, "http://localhost:5173/invites/")
		})
	}
}

func TestATicketOpensOneSocketUntilTheServerCloses(t *testing.T) {
	server, ctx := start(t, local.Options{}), t.Context()
	ann := owner(t, server)
	_, err := ann.CreateProject(ctx, client.Org("acme"), client.Plan{Key: "WEB", Name: "Website"})
	require.NoError(t, err)
	require.NoError(t, server.Settle(ctx))
	answer, err := ann.Send(ctx, http.MethodPost, "/v1/realtime/tickets", http.Header{"Content-Type": {"application/json"}},
		[]byte(`{"org": "acme", "project": "WEB"}`), http.StatusCreated)
	require.NoError(t, err)
	var ticket struct{ URL string }
	require.NoError(t, json.Unmarshal(answer.Body, &ticket))

	conn, _, err := websocket.Dial(ctx, ticket.URL, nil) //nolint:bodyclose // Dial closes it
	require.NoError(t, err)
	endpoint, _, _ := strings.Cut(ticket.URL, "?")
	for _, url := range []string{ticket.URL, endpoint + "?ticket=unknown", endpoint} {
		_, response, err := websocket.Dial(ctx, url, nil) //nolint:bodyclose // Dial closes it
		require.Error(t, err)
		assert.Equal(t, http.StatusUnauthorized, response.StatusCode)
	}

	require.NoError(t, conn.Write(ctx, websocket.MessageText, []byte("keep alive")))
	_, err = ann.CreateTask(ctx, client.Org("acme").Project("WEB"), client.NewTask{Title: "Launch"})
	require.NoError(t, err)
	_, message, err := conn.Read(ctx)
	require.NoError(t, err)
	assert.Contains(t, string(message), `"task.created"`)

	require.NoError(t, server.Close())
	_, _, err = conn.Read(ctx)
	assert.Error(t, err)
}
