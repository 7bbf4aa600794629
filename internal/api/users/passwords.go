package users

import (
	"context"
	"errors"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/store"
)

// prefetchFailedLogins fetches the counts of wrong passwords.
func prefetchFailedLogins[In any](c *rest.Call, _ *In) store.Source {
	return people.PasswordQuotas(c, c.Identity.Login)
}

// passwordState is kept when the handler runs again, since by then the password may have changed.
type passwordState struct{ checked bool }

// checkPassword refuses unless a password, from a place in the body, is the caller's.
func checkPassword(ctx context.Context, c *rest.Call, location, password string) error {
	state := rest.RetryState[passwordState](c)
	if state.checked {
		return nil
	}
	err := people.TryPassword(ctx, c, c.User.Login, func() error {
		return c.Server.Directory.CheckPassword(ctx, c.User.Login, password)
	})
	if errors.Is(err, domain.ErrBadCredentials) {
		// Not a 401, which a frontend would take for an expired token.
		return domain.ErrWrongPassword.At(location, "is not your password")
	}
	state.checked = err == nil
	return err
}

// PasswordChange sets a password with the old one.
type PasswordChange struct {
	CurrentPassword string `json:"currentPassword" minLength:"1" maxLength:"256" example:"correct horse battery"`
	Password        string `json:"password" format:"password" example:"a longer staple story"`
}

func changePassword(ctx context.Context, c *rest.Call, in *PasswordChange) (*rest.None, error) {
	if err := checkPassword(ctx, c, "body.currentPassword", in.CurrentPassword); err != nil {
		return nil, err
	}
	return nil, people.Refusal(c.Server.Directory.SetPassword(ctx, c.User.Login, in.Password))
}
