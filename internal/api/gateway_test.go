package api_test

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"
)

func outcome(answer response) string {
	return strings.TrimSpace(fmt.Sprint(answer.StatusCode, " ", gjson.Get(answer.Body, "code").Str))
}

func TestTheAdapterReadsEventsAsTheGatewayMeansThem(t *testing.T) {
	f := newFunction(t)
	f.table.frozen = true
	claim := func(name, value string) func(*event) {
		return func(e *event) { e.RequestContext.Authorizer.JWT.Claims[name] = value }
	}
	encoded := func(body string) func(*event) {
		return func(e *event) { e.Body, e.IsBase64Encoded = base64.StdEncoding.EncodeToString([]byte(body)), true }
	}
	const rename = `{"name": "Renamed"}`
	for name, c := range map[string]struct {
		edit func(*event)
		want string
	}{
		"as it is":                     {func(*event) {}, "200"},
		"an ID token":                  {claim("token_use", "id"), "401 unauthenticated"},
		"no token_use":                 {claim("token_use", ""), "401 unauthenticated"},
		"no subject":                   {claim("sub", ""), "401 unauthenticated"},
		"a subject that is no UUID":    {claim("sub", "eu-west-1:a#b"), "403 profile_required"},
		"another's subject":            {claim("sub", f.ids["bob"]), "403 forbidden"},
		"no authorizer":                {func(e *event) { e.RequestContext.Authorizer = nil }, "401 unauthenticated"},
		"an authorizer with no JWT":    {func(e *event) { e.RequestContext.Authorizer.JWT = nil }, "401 unauthenticated"},
		"the $default route":           {func(e *event) { e.RouteKey = "$default" }, "404 not_found"},
		"a raw path of another route":  {func(e *event) { e.RawPath = "/v1/orgs/acme/restore" }, "200"},
		"a decoded slash in a value":   {func(e *event) { e.PathParameters["org"] = "acme/projects/WEB" }, "404 not_found"},
		"a value is not decoded twice": {func(e *event) { e.PathParameters["org"] = "%61cme" }, "404 not_found"},
		"no path values":               {func(e *event) { e.PathParameters = nil }, "404 not_found"},
		"no headers":                   {func(e *event) { e.Headers = nil }, "200"},
		"a stale If-Match":             {func(e *event) { e.Headers["if-match"] = `"99"` }, "412 version_mismatch"},
		"base64":                       {encoded(rename), "200"},
		"base64 with a BOM":            {encoded("\ufeff" + rename), "200"},
		"base64 of Windows-1252":       {encoded("{\"name\": \"Zo\xeb\"}"), "415 unsupported_encoding"},
		"base64 of 1 MB":               {encoded(rename + strings.Repeat(" ", 1<<20-len(rename))), "200"},
		"base64 of a byte more":        {encoded(rename + strings.Repeat(" ", 1<<20-len(rename)+1)), "413 body_too_large"},
		"text flagged as base64":       {func(e *event) { e.IsBase64Encoded = true }, "400 malformed_json"},
		"base64 not flagged":           {func(e *event) { encoded(rename)(e); e.IsBase64Encoded = false }, "400 malformed_json"},
	} {
		e := f.event("ann", "PATCH "+org, rename)
		c.edit(&e)
		assert.Equal(t, c.want, outcome(f.send(t, e)), name)
	}
}

func TestTheQueryComesFromTheRawString(t *testing.T) {
	f := newFunction(t)
	search := func(raw string) response {
		e := f.event("ann", "GET "+project+"/tasks", "")
		e.RawQueryString, e.QueryStringParameters = raw, map[string]string{"q": "Home"}
		return f.send(t, e)
	}
	for _, raw := range []string{"q=" + url.QueryEscape("R&D, 100% + more"), "q=%25%20%2B", "label=a%2Cb"} {
		assert.JSONEq(t, "[2]", gjson.Get(search(raw).Body, "items.#.number").Raw, raw)
	}
	// The gateway's own parameters would show these two as "a,b".
	assert.JSONEq(t, "[]", gjson.Get(search("label=a&label=b").Body, "items").Raw)
}

func TestHeadersGoBothWays(t *testing.T) {
	f := newFunction(t)
	e := f.event("ann", "POST "+project+"/tasks", `{"title": "Zoë 李"}`)
	e.Headers["idempotency-key"] = "once"
	first, second := f.send(t, e), f.send(t, e)
	require.Equal(t, http.StatusCreated, first.StatusCode)
	assert.Equal(t, "Zoë 李", gjson.Get(first.Body, "title").Str)
	assert.Equal(t, "/v1/orgs/acme/projects/WEB/tasks/4", first.Headers["Location"])
	assert.Empty(t, first.MultiValueHeaders, "format 2.0 would drop them")
	assert.Equal(t, "true", second.Headers["Idempotency-Replayed"])

	// The gateway joins repeated headers with commas.
	e = f.event("ann", "DELETE "+task, "")
	e.PathParameters["number"], e.Headers["if-match"] = "4", `"99",`+first.Headers["Etag"]
	deleted := f.send(t, e)
	assert.Equal(t, http.StatusNoContent, deleted.StatusCode)
	assert.Empty(t, deleted.Body)
}

func TestFilesSurviveLambdasJSON(t *testing.T) {
	f := newFunction(t)
	for _, path := range []string{"/v1/openapi.json", "/docs", "/docs/swagger-ui.js", "/docs/swagger-ui.css"} {
		answer := f.send(t, f.event("", "GET "+path, ""))
		require.Equal(t, http.StatusOK, answer.StatusCode, path)
		payload, err := json.Marshal(answer)
		require.NoError(t, err)
		assert.Less(t, len(payload), 6_000_000, path)
		var received response
		require.NoError(t, json.Unmarshal(payload, &received))
		assert.Zero(t, strings.Compare(answer.Body, received.Body), "%s is garbled", path)
	}
}
