package accounts

import (
	"crypto/rand"
	"strings"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/directory"
)

// TokenLifetime is how long an access token is good for.
const TokenLifetime = time.Hour

// The values of the token_use claim.
const (
	UseAccess = "access"
	UseID     = "id"
)

// Claims are those of a Cognito token that the API reads.
type Claims struct {
	jwt.RegisteredClaims
	Username string `json:"username"`
	TokenUse string `json:"token_use"`
	AuthTime int64  `json:"auth_time"`
	// IssuedNanos is iat without its rounding, so that a sign-out need not wait for the next second.
	IssuedNanos int64 `json:"iat_ns,string"`
}

// Issued returns when the token was issued, as exactly as it says.
func (c Claims) Issued() time.Time {
	if c.IssuedNanos == 0 {
		return domain.Value(c.IssuedAt).UTC()
	}
	return time.Unix(0, c.IssuedNanos).UTC()
}

// Verify checks a token's signature and expiry. Like API Gateway's authorizer,
// it reads no account and lets ID tokens pass.
func (d *Directory) Verify(token string) (Claims, error) {
	if claims, found := d.verified.find(token); found && d.now().Before(claims.ExpiresAt.Time) {
		return claims, nil
	}
	// Base64 decoding skips line breaks, which would give a token many spellings.
	if strings.ContainsAny(token, "\r\n") {
		return Claims{}, jwt.ErrTokenMalformed
	}
	var claims Claims
	_, err := jwt.ParseWithClaims(token, &claims, func(*jwt.Token) (any, error) { return d.key, nil },
		jwt.WithValidMethods([]string{jwt.SigningMethodHS256.Name}),
		jwt.WithExpirationRequired(), jwt.WithStrictDecoding(), jwt.WithTimeFunc(d.now))
	if err != nil {
		return Claims{}, err
	}
	d.verified.add(token, claims)
	return claims, nil
}

// AccessToken signs an account in without its password.
func (d *Directory) AccessToken(account directory.Account) (string, error) {
	return d.Token(account, UseAccess, TokenLifetime)
}

// Token signs a token of any use and lifetime. A negative lifetime gives one
// that has expired.
func (d *Directory) Token(account directory.Account, use string, lifetime time.Duration) (string, error) {
	return d.sign(newClaims(account, use, d.now(), lifetime))
}

func (d *Directory) sign(claims Claims) (string, error) {
	return jwt.NewWithClaims(jwt.SigningMethodHS256, claims).SignedString(d.key)
}

func newClaims(account directory.Account, use string, now time.Time, lifetime time.Duration) Claims {
	return Claims{
		RegisteredClaims: jwt.RegisteredClaims{
			ID:        rand.Text(),
			Subject:   account.ID,
			IssuedAt:  jwt.NewNumericDate(now),
			ExpiresAt: jwt.NewNumericDate(now.Add(lifetime)),
		},
		Username: account.Login,
		TokenUse: use, AuthTime: now.Unix(), IssuedNanos: now.UnixNano(),
	}
}
