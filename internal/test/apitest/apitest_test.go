package apitest

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"
)

// witness keeps the failures that would have gone to a test.
type witness struct {
	testing.TB
	failures []string
}

func (w *witness) Errorf(format string, args ...any) {
	w.failures = append(w.failures, fmt.Sprintf(format, args...))
}

func TestEventsMustBeNamedExactly(t *testing.T) {
	for name, c := range map[string]struct {
		check   func(*Response)
		failure string
	}{
		"named":     {func(r *Response) { r.Is(200, "user.updated") }, ""},
		"left out":  {func(r *Response) { r.Is(200) }, "wrote the events [user.updated], want []"},
		"misnamed":  {func(r *Response) { r.Is(200, "user.created") }, "want [user.created]"},
		"unchecked": {func(*Response) {}, "which the test never named"},
	} {
		var w witness
		t.Run(name, func(t *testing.T) {
			w.TB = t
			c.check(Start(&w, Needs("a test of its own")).Person("ann").Patch("/v1/me", Map{"fullName": "Ann"}))
		})
		if c.failure == "" {
			assert.Empty(t, w.failures, name)
		} else {
			assert.Contains(t, strings.Join(w.failures, "\n"), c.failure, name)
		}
	}
}

func TestResponsesMustFitTheDocument(t *testing.T) {
	problem := func(status int, code string) string {
		return fmt.Sprintf(`{"type": "about:blank", "title": "No", "status": %d, "code": %q, "detail": "No.", "requestId": "1"}`, status, code)
	}
	const json, problemJSON = "application/json", "application/problem+json"
	for _, c := range []struct {
		path        string
		status      int
		media, body string
		failure     string
	}{
		{"/v1/health", 200, json, `{"status": "ok"}`, ""},
		{"/v1/health", 200, json, `{"status": "tired"}`, "/status"},
		{"/v1/health", 200, "text/plain", `ok`, "content type"},
		{"/v1/health", 418, problemJSON, problem(418, "teapot"), "does not list the status"},
		{"/v1/orgs/acme", 200, json, `{"slug": "acme"}`, "missing properties"},
		{"/v1/orgs/acme", 404, problemJSON, problem(404, "not_found"), ""},
		{"/v1/orgs/acme", 404, problemJSON, problem(404, "lost"), "lists only the codes"},
		{"/v1/secret", 200, json, `{}`, "no such operation"},
	} {
		err := checkContract(httptest.NewRequestWithContext(t.Context(), http.MethodGet, c.path, nil), &Response{
			Status: c.status, Header: http.Header{"Content-Type": {c.media}}, Body: []byte(c.body), JSON: JSON{value: gjson.Parse(c.body)},
		})
		if c.failure == "" {
			require.NoError(t, err, c.body)
		} else {
			require.ErrorContains(t, err, c.failure, c.body)
		}
	}
}
