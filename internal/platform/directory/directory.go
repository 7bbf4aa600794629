// Package directory is the port to whatever holds passwords and issues tokens:
// Cognito on AWS, and a small stand-in inside signoff serve.
package directory

import (
	"context"
	"errors"
	"time"
)

// Directory keeps accounts. A login is an account's name in the directory or its verified email, in
// any case. Each method's comment ends with the errors that are specific to it.
type Directory interface {
	// SignUp makes an unconfirmed account and mails it a six-digit code, whether
	// or not its email is in use. ErrLoginTaken.
	SignUp(ctx context.Context, account NewAccount) error
	// Confirm verifies the account's email. ErrBadCode, also for an unknown or
	// confirmed account; ErrEmailTaken, only for the right code.
	Confirm(ctx context.Context, login, code string) error
	// ResendCode mails a new code. It does nothing for an unknown or confirmed account.
	ResendCode(ctx context.Context, login string) error

	// Login trades a password for tokens. ErrBadCredentials; ErrUnconfirmed,
	// only for the right password.
	Login(ctx context.Context, login, password string) (Tokens, error)
	// Refresh gives a new access token beside the same refresh token. ErrBadCredentials.
	Refresh(ctx context.Context, refreshToken string) (Tokens, error)
	// Logout ends a refresh token. It does nothing for an unknown one.
	Logout(ctx context.Context, refreshToken string) error

	// ForgotPassword mails a code. It does nothing for an account that is
	// unknown or has no verified email.
	ForgotPassword(ctx context.Context, login string) error
	// ResetPassword sets the password. ErrBadCode.
	ResetPassword(ctx context.Context, login, code, password string) error
	// CheckPassword is Login that leaves nobody signed in.
	CheckPassword(ctx context.Context, login, password string) error
	// SetPassword needs neither the old password nor a code. ErrNoAccount.
	SetPassword(ctx context.Context, login, password string) error
	// SignOut ends all refresh tokens. Every access token so far was issued before the cutoff, and
	// none after the call will be. ErrNoAccount.
	SignOut(ctx context.Context, login string) (cutoff time.Time, err error)
	// SetEmail gives an account a verified email, or none if that is empty, and mails nothing. It never
	// takes one away from another account. ErrNoAccount, ErrEmailTaken.
	SetEmail(ctx context.Context, login, email string) error

	// Find returns an account. ErrNoAccount.
	Find(ctx context.Context, login string) (Account, error)
	// Create makes a confirmed account and mails nothing. Its email, if it has
	// one, counts as verified. An account that an earlier call left half made
	// for that email is not Confirmed, and is finished or replaced.
	// ErrLoginTaken, ErrEmailTaken.
	Create(ctx context.Context, account NewAccount) (Account, error)
	// Delete removes an account. It does nothing for an unknown one.
	Delete(ctx context.Context, login string) error
}

// NewAccount is what it takes to make an account. A service account has no email.
type NewAccount struct {
	Login, Email, Password, FullName string
}

// Account is an entry of the directory.
type Account struct {
	ID            string // the sub claim of its tokens
	Login         string // the username claim of its tokens
	Email         string
	EmailVerified bool
	FullName      string
	Nickname      string // the username that a sign-on provider suggests, if any
	Confirmed     bool   // it can sign in
	Federated     bool   // it comes from a single sign-on provider
	CreatedAt     time.Time
}

// SessionLife is how long a refresh token lasts, from the sign-in.
const SessionLife = 30 * 24 * time.Hour

// Tokens are the result of signing in.
type Tokens struct {
	Access, Refresh string
	ExpiresIn       int // seconds
}

// The refusals that a directory can give. Any method may also return a ThrottledError, any that
// sets a password ErrBadPassword, any that makes an account ErrBadEmail or ErrBadAccount, and any that
// mails a code ErrCodeNotSent.
var (
	ErrLoginTaken     = errors.New("directory: login taken")
	ErrEmailTaken     = errors.New("directory: email taken")
	ErrBadCode        = errors.New("directory: wrong or expired code")
	ErrCodeNotSent    = errors.New("directory: the code could not be mailed")
	ErrBadCredentials = errors.New("directory: wrong credentials")
	ErrBadPassword    = errors.New("directory: password refused")
	ErrUnconfirmed    = errors.New("directory: account not confirmed")
	ErrNoAccount      = errors.New("directory: no such account")
	ErrBadEmail       = errors.New("directory: email refused")
	ErrBadAccount     = errors.New("directory: username or name refused")
)

// ThrottledError means that there have been too many attempts.
type ThrottledError struct{ Wait time.Duration }

func (e ThrottledError) Error() string {
	return "directory: too many attempts; wait " + e.Wait.String()
}
