package rest_test

import (
	"context"
	"log/slog"
	"net/http"
	"testing"
	"time"

	"github.com/aws/aws-lambda-go/events"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/rest"
)

// echoCookie calls a route that sets its cookie to what it read, with a mark added.
func echoCookie(t *testing.T, host, origin string, cookies ...string) events.APIGatewayV2HTTPResponse {
	t.Helper()
	route := rest.Post("/v1/echo", "echo", "Echo", access.Public, func(_ context.Context, c *rest.Call, _ *rest.None) (*rest.None, error) {
		cookie, err := c.Cookie("id", "/v1/echo")
		if err == nil {
			cookie.Set(cookie.Value()+"!", time.Minute)
		}
		return nil, err
	})
	server := &rest.Server{Log: slog.New(slog.DiscardHandler)}
	answer, err := server.Gateway([]rest.Route{route})(t.Context(), events.APIGatewayV2HTTPRequest{
		RouteKey: route.Key(), Cookies: cookies, Headers: map[string]string{"origin": origin},
		RequestContext: events.APIGatewayV2HTTPRequestContext{DomainName: host},
	})
	require.NoError(t, err)
	return answer
}

func TestACookieIsSecureOffLoopback(t *testing.T) {
	answer := echoCookie(t, "api.example.com", "https://api.example.com", "id=plain", "__Secure-id=own")
	assert.Equal(t, []string{"__Secure-id=own!; Path=/v1/echo; Max-Age=60; HttpOnly; Secure; SameSite=Strict"}, answer.Cookies)
	assert.NotContains(t, answer.Headers, "Set-Cookie")
}

func TestEachPortOnLoopbackHasItsOwnCookie(t *testing.T) {
	for host, want := range map[string]string{"localhost:8080": "id-8080=first!;", "[::1]:8081": "id-8081=second!;"} {
		answer := echoCookie(t, host, "http://"+host, "id-8080=first", "id-8081=second")
		assert.Equal(t, []string{want + " Path=/v1/echo; Max-Age=60; HttpOnly; SameSite=Strict"}, answer.Cookies)
	}
}

func TestTwoCookiesOfOneNameCountAsNone(t *testing.T) {
	answer := echoCookie(t, "api.example.com", "", "__Secure-id=planted", "__Secure-id=own")
	require.Len(t, answer.Cookies, 1)
	assert.Contains(t, answer.Cookies[0], "__Secure-id=!;")
}

func TestAnOriginMustMatchInSchemeHostAndPort(t *testing.T) {
	for _, origin := range []string{"http://api.example.com", "https://www.example.com", "https://api.example.com:8443"} {
		assert.Equal(t, http.StatusForbidden, echoCookie(t, "api.example.com", origin).StatusCode, origin)
	}
}
