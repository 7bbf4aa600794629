// Package cognito is the directory port on a Cognito user pool that signs in by
// username with email as an alias, through clients that allow
// USER_PASSWORD_AUTH and do not rotate refresh tokens.
//
// With PreventUserExistenceErrors, Cognito answers for an unknown account in
// several ways, some picked at random. Each call folds them all into the one
// answer that the port promises.
package cognito

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	idp "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/smithy-go"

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

// How long Cognito's limits last.
const (
	requestWait = time.Second      // on the account's rate of requests
	lockoutWait = 15 * time.Minute // after wrong passwords, at most
	userWait    = time.Hour        // on one user's codes
)

// The exceptions that more than one call tells apart.
const (
	aliasExists      = "AliasExistsException"
	codeMismatch     = "CodeMismatchException"
	expiredCode      = "ExpiredCodeException"
	invalidParameter = "InvalidParameterException"
	invalidPassword  = "InvalidPasswordException"
	limitExceeded    = "LimitExceededException"
	notAuthorized    = "NotAuthorizedException"
	userNotFound     = "UserNotFoundException"
	usernameExists   = "UsernameExistsException"
)

func is(err error, exceptions ...string) bool {
	refused, ok := errors.AsType[smithy.APIError](err)
	return ok && slices.Contains(exceptions, refused.ErrorCode())
}

// hasMessage tells apart the causes that share one exception and differ only in their message.
func hasMessage(err error, exception, words string) bool {
	refused, ok := errors.AsType[smithy.APIError](err)
	return ok && refused.ErrorCode() == exception && strings.Contains(strings.ToLower(refused.ErrorMessage()), words)
}

// translate returns meaning, which may be nil, if err is one of the listed exceptions.
func translate(err, meaning error, exceptions ...string) error {
	switch {
	case err == nil:
		return nil
	case is(err, "TooManyRequestsException"):
		return directory.ThrottledError{Wait: requestWait}
	case hasMessage(err, notAuthorized, "attempts exceeded"):
		return directory.ThrottledError{Wait: lockoutWait}
	case is(err, "TooManyFailedAttemptsException", limitExceeded):
		return directory.ThrottledError{Wait: userWait}
	case is(err, "CodeDeliveryFailureException", "InvalidEmailRoleAccessPolicyException"):
		return fmt.Errorf("%w: %w", directory.ErrCodeNotSent, err)
	case is(err, exceptions...):
		return meaning
	default:
		return fmt.Errorf("cognito: %w", err)
	}
}

// refusesPassword covers the pool's policy, and the API's own pattern, which
// allows no space at either end.
func refusesPassword(err error) bool {
	return is(err, invalidPassword, "PasswordHistoryPolicyViolationException") ||
		hasMessage(err, invalidParameter, "'password'") ||
		hasMessage(err, invalidParameter, "'temporarypassword'")
}

// refusedAccount says what Cognito found wrong with a new account, or is nil.
func refusedAccount(err error) error {
	switch {
	case refusesPassword(err):
		return directory.ErrBadPassword
	case hasMessage(err, invalidParameter, "email") && !hasMessage(err, invalidParameter, "username"):
		return directory.ErrBadEmail
	case is(err, invalidParameter):
		return directory.ErrBadAccount
	default:
		return nil
	}
}
