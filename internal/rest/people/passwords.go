package people

import (
	"cmp"
	"context"
	"errors"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// FailedLogins is an account's quota of wrong passwords.
func FailedLogins(login string) store.Quota {
	return store.Quota{Rate: domain.FailedLogins, Subject: login}
}

// TryPassword runs try, which gives the directory a password, unless the account
// has had too many wrong ones. Only a wrong one costs a write.
func TryPassword(ctx context.Context, c *rest.Call, login string, try func() error) error {
	if err := FailedLogins(login).Check(ctx, c.Store); err != nil {
		return err
	}
	err := Refusal(try())
	if errors.Is(err, domain.ErrBadCredentials) {
		return cmp.Or(c.Server.Store.Consume(ctx, FailedLogins(login)), err)
	}
	return err
}
