package rehearsal_test

import (
	"encoding/json"
	"io/fs"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/cli/client"
	"github.com/signoff-pm/signoff/internal/cli/smoke"
	"github.com/signoff-pm/signoff/internal/test/rehearsal"
	"github.com/signoff-pm/signoff/internal/test/testenv"
	"github.com/signoff-pm/signoff/internal/web"
)

func TestAStageWithoutAnAppURLServesTheWebApp(t *testing.T) {
	testenv.Require(t)
	ctx := t.Context()
	r, err := rehearsal.Start(ctx, rehearsal.Options{WebApp: true})
	testenv.Check(t, err)
	t.Cleanup(func() { assert.NoError(t, r.Close()) })
	anyone := client.New(r.URL)

	status := http.StatusServiceUnavailable // the function embeds what this test does
	if web.Build() != nil {
		status = http.StatusOK
	}
	page, err := anyone.Send(ctx, http.MethodGet, "/invites/abc", nil, nil, status)
	require.NoError(t, err)
	_, err = anyone.Send(ctx, http.MethodHead, "/", nil, nil, status)
	require.NoError(t, err)
	if web.Build() != nil {
		built, err := fs.ReadFile(web.Build(), "index.html")
		require.NoError(t, err)
		assert.Equal(t, string(built), string(page.Body))
		var out strings.Builder
		require.NoError(t, smoke.Run(ctx, smoke.Options{URL: r.URL}, &out), out.String())
		assert.Contains(t, out.String(), "ok    web app")
	}
	_, err = anyone.Send(ctx, http.MethodGet, "/v1/nowhere", nil, nil, http.StatusOK)
	assert.True(t, client.Refused(err, http.StatusNotFound, "not_found"), "%v", err)

	ann, org := newAccount(t, r, "ann"), client.Org("acme")
	require.NoError(t, recruit(ctx, r, ann, "acme", "bob"))
	require.NoError(t, anyone.SignUp(ctx, client.Account{Username: "admin", Email: rehearsal.AdminEmail, Password: password}))
	for to, link := range map[string]string{"bob@signoff.test": r.URL + "/invites/", rehearsal.AdminEmail: r.URL + `"`} {
		mails, err := anyone.Mail(ctx, to)
		require.NoError(t, err)
		require.NotEmpty(t, mails)
		assert.Contains(t, mails[len(mails)-1].HTML, `href="`+link)
	}

	// The policy must allow the URLs that the API hands out, and the bucket the page's origin.
	_, err = ann.CreateProject(ctx, org, client.Plan{Key: "WEB", Name: "Website"})
	require.NoError(t, err)
	handedOut := func(path client.Path, body string) *url.URL {
		answer, err := ann.Send(ctx, http.MethodPost, path, nil, []byte(body), http.StatusCreated)
		require.NoError(t, err)
		var created struct{ URL string }
		require.NoError(t, json.Unmarshal(answer.Body, &created))
		u, err := url.Parse(created.URL)
		require.NoError(t, err)
		return u
	}
	socket := handedOut("/v1/realtime/tickets", `{"org": "acme", "project": "WEB"}`)
	upload := handedOut(org.Project("WEB").Sub("uploads"),
		`{"name": "a.txt", "contentType": "text/plain", "size": 1, "sha256": "`+strings.Repeat("a", 64)+`"}`)
	assert.Contains(t, page.Header.Get("Content-Security-Policy"), "connect-src 'self' ws://"+socket.Host+" http://"+upload.Host+";")
	preflight, err := client.New("http://"+upload.Host).Send(ctx, http.MethodOptions, client.Path(upload.RequestURI()),
		http.Header{"Origin": {r.URL}, "Access-Control-Request-Method": {http.MethodPut}}, nil, http.StatusOK)
	require.NoError(t, err)
	assert.Equal(t, r.URL, preflight.Header.Get("Access-Control-Allow-Origin"))
}
