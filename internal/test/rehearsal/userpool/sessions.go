package userpool

import (
	"context"
	"encoding/json"
	"slices"
	"time"

	"github.com/golang-jwt/jwt/v5"
)

func (p *Pool) initiateAuth(ctx context.Context, c call) (json.RawMessage, error) {
	if !slices.Contains(p.client.ExplicitAuthFlows, "ALLOW_"+c.AuthFlow) {
		return nil, refusal("InvalidParameterException", c.AuthFlow+" flow not enabled for this client")
	}
	if c.AuthFlow == "REFRESH_TOKEN_AUTH" {
		a := p.sessions[c.AuthParameters["REFRESH_TOKEN"]]
		if a == nil {
			return nil, refusal("NotAuthorizedException", "Invalid Refresh Token")
		}
		return p.issue(ctx, c, a)
	}
	a := p.find(c.AuthParameters["USERNAME"])
	if a == nil {
		return p.unknown(errWrongPassword)
	}
	c.AuthParameters["USERNAME"] = a.username
	return p.issue(ctx, c, a)
}

// issue gets tokens from the emulator, which leaves out how long they last.
func (p *Pool) issue(ctx context.Context, c call, a *account) (json.RawMessage, error) {
	output, err := p.forward(ctx, c)
	if err != nil {
		return nil, err
	}
	var answer struct {
		AuthenticationResult *struct {
			AccessToken  string
			IDToken      string `json:"IdToken"`
			RefreshToken string `json:",omitempty"`
			ExpiresIn    int
		}
	}
	if err := json.Unmarshal(output, &answer); err != nil || answer.AuthenticationResult == nil {
		return output, err // a challenge
	}
	tokens := answer.AuthenticationResult
	claims, err := p.claims(tokens.AccessToken)
	if err != nil {
		return nil, err
	}
	tokens.ExpiresIn = int(claims.ExpiresAt.Sub(claims.IssuedAt.Time) / time.Second)
	if tokens.RefreshToken != "" {
		p.sessions[tokens.RefreshToken] = a
	}
	return json.Marshal(answer)
}

func (p *Pool) claims(token string) (jwt.RegisteredClaims, error) {
	var claims jwt.RegisteredClaims
	if _, err := jwt.ParseWithClaims(token, &claims, func(*jwt.Token) (any, error) { return p.Key, nil }); err != nil {
		return claims, refusal("NotAuthorizedException", "Invalid Access Token")
	}
	return claims, nil
}

func (p *Pool) revokeToken(ctx context.Context, c call) (json.RawMessage, error) {
	if p.sessions[c.Token] != nil {
		delete(p.sessions, c.Token)
		return p.forward(ctx, c)
	}
	if _, err := p.claims(c.Token); err != nil {
		return nil, refusal("UnsupportedTokenTypeException", "Unsupported token type")
	}
	return done, nil // revoked before
}

func (p *Pool) signOut(_ context.Context, c call) (json.RawMessage, error) {
	a := p.find(c.Username)
	if a == nil {
		return nil, errNoUser
	}
	forget(p.sessions, a)
	return done, nil
}

// changePassword checks the token's signature, which the emulator does not.
func (p *Pool) changePassword(ctx context.Context, c call) (json.RawMessage, error) {
	if _, err := p.claims(c.AccessToken); err != nil {
		return nil, err
	}
	return p.forward(ctx, c)
}
