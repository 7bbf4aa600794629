package smoke

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

// public checks what needs no account.
func (r *run) public(ctx context.Context, api client.Client) {
	r.report("OpenAPI document", openAPI(ctx, api))
	r.report("docs page", docs(ctx, api))
	r.webApp(ctx, api)

	_, err := api.Send(ctx, http.MethodGet, "/v1/me", nil, nil, http.StatusUnauthorized)
	r.report("no token gets 401", err)
	_, err = api.As("not.a.token").Send(ctx, http.MethodGet, "/v1/me", nil, nil, http.StatusUnauthorized)
	r.report("a bad token gets 401", err)

	_, err = api.Login(ctx, unusedName(), rand.Text())
	r.report("a failed login reaches the user pool", refusedByFunction(err, http.StatusUnauthorized))
	_, err = api.FindInvite(ctx, rand.Text())
	r.report("an unknown invite reaches the table", refusedByFunction(err, http.StatusNotFound))
}

func openAPI(ctx context.Context, api client.Client) error {
	document, err := client.Get[struct {
		OpenAPI string              `json:"openapi"`
		Paths   map[string]struct{} `json:"paths"`
	}](ctx, api, "/v1/openapi.json")
	if err != nil {
		return err
	}
	if _, found := document.Paths["/v1/auth/login"]; !found || !strings.HasPrefix(document.OpenAPI, "3.1") {
		return errors.New("it is not Signoff's OpenAPI 3.1 document")
	}
	return nil
}

func docs(ctx context.Context, api client.Client) error {
	answer, err := api.Send(ctx, http.MethodGet, "/docs", nil, nil, http.StatusOK)
	if kind := answer.Header.Get("Content-Type"); err == nil && !strings.HasPrefix(kind, "text/html") {
		return fmt.Errorf("its content type is %q, not HTML", kind)
	}
	return err
}

// preflight asks what a browser would before a signed-in write.
func preflight(ctx context.Context, api client.Client, origin string) error {
	headers := []string{"authorization", "content-type", "idempotency-key", "if-match"}
	answer, err := api.Send(ctx, http.MethodOptions, "/v1/me", http.Header{
		"Origin":                         {origin},
		"Access-Control-Request-Method":  {http.MethodPatch},
		"Access-Control-Request-Headers": {strings.Join(headers, ",")},
	}, nil, http.StatusNoContent)
	if err != nil {
		return err
	}
	allows := func(header, value string) bool {
		listed := strings.Split(strings.Join(answer.Header.Values("Access-Control-Allow-"+header), ","), ",")
		return slices.ContainsFunc(listed, func(item string) bool {
			item = strings.TrimSpace(item)
			return item == "*" || strings.EqualFold(item, value)
		})
	}
	if !allows("Origin", origin) {
		return errors.New("the origin is not allowed")
	}
	if !allows("Methods", http.MethodPatch) {
		return errors.New("the method PATCH is not allowed")
	}
	for _, header := range headers {
		if !allows("Headers", header) {
			return fmt.Errorf("the header %s is not allowed", header)
		}
	}
	return nil
}

// readableRefusal checks the gateway's own 401. Without the header, a frontend sees an expired token
// as a network error.
func readableRefusal(ctx context.Context, api client.Client, origin string) error {
	answer, err := api.As("not.a.token").Send(ctx, http.MethodGet, "/v1/me", http.Header{"Origin": {origin}}, nil, http.StatusUnauthorized)
	if allowed := answer.Header.Get("Access-Control-Allow-Origin"); err == nil && allowed != origin && allowed != "*" {
		return errors.New("it has no Access-Control-Allow-Origin for this origin, so a frontend must refresh its token before it expires")
	}
	return err
}
