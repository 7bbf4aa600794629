package auth

import (
	"context"
	"errors"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/directory"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// SignUp asks for an account.
type SignUp struct {
	Username string `json:"username" format:"username"`
	Email    string `json:"email" format:"email"`
	Password string `json:"password" format:"password"`
	FullName string `json:"fullName,omitempty" format:"line" example:"Ann Archer"`
}

// SignedUp is an account that waits for its code.
type SignedUp struct {
	Username string `json:"username" format:"username"`
	Email    string `json:"email" format:"email"`
}

func signUp(ctx context.Context, c *rest.Call, in *SignUp) (*SignedUp, error) {
	account := directory.NewAccount{Login: in.Username, Email: in.Email, Password: in.Password, FullName: in.FullName}
	counted := false
	err := people.TakeUsername(ctx, c.Store, c.Server.Directory, in.Username, "", func() error {
		if !counted {
			if err := admit(ctx, c, in.Email); err != nil {
				return err
			}
			counted = true
		}
		return c.Server.Directory.SignUp(ctx, account)
	})
	c.CreatedAt("/v1/me")
	return &SignedUp{Username: in.Username, Email: in.Email}, err
}

// admit counts a sign-up against its limits, or refuses it. One that is refused still counts for its
// network address, which so cannot try address after address to learn who is invited.
func admit(ctx context.Context, c *rest.Call, email string) error {
	if err := c.Server.Store.Consume(ctx, c.SourceQuota(domain.SignUpsBySource)...); err != nil {
		return err
	}
	return c.Server.Store.Update(ctx, func(s *store.Session) error {
		return rules.AdmitSignUp(ctx, s, c.Server.SignUp, c.Server.AdminEmails, email)
	})
}

// Confirmation proves that a sign-up's email is its own.
type Confirmation struct {
	Username string `json:"username" format:"username"`
	Code     string `json:"code" format:"line" example:"123456"`
}

// codeState is kept when the handler runs again, since a code works once.
type codeState struct{ accepted bool }

func confirm(ctx context.Context, c *rest.Call, in *Confirmation) (*rest.None, error) {
	accounts := c.Server.Directory
	if code := rest.RetryState[codeState](c); !code.accepted {
		try := func() error { return accounts.Confirm(ctx, in.Username, in.Code) }
		if err := people.GuessCode(ctx, c, people.CodeGuesses("confirm", in.Username), in.Code, try); err != nil {
			return nil, err
		}
		code.accepted = true
	}
	account, err := accounts.Find(ctx, in.Username)
	if err != nil {
		return nil, people.Refusal(err)
	}
	_, err = people.ProvisionWithEvent(ctx, c.Store, accounts, account)
	if errors.Is(err, domain.ErrEmailTaken) {
		// The email belongs to a single sign-on account, so the directory saw no clash. This
		// account can never get a profile.
		if err := accounts.Delete(ctx, in.Username); err != nil {
			return nil, people.Refusal(err)
		}
	}
	return nil, err
}

// CodeRequest asks for a new sign-up code.
type CodeRequest struct {
	Username string `json:"username" format:"username"`
}

func resend(ctx context.Context, c *rest.Call, in *CodeRequest) (*rest.None, error) {
	if err := countMail(ctx, c, loginTarget{name: in.Username, possible: true}); err != nil {
		return nil, err
	}
	return nil, people.Refusal(c.Server.Directory.ResendCode(ctx, in.Username))
}
