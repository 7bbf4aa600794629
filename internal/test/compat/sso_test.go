package compat_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/platform/directory"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// The story leaves a member whose address counts only by ssoEmailDomains, and so a profile of format 2.
func TestStoredProfilesWithAnAssumedEmailAreServed(t *testing.T) {
	const login, email = "entra_bob", "bob@example.com"
	trustDomain := func(o *local.Options) { o.SSOEmailDomains = []string{"example.com"} }
	addition(2, "single-sign-on").keep(t, func(s *story) {
		s.app.Restart(trustDomain)
		token := s.invite("bob", "member")
		account, err := s.app.Directory().Federate(directory.Account{Login: login, Email: email})
		require.NoError(t, err)
		s.app.As(account).Get("/v1/me").Is(http.StatusOK).Has("email", email)
		s.app.As(account).Post("/v1/invites/"+token+"/accept", Map{}).Is(http.StatusOK)
		s.Paths = append(s.Paths, acme+"/members")
	}, func(app *apitest.App, _ notes) {
		app.Restart(trustDomain)
		account, err := app.Directory().Find(t.Context(), login)
		require.NoError(t, err)
		app.As(account).Get("/v1/me").Is(http.StatusOK).Has("email", email)
		app.As(account).Get(acme).Is(http.StatusOK).Has("role", "member")
		signIn(app, "ann").Get(acme+"/search?q=website").Has("items.#.id", []string{"WEB"})
		signIn(app, "ann").Post(acme+"/invites", Map{"email": email}).Refused(http.StatusConflict, "already_member")
	})
}
