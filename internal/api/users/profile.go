package users

import (
	"context"
	"strings"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// Profile is the caller's own profile.
type Profile struct {
	Account
	Birthdate *domain.Date `json:"birthdate" format:"date" example:"1990-05-17" doc:"Seen by nobody else."`
	Gender    *string      `json:"gender" example:"female" doc:"Seen by nobody else."`
	Timezone  *string      `json:"timezone" format:"timezone" doc:"In which the daily digest comes at 08:00. Null counts as UTC. Seen by nobody else."`

	HasPassword    bool     `json:"hasPassword" example:"true" doc:"False with single sign-on, and for an API key."`
	AllowedActions []string `json:"allowedActions" example:"update,createOrg" doc:"It does not look at my organizations, so createOrg can still get limit_reached, and delete last_owner."`
}

// Actions returns all that AllowedActions can hold.
func (Profile) Actions() access.Actions { return access.OnProfile }

func showProfile(ctx context.Context, c *rest.Call, user *domain.User) *Profile {
	f := &access.Facts{Now: c.Now, User: user, HasPassword: hasPassword(ctx, c, user)}
	return &Profile{
		Account: *showAccount(c, user), Birthdate: domain.Optional(user.Birthdate), Gender: user.Gender, Timezone: user.Timezone,
		HasPassword: f.HasPassword, AllowedActions: access.OnProfile.Allowed(f),
	}
}

// hasPassword asks the directory only where the profile cannot tell: someone from a provider never has
// their login as their username, but release 1 did not mark them as federated.
func hasPassword(ctx context.Context, c *rest.Call, user *domain.User) bool {
	switch {
	case user.Service() || user.Federated:
		return false
	case strings.EqualFold(user.Login, user.Username):
		return true
	}
	// The profile must stay readable while the directory fails, and no password can be changed then.
	account, err := ownAccount(ctx, c)
	return err == nil && !account.Federated
}

func getMe(ctx context.Context, c *rest.Call, _ *rest.None) (*Profile, error) {
	user := c.User
	var err error
	switch {
	case user == nil:
		user, err = provision(ctx, c)
	case user.Email == "" && !user.Service() && len(c.Server.SSOEmailDomains) > 0:
		err = adoptAssumedEmail(ctx, c)
	}
	if err != nil {
		return nil, err
	}
	return showProfile(ctx, c, user), nil
}

// ProfilePatch edits a profile.
type ProfilePatch struct {
	FullName  rest.Clearable[*string]     `json:"fullName,omitzero" format:"line" example:"Ann Archer"`
	Birthdate rest.Clearable[domain.Date] `json:"birthdate,omitzero" format:"date" example:"1990-05-17"`
	Gender    rest.Clearable[*string]     `json:"gender,omitzero" format:"line" example:"female"`
	Timezone  rest.Clearable[*string]     `json:"timezone,omitzero" format:"timezone"`
}

func prefetchDigest(c *rest.Call, in *ProfilePatch) store.Source {
	if in.Timezone.Sent() == nil {
		return nil
	}
	return store.NextDigest(c.Identity.Subject)
}

func updateMe(ctx context.Context, c *rest.Call, in *ProfilePatch) (*Profile, error) {
	user := c.User
	var changes domain.Changes
	domain.Set(&changes, "fullName", &user.FullName, in.FullName.Sent())
	domain.Set(&changes, "birthdate", &user.Birthdate, in.Birthdate.Sent())
	domain.Set(&changes, "gender", &user.Gender, in.Gender.Sent())
	if domain.Set(&changes, "timezone", &user.Timezone, in.Timezone.Sent()); changes.Has("timezone") {
		c.Store.MoveDigest(user)
	}
	if len(changes) > 0 {
		changes.Hide("birthdate", "gender", "timezone")
		user.Touch(c.Now)
		store.Users.Put(c.Store, user)
		c.Emit(domain.UserUpdated, user.ID, domain.EventData{Name: user.Username, Changes: changes})
	}
	return showProfile(ctx, c, user), nil
}
