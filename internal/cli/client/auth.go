package client

import (
	"context"
	"net/http"
)

// Account is what it takes to sign up. Accepting an invite takes no email, and
// nothing at all if the account exists.
type Account struct {
	Username string `json:"username,omitempty"`
	Email    string `json:"email,omitempty"`
	Password string `json:"password,omitempty"`
	FullName string `json:"fullName,omitempty"`
}

// Tokens are the result of signing in.
type Tokens struct {
	AccessToken  string `json:"accessToken"`
	RefreshToken string `json:"refreshToken"`
}

// SignUp makes an account, which gets a code by mail.
func (c Client) SignUp(ctx context.Context, account Account) error {
	return post(ctx, c, "/v1/auth/signup", account, http.StatusCreated)
}

// ResendCode mails an unconfirmed account a new code.
func (c Client) ResendCode(ctx context.Context, username string) error {
	return post(ctx, c, "/v1/auth/resend", struct {
		Username string `json:"username"`
	}{username}, http.StatusNoContent)
}

// Confirm finishes a sign-up.
func (c Client) Confirm(ctx context.Context, username, code string) error {
	return post(ctx, c, "/v1/auth/confirm", struct {
		Username string `json:"username"`
		Code     string `json:"code"`
	}{username, code}, http.StatusNoContent)
}

// Login trades a password for tokens.
func (c Client) Login(ctx context.Context, login, password string) (Tokens, error) {
	return call[Tokens](ctx, c, http.MethodPost, "/v1/auth/login", struct {
		Login    string `json:"login"`
		Password string `json:"password"`
	}{login, password}, http.StatusOK)
}

// Logout ends a refresh token.
func (c Client) Logout(ctx context.Context, refreshToken string) error {
	return post(ctx, c, "/v1/auth/logout", struct {
		RefreshToken string `json:"refreshToken"`
	}{refreshToken}, http.StatusNoContent)
}
