package auth

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/directory"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// ResetRequest asks for a code to reset a password.
type ResetRequest struct {
	Login string `json:"login" format:"line" example:"ann" doc:"The username or the email."`
}

func forgotPassword(ctx context.Context, c *rest.Call, in *ResetRequest) (*rest.None, error) {
	who, err := identify(ctx, c, in.Login)
	if err != nil {
		return nil, err
	}
	if err := countMail(ctx, c, who); err != nil || !who.possible {
		return nil, err
	}
	return nil, people.Refusal(c.Server.Directory.ForgotPassword(ctx, who.name))
}

// PasswordReset sets a password without the old one.
type PasswordReset struct {
	ResetRequest
	Code     string `json:"code" format:"line" example:"123456"`
	Password string `json:"password" format:"password"`
}

// resetState is kept when the handler runs again, since a code works once.
type resetState struct {
	account directory.Account
	cutoff  time.Time // zero until the password is set
}

func resetPassword(ctx context.Context, c *rest.Call, in *PasswordReset) (*rest.None, error) {
	reset := rest.RetryState[resetState](c)
	if reset.cutoff.IsZero() {
		if err := reset.atDirectory(ctx, c, in); err != nil {
			return nil, err
		}
	}
	people.FailedLogins(reset.account.Login).Reset(c.Store)
	user, err := store.User(reset.account.ID).Get(ctx, c.Store)
	if user != nil {
		rules.StageSignOut(c.Store, user, reset.cutoff)
	}
	return nil, err
}

func (r *resetState) atDirectory(ctx context.Context, c *rest.Call, in *PasswordReset) error {
	who, err := identify(ctx, c, in.Login)
	if err != nil {
		return err
	}
	accounts, guesses := c.Server.Directory, people.CodeGuesses("reset", who.name)
	// The profile comes in the same read as the guesses. An unknown name has none, and takes as many trips.
	if err := c.Store.Load(ctx, guesses, store.User(who.userID)); err != nil {
		return err
	}
	return people.GuessCode(ctx, c, guesses, in.Code, func() (err error) {
		if !who.possible {
			return directory.ErrBadCode
		}
		// An unknown account goes on to the same refusal as a wrong code, in the same time.
		if r.account, err = accounts.Find(ctx, who.name); err != nil && !errors.Is(err, directory.ErrNoAccount) {
			return err
		}
		if strings.HasPrefix(r.account.Login, domain.ServiceLoginPrefix) { // a key's holder gave it an email at the directory
			return directory.ErrBadCode
		}
		if err = accounts.ResetPassword(ctx, who.name, in.Code, in.Password); err != nil {
			return err
		}
		// The code is spent, so the request cannot be repeated. The cutoff alone ends the old sessions.
		if r.cutoff, err = accounts.SignOut(ctx, r.account.Login); err != nil {
			c.Server.Log.WarnContext(ctx, "a reset left its refresh tokens at the directory", "error", err.Error())
			r.cutoff = c.Server.Store.Begin().Now
		}
		return nil
	})
}
