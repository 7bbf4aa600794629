package client

import (
	"context"
	"net/http"
)

// SignOutEverywhere ends all of the caller's tokens, this client's too.
func (c Client) SignOutEverywhere(ctx context.Context) error {
	return post(ctx, c, "/v1/me/sign-out-everywhere", none{}, http.StatusNoContent)
}

// RequestEmail has a code mailed to the caller's new address.
func (c Client) RequestEmail(ctx context.Context, email, password string) error {
	return post(ctx, c, "/v1/me/email", Account{Email: email, Password: password}, http.StatusNoContent)
}

// ConfirmEmail makes that address the caller's.
func (c Client) ConfirmEmail(ctx context.Context, code string) error {
	return post(ctx, c, "/v1/me/email/confirm", struct {
		Code string `json:"code"`
	}{code}, http.StatusNoContent)
}

// DeleteAccount deletes the caller's account for good.
func (c Client) DeleteAccount(ctx context.Context, password string) error {
	return post(ctx, c, "/v1/me/delete", Account{Password: password}, http.StatusNoContent)
}
