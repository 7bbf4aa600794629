package users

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

// Profile is the caller's own.
type Profile struct {
	Account
	Birthdate *domain.Date `json:"birthdate" format:"date" example:"1990-05-17" doc:"Seen by nobody else."`
	Gender    *string      `json:"gender" example:"female" doc:"Seen by nobody else."`
}

func showProfile(c *rest.Call, user *domain.User) *Profile {
	return &Profile{Account: *showAccount(c, user), Birthdate: domain.Optional(user.Birthdate), Gender: user.Gender}
}

func getMe(ctx context.Context, c *rest.Call, _ *rest.None) (*Profile, error) {
	if c.User != nil {
		return showProfile(c, c.User), nil
	}
	account, err := c.Server.Directory.Find(ctx, c.Identity.Login)
	if errors.Is(err, directory.ErrNoAccount) || (err == nil && account.ID != c.Identity.Subject) {
		return nil, domain.ErrUnauthenticated // the token has outlived its account
	}
	if err != nil {
		return nil, people.Refusal(err)
	}
	if account.Federated && !c.Server.AutoProvision {
		if err := requireInvite(ctx, c.Store, people.VerifiedEmail(account)); err != nil {
			return nil, err
		}
	}
	user, err := people.ProvisionWithEvent(ctx, c.Store, c.Server.Directory, account)
	if err != nil {
		return nil, err
	}
	return showProfile(c, user), nil
}

// requireInvite finds invites through an index, and judges them from the table.
func requireInvite(ctx context.Context, s *store.Session, email string) error {
	if email == "" {
		return domain.ErrInviteRequired
	}
	invites, err := store.InvitesTo(email).All(ctx, s)
	if err != nil {
		return err
	}
	if err := s.Load(ctx, store.ForEach(invites, store.InviteDependencies)); err != nil {
		return err
	}
	for _, invite := range invites {
		if status, err := rules.InviteStatus(ctx, s, invite); err != nil || status == domain.InviteIsPending {
			return err
		}
	}
	return domain.ErrInviteRequired
}

// ProfilePatch edits a profile.
type ProfilePatch struct {
	FullName  rest.Clearable[*string]     `json:"fullName,omitzero" format:"line" example:"Ann Archer"`
	Birthdate rest.Clearable[domain.Date] `json:"birthdate,omitzero" format:"date" example:"1990-05-17"`
	Gender    rest.Clearable[*string]     `json:"gender,omitzero" format:"line" example:"female"`
}

func updateMe(_ context.Context, c *rest.Call, in *ProfilePatch) (*Profile, error) {
	user := c.User
	var changes domain.Changes
	domain.Set(&changes, "fullName", &user.FullName, in.FullName.Sent())
	domain.Set(&changes, "birthdate", &user.Birthdate, in.Birthdate.Sent())
	domain.Set(&changes, "gender", &user.Gender, in.Gender.Sent())
	if len(changes) > 0 {
		changes.Hide("birthdate", "gender")
		user.Touch(c.Now)
		store.Users.Put(c.Store, user)
		c.Emit(domain.UserUpdated, user.ID, domain.EventData{Name: user.Username, Changes: changes})
	}
	return showProfile(c, user), nil
}

// PasswordChange sets a password with the old one.
type PasswordChange struct {
	CurrentPassword string `json:"currentPassword" minLength:"1" maxLength:"256" example:"correct horse battery"`
	Password        string `json:"password" format:"password" example:"a longer staple story"`
}

// prefetchFailedLogins fetches the count of wrong passwords.
func prefetchFailedLogins(c *rest.Call, _ *PasswordChange) store.Source {
	return people.FailedLogins(c.Identity.Login)
}

// passwordState is kept when the handler runs again, since the old password works once.
type passwordState struct{ changed bool }

func changePassword(ctx context.Context, c *rest.Call, in *PasswordChange) (*rest.None, error) {
	password := rest.RetryState[passwordState](c)
	if password.changed {
		return nil, nil
	}
	err := people.TryPassword(ctx, c, c.User.Login, func() error {
		return c.Server.Directory.ChangePassword(ctx, c.AccessToken(), in.CurrentPassword, in.Password)
	})
	if errors.Is(err, domain.ErrBadCredentials) {
		// Not a 401, which a frontend would take for an expired token.
		return nil, domain.ErrWrongPassword.At("body.currentPassword", "is not your password")
	}
	password.changed = err == nil
	return nil, err
}
