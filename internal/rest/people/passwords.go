package people

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/directory"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// FailedLogins is an account's quota of wrong passwords.
func FailedLogins(login string) store.Quota {
	return store.Quota{Rate: domain.FailedLogins, Subject: login}
}

// PasswordQuotas are those that a wrong password counts against: the account's, and the caller's network address's.
func PasswordQuotas(c *rest.Call, login string) store.Quotas {
	return append(c.SourceQuota(domain.FailedLoginsBySource), FailedLogins(login))
}

// TryPassword runs try, which gives the directory a password, unless there have been too many wrong
// ones. Only a wrong one costs a write.
func TryPassword(ctx context.Context, c *rest.Call, login string, try func() error) error {
	quotas := PasswordQuotas(c, login)
	if err := quotas.Check(ctx, c.Store); err != nil {
		return err
	}
	err := Refusal(try())
	if errors.Is(err, domain.ErrBadCredentials) {
		return cmp.Or(c.Server.Store.Consume(ctx, quotas...), err)
	}
	return err
}

// CodeGuesses is an account's quota of tries at its codes for one purpose.
func CodeGuesses(purpose, account string) store.Quota {
	return store.Quota{Rate: domain.CodeGuesses, Subject: purpose + " " + account}
}

// GuessCode counts a try at a code before making it, so that concurrent tries cannot exceed the limit.
// The quota is not read again if the call has loaded it.
func GuessCode(ctx context.Context, c *rest.Call, guesses store.Quota, code string, try func() error) error {
	const codeLength = 6
	count := func(s *store.Session) error { return guesses.Consume(ctx, s) }
	if err := c.Server.Store.UpdateFrom(ctx, c.Store.Snapshot(guesses), count); err != nil {
		return err
	}
	if len(code) != codeLength || strings.Trim(code, "0123456789") != "" {
		return Refusal(directory.ErrBadCode)
	}
	return Refusal(try())
}
