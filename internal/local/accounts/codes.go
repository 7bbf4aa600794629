package accounts

import (
	"context"
	"crypto/subtle"
	"fmt"
	"html"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/directory"
	"github.com/signoff-pm/signoff/internal/platform/mail"
)

// maxGuesses voids a code. It is a backstop: the API refuses guesses sooner.
const maxGuesses = 25

// code is six digits that were mailed to an account. The zero value matches nothing.
type code struct {
	Digits    string
	ExpiresAt time.Time
	Guesses   int
}

// purpose is what a code is good for.
type purpose struct {
	subject, action, lasts string
	lifetime               time.Duration
	slot                   func(*record) *code
	allowed                func(*record) bool
}

// The lifetimes are Cognito's.
var (
	confirming = purpose{
		subject: "Confirm your Signoff account", action: "confirm your account",
		lasts: "24 hours", lifetime: 24 * time.Hour,
		slot:    func(r *record) *code { return &r.ConfirmCode },
		allowed: func(r *record) bool { return !r.Confirmed },
	}
	resetting = purpose{
		subject: "Reset your Signoff password", action: "choose a new password",
		lasts: "one hour", lifetime: time.Hour,
		slot:    func(r *record) *code { return &r.ResetCode },
		allowed: (*record).hasAlias,
	}
)

// SignUp implements directory.Directory.
func (d *Directory) SignUp(ctx context.Context, account directory.NewAccount) error {
	r, err := d.newRecord(account)
	if err != nil {
		return err
	}
	r.ConfirmCode = d.newCode(confirming)
	if err := d.insert(r); err != nil {
		return err
	}
	return d.mail.Send(ctx, confirming.message(r.Email, r.ConfirmCode, d.appURL))
}

// Confirm implements directory.Directory.
func (d *Directory) Confirm(_ context.Context, login, digits string) error {
	return d.redeem(login, digits, confirming, func(r *record) {
		r.Confirmed, r.EmailVerified = true, true
	})
}

// ResendCode implements directory.Directory.
func (d *Directory) ResendCode(ctx context.Context, login string) error {
	return d.sendCode(ctx, login, confirming)
}

// ForgotPassword implements directory.Directory.
func (d *Directory) ForgotPassword(ctx context.Context, login string) error {
	return d.sendCode(ctx, login, resetting)
}

// ResetPassword implements directory.Directory.
func (d *Directory) ResetPassword(_ context.Context, login, digits, password string) error {
	hash, err := d.hasher.hash(password)
	if err != nil {
		return err
	}
	return d.redeem(login, digits, resetting, func(r *record) { r.Password = hash })
}

// sendCode replaces the account's code for a purpose, and mails the new one.
func (d *Directory) sendCode(ctx context.Context, login string, p purpose) error {
	fresh, to := d.newCode(p), ""
	err := d.change(login, func(r *record) error {
		if p.allowed(r) {
			*p.slot(r), to = fresh, r.Email
		}
		return nil
	})
	if err != nil || to == "" {
		return unknownAs(nil, err)
	}
	return d.mail.Send(ctx, p.message(to, fresh, d.appURL))
}

// redeem uses a code up and applies its effect, or counts a wrong guess.
func (d *Directory) redeem(login, digits string, p purpose, apply func(*record)) error {
	right := false
	err := d.change(login, func(r *record) error {
		c := p.slot(r)
		right = d.now().Before(c.ExpiresAt) && c.Guesses < maxGuesses &&
			subtle.ConstantTimeCompare([]byte(c.Digits), []byte(digits)) == 1
		if right {
			*c = code{}
			apply(r)
		} else {
			c.Guesses++
		}
		return nil
	})
	if err == nil && !right {
		return directory.ErrBadCode
	}
	return unknownAs(directory.ErrBadCode, err)
}

func (d *Directory) newCode(p purpose) code {
	return code{Digits: domain.NewCode(), ExpiresAt: d.now().Add(p.lifetime)}
}

// message holds no text of the user's, and the code is its first run of six digits.
func (p purpose) message(to string, c code, appURL string) mail.Message {
	const (
		text = "Enter this code to %s:\n\n%s\n\nIt is good for %s. If you did not ask for it, ignore this mail.\n\nOpen Signoff: %s\n"
		page = `<div style="max-width:480px;margin:32px auto;padding:0 16px;font:16px/1.5 system-ui,sans-serif">` +
			`<p>Enter this code to %s:</p><p style="font:600 32px ui-monospace,monospace;letter-spacing:6px">%s</p>` +
			`<p style="color:dimgray">It is good for %s. If you did not ask for it, ignore this mail.</p>` +
			`<p><a href="%s">Open Signoff</a></p></div>`
	)
	return mail.Message{
		To:       to,
		FromName: "Signoff",
		Subject:  p.subject,
		Text:     fmt.Sprintf(text, p.action, c.Digits, p.lasts, appURL),
		HTML:     fmt.Sprintf(page, p.action, c.Digits, p.lasts, html.EscapeString(appURL)),
	}
}
