package gateway

import (
	"crypto/rsa"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/aws/aws-lambda-go/events"
	"github.com/golang-jwt/jwt/v5"

	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
)

// authorize does what the JWT authorizer does and no more: it lets an ID token
// through, and knows nothing of revocation.
func authorize(r *http.Request, authorizer template.Authorizer, key *rsa.PublicKey) (*events.APIGatewayV2HTTPRequestContextAuthorizerDescription, error) {
	token := r.Header.Get("Authorization")
	if scheme, rest, ok := strings.Cut(token, " "); ok && strings.EqualFold(scheme, "Bearer") {
		token = rest
	}
	claims := jwt.MapClaims{}
	_, err := jwt.ParseWithClaims(token, claims, func(*jwt.Token) (any, error) { return key, nil },
		jwt.WithValidMethods([]string{"RS256"}), jwt.WithIssuer(authorizer.JwtConfiguration.Issuer),
		jwt.WithExpirationRequired(), jwt.WithJSONNumber())
	if err != nil {
		return nil, err
	}

	texts := map[string]string{}
	for name, value := range claims {
		texts[name] = fmt.Sprint(value)
	}
	audience, ok := texts["aud"]
	if !ok {
		audience = texts["client_id"]
	}
	if !slices.Contains(authorizer.JwtConfiguration.Audience, audience) {
		return nil, errors.New("the token is for another client")
	}
	return &events.APIGatewayV2HTTPRequestContextAuthorizerDescription{
		JWT: &events.APIGatewayV2HTTPRequestContextAuthorizerJWTDescription{Claims: texts},
	}, nil
}
