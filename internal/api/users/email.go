package users

import (
	"cmp"
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/directory"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// EmailRequest asks for a new email.
type EmailRequest struct {
	Email    string `json:"email" format:"email" example:"ann@example.org"`
	Password string `json:"password" minLength:"1" maxLength:"256" example:"correct horse battery" doc:"The current one."`
}

var errEmailOfProvider = domain.ErrForbidden.Saying("Your email comes from your single sign-on provider, and cannot be changed here.")

func emailQuotas(c *rest.Call, in *EmailRequest) store.Quotas {
	return store.Quotas{rules.MailsTo(in.Email), {Rate: domain.EmailChanges, Subject: c.Identity.Subject}}
}

func prefetchEmailRequest(c *rest.Call, in *EmailRequest) store.Source {
	return store.Sources{store.EmailChange(c.Identity.Subject), emailQuotas(c, in), prefetchFailedLogins(c, in)}
}

// requestEmail answers the same whether or not the address is in use. Only its owner learns that, with the code.
func requestEmail(ctx context.Context, c *rest.Call, in *EmailRequest) (*rest.None, error) {
	switch account, err := ownAccount(ctx, c); {
	case err != nil:
		return nil, err
	case account.Federated:
		return nil, errEmailOfProvider
	case in.Email == domain.CanonicalEmail(c.User.Email):
		return nil, domain.ErrInvalid.At("body.email", "is your email already")
	}
	if err := checkPassword(ctx, c, "body.password", in.Password); err != nil {
		return nil, err
	}
	store.EmailChanges.Put(c.Store, &domain.EmailChange{
		ID: domain.NewID(), UserID: c.User.ID, Email: in.Email, RequestedAt: c.Now, TokenIssuedAt: c.Identity.IssuedAt,
	})
	c.Emit(domain.UserEmailChangeRequested, c.User.ID, domain.EventData{Name: c.User.Username})
	return nil, emailQuotas(c, in).Consume(ctx, c.Store)
}

// EmailCode proves that a new email is the caller's.
type EmailCode struct {
	Code string `json:"code" format:"line" example:"123456"`
}

func emailGuesses(c *rest.Call) store.Quota { return people.CodeGuesses("email", c.Identity.Subject) }

func prefetchEmailChange(c *rest.Call, _ *EmailCode) store.Source {
	return store.Sources{store.EmailChange(c.Identity.Subject), emailGuesses(c)}
}

// confirmEmail makes the change in the table, in one commit. The directory follows.
func confirmEmail(ctx context.Context, c *rest.Call, in *EmailCode) (*rest.None, error) {
	change := store.EmailChange(c.User.ID).In(c.Store)
	err := people.GuessCode(ctx, c, emailGuesses(c), in.Code, func() error {
		if change == nil || !change.Accepts(in.Code) || !c.User.Accepts(change.TokenIssuedAt) {
			return directory.ErrBadCode
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	// The commit refuses an address that is taken in its usual spelling, which is the first. Few have another.
	if holder, err := store.Email(change.Email)[1:].Get(ctx, c.Store); holder != nil || err != nil {
		return nil, cmp.Or[error](err, domain.ErrEmailTaken)
	}
	// An account may hold the address without having a profile yet.
	if holder, err := people.AccountWithEmail(ctx, c.Server.Directory, change.Email); err != nil || (holder != nil && holder.ID != c.User.ID) {
		return nil, cmp.Or[error](err, domain.ErrEmailTaken)
	}
	store.EmailChanges.Delete(c.Store, change)
	c.User.MailKey = domain.NewToken() // ends the unsubscribe links in the old mailbox
	stageEmail(c, change.Email)
	c.AfterCommit(func(ctx context.Context) error { return c.Server.Directory.SetEmail(ctx, c.User.Login, change.Email) })
	return nil, nil
}

func stageEmail(c *rest.Call, email string) {
	changes := domain.WholeChange("email", domain.Optional(c.User.Email), &email)
	c.User.Touch(c.Now)
	c.Store.SetEmail(c.User, email)
	c.Emit(domain.UserEmailChanged, c.User.ID, domain.EventData{Name: c.User.Username, Changes: changes})
}
