package auth

import (
	"cmp"
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/directory"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
)

// Session names a sign-in by its refresh token, or by the cookie that holds it.
type Session struct {
	RefreshToken string `json:"refreshToken,omitempty" minLength:"1" maxLength:"8192" example:"eyJjdHkiOi…" doc:"Required without cookie."`
	Cookie       bool   `json:"cookie,omitempty" example:"false" doc:"Use the cookie that holds the refresh token. Only for a page of the API's own origin."`
}

var errNoToken = domain.ErrInvalid.At("body.refreshToken", "is required")

// sessionCookie returns nil if the request did not ask for the cookie.
func sessionCookie(c *rest.Call, asked bool) (*rest.Cookie, error) {
	if !asked {
		return nil, nil
	}
	return c.Cookie("signoff-session", "/v1/auth")
}

// issueTokens sends a new session's refresh token in the cookie if there is one, and otherwise in the answer.
func issueTokens(tokens directory.Tokens, cookie *rest.Cookie) *Tokens {
	if cookie != nil {
		cookie.Set(tokens.Refresh, directory.SessionLife)
		tokens.Refresh = ""
	}
	return showTokens(tokens)
}

func refresh(ctx context.Context, c *rest.Call, in *Session) (*Tokens, error) {
	cookie, err := sessionCookie(c, in.Cookie)
	if err != nil {
		return nil, err
	}
	if in.RefreshToken != "" {
		tokens, err := c.Server.Directory.Refresh(ctx, in.RefreshToken)
		if err != nil {
			return nil, people.Refusal(err)
		}
		return issueTokens(tokens, cookie), nil
	}
	if cookie == nil {
		return nil, errNoToken
	}
	if cookie.Value() == "" {
		return nil, domain.ErrBadCredentials
	}
	// The cookie is not set again, since a refresh does not lengthen its token's life.
	tokens, err := c.Server.Directory.Refresh(ctx, cookie.Value())
	tokens.Refresh = ""
	return showTokens(tokens), people.Refusal(err)
}

func logout(ctx context.Context, c *rest.Call, in *Session) (*rest.None, error) {
	cookie, err := sessionCookie(c, in.Cookie)
	if err != nil {
		return nil, err
	}
	tokens := []string{in.RefreshToken}
	switch {
	case cookie != nil:
		tokens = append(tokens, cookie.Value())
		cookie.Clear()
	case in.RefreshToken == "":
		return nil, errNoToken
	}
	for _, token := range slices.Compact(tokens) {
		if token != "" {
			err = cmp.Or(err, c.Server.Directory.Logout(ctx, token))
		}
	}
	return nil, people.Refusal(err)
}
