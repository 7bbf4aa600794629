package scenario

import (
	"strings"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/platform/directory"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestAProfileIsEditedByItsOwnerAndPartlyPrivate(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	bob := org.Add("bob", "member")
	bob.Get("/v1/me").Is(200).Has("fullName", nil).Has("birthdate", nil).Has("gender", nil)

	edit := bob.Patch("/v1/me", Map{"fullName": "Bob Baker", "birthdate": "1990-05-17", "gender": "nonbinary"}).Is(200, "user.updated")
	bob.Get("/v1/me").Is(200).Has("fullName", "Bob Baker").Has("birthdate", "1990-05-17").Has("gender", "nonbinary")
	for _, fixed := range []string{"username", "email", "id", "platformRole"} {
		bob.Patch("/v1/me", Map{fixed: "admin"}).Invalid("body." + fixed)
	}
	bob.Patch("/v1/me", Map{"birthdate": "17.5.1990"}).Invalid("body.birthdate")

	app.Settle()
	members := org.Owner.All(org.Path+"/members?q=bak").Has("#.fullName", List{"Bob Baker"})
	promoted := app.PlatformAdmin("root").Patch("/v1/admin/users/"+bob.Username, Map{"platformRole": "admin"}).Is(200, "user.role_changed")
	for _, seen := range []string{members.Raw(), promoted.Raw(), edit.Event().Raw(), org.Owner.All(org.Path + "/audit").Raw()} {
		assert.NotContains(t, seen, "1990-05-17")
		assert.NotContains(t, seen, "nonbinary")
	}
	bob.Patch("/v1/me", Map{"birthdate": nil, "gender": nil}).Is(200, "user.updated").
		Has("birthdate", nil).Has("gender", nil).Has("fullName", "Bob Baker")
}

// straightAtTheDirectory makes an account as a sign-up at Cognito's own pages would.
func straightAtTheDirectory(app *apitest.App, login, email string) *apitest.Person {
	t := app.T()
	t.Helper()
	account, err := app.Directory().Create(t.Context(), directory.NewAccount{Login: login, Email: email, Password: apitest.Password, FullName: "Dana Doe"})
	require.NoError(t, err)
	return app.As(account)
}

func throughAProvider(app *apitest.App, account directory.Account) *apitest.Person {
	app.T().Helper()
	account.Login = "okta_" + uuid.NewString()
	account, err := app.Directory().Federate(account)
	require.NoError(app.T(), err)
	return app.As(account)
}

func TestTheFirstReadOfMeCreatesAProfile(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t, apitest.Needs("the local directory"))
	dana := straightAtTheDirectory(app, "dana", "dana@example.com")
	dana.Get("/v1/orgs").Refused(403, "profile_required")
	dana.Patch("/v1/me", Map{"fullName": "Dana"}).Refused(403, "profile_required")
	dana.Post("/v1/orgs", Map{"name": "Acme", "slug": "acme"}).Refused(403, "profile_required")

	for _, answer := range app.AtOnce(4, func(int) *apitest.Response { return dana.Get("/v1/me") }) {
		answer.Is(200).Has("id", dana.ID).Has("username", "dana").Has("email", "dana@example.com").Has("fullName", "Dana Doe")
	}
	app.Wrote("user.created")
	dana.Org("acme")

	// Cognito takes logins that are no username here.
	odd := straightAtTheDirectory(app, "Dana+Ünï!", "dana@example.org")
	derived := odd.Get("/v1/me").Is(200, "user.created").Str("username")
	assert.Regexp(t, `^dana-[a-z0-9]+$`, derived)
	assert.Equal(t, odd.ID, app.WithToken(logIn(app, derived, apitest.Password).Is(200).Str("accessToken")).Get("/v1/me").Is(200).Str("id"))
	app.Anyone().Post("/v1/auth/signup", signUpBody(derived, app.Email("new"))).Refused(409, "username_taken")
}

func TestProvidersAreListedInPublic(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	app.Anyone().Get("/v1/auth/providers").Is(200).Has("items", List{})
	app.Anyone().Get("/v1/auth/providers?limit=101").Invalid("query.limit")
	app.Anyone().Get("/v1/auth/providers?cursor=junk").Refused(422, "invalid_cursor")

	app.Run("once one is set", func(*testing.T) {
		okta := rest.Provider{Name: "Okta", URL: "https://login.example.com/oauth2/authorize?identity_provider=Okta"}
		app.Restart(func(o *local.Options) { o.Providers = []rest.Provider{okta} })
		app.Anyone().Get("/v1/auth/providers").Is(200).Has("items", List{Map{"name": okta.Name, "url": okta.URL}})
	})
}

func TestWithoutAutoProvisionAProvidersPersonNeedsAnInvite(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t, apitest.Needs("the local directory"))
	org, email := app.Org("acme"), app.Email("dana")
	dana := throughAProvider(app, directory.Account{Email: email, EmailVerified: true, Nickname: "Dana"})
	impostor := throughAProvider(app, directory.Account{Email: email})
	dana.Get("/v1/me").Refused(403, "invite_required")

	revoked := org.Owner.Create(org.Path+"/invites", Map{"email": email}, "invite.created")
	app.WaitMail(email, "/invites/")
	org.Owner.Delete(revoked.Path).Is(204, "invite.revoked")
	dana.Get("/v1/me").Refused(403, "invite_required")

	link, _ := inviteLink(org, org.Owner, email, "admin")
	impostor.Get("/v1/me").Refused(403, "invite_required")
	dana.Get("/v1/me").Is(200, "user.created").Has("username", "dana").Has("email", email)
	dana.Get(org.Path).Refused(404, "not_found")
	app.Anyone().Get(link).Is(200).Has("accountExists", true)
	app.Anyone().Post(link+"/accept", nil).Is(200, "invite.accepted").Has("user.id", dana.ID)
	dana.Get(org.Path).Is(200).Has("role", "admin")
}

func TestAProvidersEmailCountsOnlyIfVerifiedAndNeverLinks(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t, apitest.Server(func(o *local.Options) {
		o.AutoProvision, o.AdminEmails = true, []string{"Root@Example.com"}
	}))
	ann := app.Person("ann")

	twin := throughAProvider(app, directory.Account{Email: strings.ToUpper(ann.Email), EmailVerified: true})
	twin.Get("/v1/me").Refused(409, "email_taken")
	twin.Get("/v1/orgs").Refused(403, "profile_required")

	unverified := throughAProvider(app, directory.Account{Email: ann.Email, Nickname: ann.Username})
	me := unverified.Get("/v1/me").Is(200, "user.created").Has("email", nil).Has("id", unverified.ID)
	assert.Regexp(t, "^"+ann.Username+"-", me.Str("username"))

	throughAProvider(app, directory.Account{Email: "root@example.com"}).Get("/v1/me").Is(200, "user.created").Has("platformRole", "user")
	throughAProvider(app, directory.Account{Email: "root@example.com", EmailVerified: true}).
		Get("/v1/me").Is(200, "user.created").Has("platformRole", "admin")

	// The directory does not know that a provider's person holds this email. The profile does.
	confirmAccount(app, "late", signUp(app, "late", "root@example.com")).Refused(409, "email_taken")

	nameless := throughAProvider(app, directory.Account{FullName: "李"}).Get("/v1/me").Is(200, "user.created")
	assert.Regexp(t, `^[a-z0-9][a-z0-9._-]{1,30}[a-z0-9]$`, nameless.Str("username"))
}
