package pages_test

import (
	"log/slog"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/local/mailbox"
	"github.com/signoff-pm/signoff/internal/local/pages"
	"github.com/signoff-pm/signoff/internal/local/state"
	"github.com/signoff-pm/signoff/internal/platform/mail"
)

func newSite(t *testing.T, messages ...mail.Message) (*mailbox.Mailbox, func(path string) *httptest.ResponseRecorder) {
	db, err := state.Open(filepath.Join(t.TempDir(), "state.db"), true)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, db.Close()) })
	box := mailbox.New(db, func() time.Time { return time.Date(2027, 3, 1, 9, 0, 0, 0, time.UTC) })
	for _, message := range messages {
		require.NoError(t, box.Send(t.Context(), message))
	}
	mux := http.NewServeMux()
	pages.Site{Mailbox: box, Log: slog.New(slog.DiscardHandler)}.Register(mux)
	return box, func(path string) *httptest.ResponseRecorder {
		answer := httptest.NewRecorder()
		mux.ServeHTTP(answer, httptest.NewRequestWithContext(t.Context(), http.MethodGet, path, nil))
		require.Equal(t, http.StatusOK, answer.Code, path)
		return answer
	}
}

func TestMailIsListedForOneAddressNewestFirst(t *testing.T) {
	_, get := newSite(t,
		mail.Message{To: "ann+a@example.com", Subject: "First"},
		mail.Message{To: "ann+a@example.com.au", Subject: "Someone else's"},
		mail.Message{
			To: "ann+a@example.com", FromName: "Zoë 李", Subject: "Second", Text: "Hello", HTML: "<p>Hello</p>",
			Headers: []mail.Header{{Name: "List-Unsubscribe", Value: "<http://localhost/u>"}},
		})

	for _, to := range []string{"ann%2Ba@example.com", "Ann+a@Example.com"} {
		assert.JSONEq(t, `{"items": [
			{"to": "ann+a@example.com", "subject": "Second", "text": "Hello", "html": "<p>Hello</p>", "headers": {
				"From": "Zoë 李 <signoff@localhost>", "Date": "Mon, 01 Mar 2027 09:00:00 +0000",
				"List-Unsubscribe": "<http://localhost/u>"}},
			{"to": "ann+a@example.com", "subject": "First", "text": "", "html": "", "headers": {
				"From": "<signoff@localhost>", "Date": "Mon, 01 Mar 2027 09:00:00 +0000"}}
		]}`, get("/_dev/mail?to="+to).Body.String())
	}
	assert.JSONEq(t, `{"items": []}`, get("/_dev/mail?to=nobody@example.com").Body.String())
	assert.Contains(t, get("/_dev/mail").Body.String(), "Someone else's")
}

func TestWhatCouldNotBeSentIsRejected(t *testing.T) {
	box, get := newSite(t)
	for _, message := range []mail.Message{
		{To: "nobody"},
		{To: "ann@example.com", Subject: "Two\nlines"},
		{To: "ann@example.com", Headers: []mail.Header{{Name: "X", Value: "a\r\nBcc: bob@example.com"}}},
	} {
		assert.ErrorIs(t, box.Send(t.Context(), message), mail.ErrRejected)
	}
	assert.Contains(t, get("/_dev/inbox").Body.String(), "No mail yet")
}

func TestMarkupFromMailOnlyShowsInASandbox(t *testing.T) {
	const markup = `"><script>document.title = "ran"</script>`
	_, get := newSite(t, mail.Message{
		To: markup + "@example.com", FromName: markup, Subject: markup, Text: markup, HTML: markup,
		Headers: []mail.Header{{Name: "X", Value: markup}},
	})
	for _, path := range []string{"/_dev/inbox", "/_dev/inbox?text", "/_dev/inbox?to=%22%3E%3Cscript%3E", "/orgs/%3Cscript%3E"} {
		page := get(path)
		assert.NotContains(t, page.Body.String(), "<script", path)
		assert.Contains(t, page.Body.String(), "&lt;script&gt;", path)
		assert.Contains(t, page.Header().Get("Content-Security-Policy"), "default-src 'none'", path)
	}
	assert.Contains(t, get("/_dev/inbox").Body.String(),
		`src="/_dev/inbox/000000000001" sandbox="allow-popups allow-popups-to-escape-sandbox"`)

	body := get("/_dev/inbox/000000000001")
	assert.Contains(t, body.Body.String(), markup)
	assert.Contains(t, body.Header().Get("Content-Security-Policy"),
		"sandbox allow-popups allow-popups-to-escape-sandbox; default-src 'none';")
}

func TestLinksInMailLeadToPagesWithTheirScripts(t *testing.T) {
	_, get := newSite(t)
	for path, script := range map[string]string{
		"/invites/abc":     "/_dev/assets/invite.js",
		"/unsubscribe/abc": "/_dev/assets/unsubscribe.js",
	} {
		assert.Contains(t, get(path).Body.String(), script)
		assert.Contains(t, get(script).Header().Get("Content-Type"), "javascript")
	}
}
