package auth

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/directory"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// Login is a person's credentials.
type Login struct {
	Login    string `json:"login" format:"line" example:"ann" doc:"The username or the email."`
	Password string `json:"password" minLength:"1" maxLength:"256" example:"correct horse battery"`
	Cookie   bool   `json:"cookie,omitempty" example:"false" doc:"Put the refresh token in an HttpOnly cookie, and not in the answer. Only for a page of the API's own origin."`
}

// AccessToken signs a caller in for a short time.
type AccessToken struct {
	AccessToken rest.Secret `json:"accessToken" example:"eyJhbGciOi…" doc:"Send it as 'Authorization: Bearer <token>'."`
	ExpiresIn   int         `json:"expiresIn" example:"900" doc:"Seconds until the access token expires."`
}

// Tokens are an access token and the means to renew it.
type Tokens struct {
	AccessToken
	RefreshToken rest.Secret `json:"refreshToken" example:"eyJjdHkiOi…" doc:"Empty if the request had cookie."`
}

func showTokens(tokens directory.Tokens) *Tokens {
	return &Tokens{AccessToken{rest.Secret(tokens.Access), tokens.ExpiresIn}, rest.Secret(tokens.Refresh)}
}

func login(ctx context.Context, c *rest.Call, in *Login) (*Tokens, error) {
	cookie, err := sessionCookie(c, in.Cookie)
	if err != nil {
		return nil, err
	}
	who, err := identify(ctx, c, in.Login)
	if err != nil {
		return nil, err
	}
	var tokens directory.Tokens
	err = people.TryPassword(ctx, c, who.name, func() (err error) {
		if !who.possible {
			return directory.ErrBadCredentials
		}
		tokens, err = c.Server.Directory.Login(ctx, who.name, in.Password)
		return err
	})
	if err != nil {
		return nil, err
	}
	return issueTokens(tokens, cookie), nil
}

// KeyLogin is a service account's credentials.
type KeyLogin struct {
	APIKey string `json:"apiKey" minLength:"1" maxLength:"256" example:"signoff_…"`
}

func tradeKey(ctx context.Context, c *rest.Call, in *KeyLogin) (*AccessToken, error) {
	credential, valid := domain.ParseCredential(in.APIKey)
	if !valid {
		return nil, domain.ErrBadCredentials
	}
	reservation, err := store.Username(credential.Username()).Get(ctx, c.Store)
	if err != nil {
		return nil, err
	}
	if reservation == nil || reservation.ServiceOrg == "" {
		return nil, domain.ErrBadCredentials
	}
	on, err := rules.KeyIsOn(ctx, c.Store, reservation.ServiceOrg, reservation.ID)
	if err != nil {
		return nil, err
	}
	if !on {
		return nil, domain.ErrBadCredentials
	}
	tokens, err := c.Server.Directory.Login(ctx, credential.Login(), credential.Secret)
	return &showTokens(tokens).AccessToken, people.Refusal(err)
}
