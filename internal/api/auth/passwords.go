package auth

import (
	"context"

	"github.com/signoff-pm/signoff/internal/platform/directory"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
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

func resetPassword(ctx context.Context, c *rest.Call, in *PasswordReset) (*rest.None, error) {
	who, err := identify(ctx, c, in.Login)
	if err != nil {
		return nil, err
	}
	return nil, guess(ctx, c, "reset "+who.name, in.Code, func() error {
		if !who.possible {
			return directory.ErrBadCode
		}
		return c.Server.Directory.ResetPassword(ctx, who.name, in.Code, in.Password)
	})
}
