package cognito

import (
	"cmp"
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"sync"

	"github.com/aws/aws-sdk-go-v2/aws"
	idp "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
)

// Clients are the ids of the pool's app clients.
type Clients struct {
	Public string
	// Private has a secret, by which the pool's triggers know that a call comes from the API. If there
	// is one, sign-ups go through it.
	Private string
	// PrivateOnly sends passwords and their reset codes through Private too.
	PrivateOnly bool
}

func (c Clients) forSignUps() string { return cmp.Or(c.Private, c.Public) }

func (c Clients) forPasswords() string {
	if c.PrivateOnly {
		return c.Private
	}
	return c.Public
}

// forSessions returns each that may have issued a refresh token, the likeliest first. Single sign-on
// always uses the public one, and a session outlasts a change of the settings.
func (c Clients) forSessions() []string {
	switch {
	case c.Private == "":
		return []string{c.Public}
	case c.PrivateOnly:
		return []string{c.Private, c.Public}
	default:
		return []string{c.Public, c.Private}
	}
}

// Secrets asks Cognito once for each app client's secret, so that no template or variable has to hold it.
type Secrets struct {
	client *idp.Client
	known  sync.Map // by client id
}

// NewSecrets makes no request.
func NewSecrets(config aws.Config) *Secrets { return &Secrets{client: newClient(config)} }

// Of returns a client's secret, empty for a public client.
func (s *Secrets) Of(ctx context.Context, poolID, clientID string) (string, error) {
	if known, ok := s.known.Load(clientID); ok {
		return known.(string), nil
	}
	out, err := s.client.DescribeUserPoolClient(ctx, &idp.DescribeUserPoolClientInput{UserPoolId: &poolID, ClientId: &clientID})
	if err != nil {
		return "", translate(err, nil)
	}
	if out.UserPoolClient == nil {
		return "", errors.New("cognito: DescribeUserPoolClient returned no client")
	}
	secret := aws.ToString(out.UserPoolClient.ClientSecret)
	s.known.Store(clientID, secret)
	return secret, nil
}

// appClient is a client with its secret, which is nil for the public one.
type appClient struct{ id, secret *string }

// hash proves the client's secret in a call about a login.
func (c appClient) hash(login string) *string {
	if c.secret == nil {
		return nil
	}
	mac := hmac.New(sha256.New, []byte(*c.secret))
	mac.Write([]byte(login + *c.id))
	return new(base64.StdEncoding.EncodeToString(mac.Sum(nil)))
}

// withClient makes a call through one of the clients, within callTimeout.
func (d *Directory) withClient(ctx context.Context, clientID string, call func(context.Context, appClient) error) error {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	if clientID == d.clients.Public {
		return call(ctx, appClient{id: &clientID})
	}
	secret, err := d.secrets.Of(ctx, *d.poolID, clientID)
	if err != nil {
		return err
	}
	return call(ctx, appClient{&clientID, &secret})
}
