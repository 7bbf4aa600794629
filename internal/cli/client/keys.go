package client

import (
	"context"
	"net/http"
)

// APIKey is a service account's credential. Only its creation and its rotation give Secret.
type APIKey struct {
	ID     string `json:"id"`
	Secret string `json:"apiKey"`
}

// CreateAPIKey makes a key that is a plain member of an organization.
func (c Client) CreateAPIKey(ctx context.Context, org Path, name string) (APIKey, error) {
	return create[APIKey](ctx, c, org.Sub("api-keys"), struct {
		Name string `json:"name"`
	}{name})
}

// RotateAPIKey gives a key a new secret.
func (c Client) RotateAPIKey(ctx context.Context, org Path, id string) (APIKey, error) {
	return call[APIKey](ctx, c, http.MethodPost, org.Sub("api-keys", id, "rotate"), none{}, http.StatusOK)
}

// TurnOnAPIKey turns a key on. That rotates it if its creator is no longer an admin.
func (c Client) TurnOnAPIKey(ctx context.Context, org Path, id string) (APIKey, error) {
	return call[APIKey](ctx, c, http.MethodPatch, org.Sub("api-keys", id), struct {
		Active bool `json:"active"`
	}{true}, http.StatusOK)
}

// TradeAPIKey gets an access token for a key.
func (c Client) TradeAPIKey(ctx context.Context, secret string) (Tokens, error) {
	return call[Tokens](ctx, c, http.MethodPost, "/v1/auth/token", struct {
		APIKey string `json:"apiKey"`
	}{secret}, http.StatusOK)
}
