package client

import (
	"io"
	"net/http"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// script answers each request with its next status, and repeats the last. Zero is no answer.
type script struct {
	statuses   []int
	retryAfter string
	requests   int
}

func (s *script) RoundTrip(*http.Request) (*http.Response, error) {
	status, body := s.statuses[min(s.requests, len(s.statuses)-1)], `{"accessToken":"token"}`
	if s.requests++; status == 0 {
		return nil, io.EOF
	} else if status == http.StatusUnauthorized {
		body = `{"code":"invalid_credentials"}`
	}
	return &http.Response{StatusCode: status, Header: http.Header{"Retry-After": {s.retryAfter}}, Body: io.NopCloser(strings.NewReader(body))}, nil
}

// In each script the first request is for a token.
func TestASessionTriesAgainWithinBounds(t *testing.T) {
	for name, c := range map[string]struct {
		script
		want        string
		least, most time.Duration
	}{
		"a restart":               {script{statuses: []int{200, 0, 0, 0, 502, 200}}, "", 500 * time.Millisecond, time.Second},
		"maintenance":             {script{statuses: []int{503, 200}, retryAfter: "30"}, "", 30 * time.Second, 30 * time.Second},
		"an expired token":        {script{statuses: []int{200, 503, 401, 200}}, "", 0, time.Second},
		"a key turned off":        {script{statuses: []int{200, 503, 401}}, ErrKeyRefused.Error(), 0, time.Second},
		"a server that is gone":   {script{statuses: []int{200, 0}}, "did not recover within 1m0s", 55 * time.Second, time.Minute},
		"one that was never seen": {script{statuses: []int{0}}, "EOF", 0, 0},
		"a long wait":             {script{statuses: []int{200, 429}, retryAfter: "3600"}, "asks to wait for 1h0m0s", 0, 0},
		"a refusal":               {script{statuses: []int{200, 409, 200}}, "answered 409", 0, 0},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) { // its clock moves only while everything waits
				notes, began := 0, time.Now()
				s := &Session{Client: New("http://127.0.0.1"), Key: "key", RetryFor: time.Minute, Waiting: func(error) { notes++ }}
				s.Client.http.Transport = &c.script
				if _, err := Read[Resource](t.Context(), s, "/v1/me"); c.want == "" {
					require.NoError(t, err)
				} else {
					require.ErrorContains(t, err, c.want)
				}
				assert.WithinRange(t, time.Now(), began.Add(c.least), began.Add(c.most))
				assert.Equal(t, c.most > 0, notes == 1)
			})
		})
	}
}

func TestASignedURLGetsNoTokenAndStaysOutOfErrors(t *testing.T) {
	const signed = "http://127.0.0.1/file?signature=secret"
	for _, status := range []int{0, http.StatusForbidden} {
		c := New("http://127.0.0.1").As("token")
		c.http.Transport = transportFunc(func(r *http.Request) (*http.Response, error) {
			assert.Empty(t, r.Header.Get("Authorization"))
			return (&script{statuses: []int{status}}).RoundTrip(r)
		})
		_, fetching := c.Fetch(t.Context(), signed, io.Discard)
		for _, err := range []error{fetching, c.Put(t.Context(), Upload{URL: signed}, []byte("x"))} {
			require.ErrorContains(t, err, "http://127.0.0.1")
			assert.NotContains(t, err.Error(), "secret")
		}
	}
}

type transportFunc func(*http.Request) (*http.Response, error)

func (f transportFunc) RoundTrip(r *http.Request) (*http.Response, error) { return f(r) }
