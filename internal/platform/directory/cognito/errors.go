package cognito

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/aws/smithy-go"

	"github.com/signoff-pm/signoff/internal/platform/directory"
)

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
