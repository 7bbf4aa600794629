// Package users serves profiles and platform roles.
package users

import (
	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

// Routes returns the group's routes.
func Routes() []rest.Route {
	return []rest.Route{
		rest.Get("/v1/me", "getMe", "Read my profile", access.ReadProfile, getMe).
			Noting("Creates the profile of someone who signed in straight at Cognito or through single sign-on.").
			Failing(domain.ErrEmailTaken, domain.ErrInviteRequired, domain.ErrRateLimited),
		rest.Patch("/v1/me", "updateMe", "Edit my profile", access.EditProfile, updateMe).
			MatchingVersion(func(c *rest.Call) int { return c.User.Version }),
		rest.Post("/v1/me/password", "changePassword", "Change my password", access.EditProfile, changePassword, prefetchFailedLogins).
			Failing(domain.ErrWrongPassword, domain.ErrRateLimited),
		rest.Patch("/v1/admin/users/{user}", "setPlatformRole", "Set someone's platform role", access.SetPlatformRole, setPlatformRole),
	}
}
