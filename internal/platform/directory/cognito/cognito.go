// Package cognito is the directory port on a Cognito user pool that signs in by
// username with email as an alias, through a public client that allows
// USER_PASSWORD_AUTH and does not rotate refresh tokens.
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
	client           *idp.Client
	poolID, clientID *string
}

var _ directory.Directory = (*Directory)(nil)

// New makes no request. The client id may be empty for a caller who uses only Find, Create, Delete
// and ChangePassword.
func New(config aws.Config, poolID, clientID string) *Directory {
	return &Directory{client: idp.NewFromConfig(config), poolID: &poolID, clientID: &clientID}
}

// The exceptions that more than one call tells apart.
const (
	aliasExists      = "AliasExistsException"
	codeMismatch     = "CodeMismatchException"
	expiredCode      = "ExpiredCodeException"
	invalidParameter = "InvalidParameterException"
	invalidPassword  = "InvalidPasswordException"
	notAuthorized    = "NotAuthorizedException"
	userNotFound     = "UserNotFoundException"
	usernameExists   = "UsernameExistsException"
)

func is(err error, exceptions ...string) bool {
	refused, ok := errors.AsType[smithy.APIError](err)
	return ok && slices.Contains(exceptions, refused.ErrorCode())
}

// says tells apart the causes that share one exception and differ only in their message.
func says(err error, exception, words string) bool {
	refused, ok := errors.AsType[smithy.APIError](err)
	return ok && refused.ErrorCode() == exception && strings.Contains(strings.ToLower(refused.ErrorMessage()), words)
}

// translate returns meaning, which may be nil, if err is one of the listed exceptions.
func translate(err, meaning error, exceptions ...string) error {
	switch {
	case err == nil:
		return nil
	case is(err, "TooManyRequestsException", "TooManyFailedAttemptsException", "LimitExceededException"),
		says(err, notAuthorized, "attempts exceeded"):
		return directory.ErrThrottled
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
		says(err, invalidParameter, "'password'") ||
		says(err, invalidParameter, "'proposedpassword'") ||
		says(err, invalidParameter, "'temporarypassword'")
}
