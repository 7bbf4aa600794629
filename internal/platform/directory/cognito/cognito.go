// Package cognito is the directory port on a Cognito user pool that signs in by
// username with email as an alias, through clients that allow
// USER_PASSWORD_AUTH and do not rotate refresh tokens.
//
// With PreventUserExistenceErrors, Cognito answers for an unknown account in
// several ways, some picked at random. Each call folds them all into the one
// answer that the port promises.
package cognito

import (
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	idp "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"github.com/signoff-pm/signoff/internal/platform/directory"
)

// callTimeout bounds one method, the SDK's back-off included.
const callTimeout = 15 * time.Second

// Directory is one user pool.
type Directory struct {
	client  *idp.Client
	poolID  *string
	clients Clients
	secrets *Secrets
}

var _ directory.Directory = (*Directory)(nil)

// New makes no request. A caller who signs nobody in or up needs no Clients.
func New(config aws.Config, poolID string, clients Clients) *Directory {
	secrets := NewSecrets(config)
	return &Directory{client: secrets.client, poolID: &poolID, clients: clients, secrets: secrets}
}

// newClient does not repeat a call after LimitExceededException, which the SDK takes for
// throttling. At Cognito it means a limit by the hour or the day.
func newClient(config aws.Config) *idp.Client {
	return idp.NewFromConfig(config, func(o *idp.Options) { o.Retryer = noLimitRetries{o.Retryer} })
}

type noLimitRetries struct{ aws.Retryer }

func (r noLimitRetries) IsErrorRetryable(err error) bool {
	return !is(err, limitExceeded) && r.Retryer.IsErrorRetryable(err)
}
