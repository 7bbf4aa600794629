package users

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// Account is a profile as platform admins see it.
type Account struct {
	domain.Person
	domain.Record
	Email        *string             `json:"email" format:"email" doc:"Null unless it is verified."`
	FullName     *string             `json:"fullName" example:"Ann Archer"`
	PlatformRole domain.PlatformRole `json:"platformRole" enum:"user,admin,readonly"`
}

func showAccount(c *rest.Call, user *domain.User) *Account {
	return &Account{
		Person: user.Person, Record: user.Record, Email: domain.Optional(user.Email), FullName: user.FullName,
		PlatformRole: user.PlatformRole(c.Server.AdminEmails),
	}
}

// AccountPatch sets a platform role.
type AccountPatch struct {
	PlatformRole *domain.PlatformRole `json:"platformRole,omitempty" enum:"user,admin,readonly"`
}

func setPlatformRole(_ context.Context, c *rest.Call, in *AccountPatch) (*Account, error) {
	user := c.Other.User
	role := user.PlatformRole(c.Server.AdminEmails)
	var changes domain.Changes
	if domain.Set(&changes, "platformRole", &role, in.PlatformRole); len(changes) == 0 {
		return showAccount(c, user), nil
	}
	if user.Service() && role == domain.PlatformAdmin {
		return nil, domain.ErrInvalid.At("body.platformRole", "an API key cannot be a platform admin")
	}
	user.SetPlatformRole(role)
	user.Touch(c.Now)
	store.Users.Put(c.Store, user)
	// Otherwise two admins could each take away the other's role at once, and leave none.
	store.Users.Guard(c.Store, c.User)
	c.Emit(domain.UserRoleChanged, user.ID, domain.EventData{Name: user.Username, Role: string(role), Changes: changes})
	return showAccount(c, user), nil
}
