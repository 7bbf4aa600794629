// Package auth serves sign-up, sign-in and the recovery of passwords.
package auth

import (
	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

// Routes returns the group's routes.
func Routes() []rest.Route {
	return []rest.Route{
		rest.Create("/v1/auth/signup", "signUp", "Sign up", access.Public, signUp).
			Noting("Mails a six-digit code. The answer is the same whether or not the email is in use.").
			Failing(domain.ErrSignUpClosed, domain.ErrUsernameTaken, domain.ErrRateLimited),
		rest.Post("/v1/auth/confirm", "confirmSignUp", "Confirm a sign-up with the mailed code", access.Public, confirm).
			Failing(domain.ErrBadCode, domain.ErrEmailTaken, domain.ErrRateLimited),
		rest.Post("/v1/auth/resend", "resendCode", "Mail a new sign-up code", access.Public, resend).
			Failing(domain.ErrRateLimited),

		rest.Post("/v1/auth/login", "login", "Trade a password for tokens", access.Public, login).
			Failing(domain.ErrBadCredentials, domain.ErrUnconfirmed, domain.ErrCrossOrigin, domain.ErrRateLimited),
		rest.Post("/v1/auth/refresh", "refresh", "Get a new access token", access.Public, refresh).
			Noting("With both cookie and refreshToken, that token moves into the cookie.").
			Failing(domain.ErrBadCredentials, domain.ErrCrossOrigin, domain.ErrRateLimited),
		rest.Post("/v1/auth/logout", "logout", "End a refresh token", access.Public, logout).
			Noting("Access tokens work until they expire. signOutEverywhere ends those too.").Failing(domain.ErrCrossOrigin, domain.ErrRateLimited),
		rest.Post("/v1/auth/token", "tradeApiKey", "Trade an API key for an access token", access.Public, tradeKey).
			Failing(domain.ErrBadCredentials, domain.ErrRateLimited),
		rest.Get("/v1/auth/providers", "listProviders", "List the single sign-on providers", access.Public, listProviders).
			Failing(domain.ErrBadCursor),

		rest.Post("/v1/auth/forgot-password", "forgotPassword", "Mail a code to reset a password", access.Public, forgotPassword).
			Noting("The answer is the same whether or not the account exists.").Failing(domain.ErrRateLimited),
		rest.Post("/v1/auth/reset-password", "resetPassword", "Set a password with the mailed code", access.Public, resetPassword).
			Noting("Signs out everywhere, and lifts the lockout after failed logins.").Failing(domain.ErrBadCode, domain.ErrRateLimited),
	}
}
