package scenario

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// throttled checks for a 429 that names its limit and waits no longer than its window.
func throttled(t *testing.T, r *apitest.Response, limit string, window time.Duration) {
	t.Helper()
	r.Refused(429, "rate_limited").Says(limit)
	seconds, err := strconv.Atoi(r.Header.Get("Retry-After"))
	require.NoError(t, err)
	assert.Positive(t, seconds)
	assert.LessOrEqual(t, seconds, int(window.Seconds()))
}

func TestTenFailedLoginsLockAnAccountForAWhile(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	ann, bob := app.Person("ann"), app.Person("bob")

	// A username and its email share one count, which a success neither raises nor clears.
	for i := range 10 {
		logIn(app, []string{ann.Username, strings.ToUpper(ann.Email)}[i%2], "not the password").Refused(401, "invalid_credentials")
		if i == 8 {
			logIn(app, ann.Username, apitest.Password).Is(200)
		}
	}
	throttled(t, logIn(app, ann.Username, apitest.Password), "10 failed logins", 15*time.Minute)
	throttled(t, logIn(app, ann.Email, "not the password"), "10 failed logins", 15*time.Minute)
	logIn(app, bob.Username, apitest.Password).Is(200)

	for range 10 {
		logIn(app, app.Name("nobody"), "not the password").Refused(401, "invalid_credentials")
	}
	throttled(t, logIn(app, app.Name("NOBODY"), "not the password"), "10 failed logins", 15*time.Minute)

	app.Run("and then it opens", func(*testing.T) {
		app.Advance(15*time.Minute + time.Second)
		logIn(app, ann.Username, apitest.Password).Is(200)
	})
}

func TestFailedLoginsSentAtOnceAreAllCounted(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	ann := app.Person("ann")
	answers := app.AtOnce(14, func(i int) *apitest.Response { return logIn(app, ann.Username, fmt.Sprint("guess number ", i)) })
	assert.Equal(t, map[string]int{"401 invalid_credentials": 10, "429 rate_limited": 4}, apitest.Outcomes(answers))
	app.Wrote()
}

func TestGuessesAtTheCurrentPasswordCountAsFailedLogins(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	ann := app.Person("ann")
	guess := Map{"currentPassword": "not the password", "password": "a new password"}
	for range 10 {
		ann.Post("/v1/me/password", guess).Refused(422, "wrong_password")
	}
	throttled(t, ann.Post("/v1/me/password", guess), "10 failed logins", 15*time.Minute)
}

func TestAnAddressGetsFiveAccountMailsAnHour(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t, apitest.OpenSignUp())
	anyone, email := app.Anyone(), app.Email("ann")
	forgot := func(login string) *apitest.Response {
		return anyone.Post("/v1/auth/forgot-password", Map{"login": login})
	}

	signUp(app, "twin", email)
	signUp(app, "ann", email)
	anyone.Post("/v1/auth/resend", Map{"username": app.Name("ann")}).Is(204)
	confirmAccount(app, "ann", app.WaitMail(email, "code").Code()).Is(204, "user.created")
	forgot(app.Name("ann")).Is(204)
	forgot(email).Is(204)

	throttled(t, forgot(email), "5 sign-up", time.Hour)
	throttled(t, forgot(app.Name("ann")), "5 sign-up", time.Hour)
	throttled(t, anyone.Post("/v1/auth/resend", Map{"username": app.Name("twin")}), "5 sign-up", time.Hour)
	throttled(t, anyone.Post("/v1/auth/signup", signUpBody(app.Name("third"), email)), "5 sign-up", time.Hour)
	assert.Len(t, app.Mail(email), 5)

	// An unknown login is counted alike, or the limit would tell who has an account.
	for range 5 {
		forgot(app.Email("nobody")).Is(204)
	}
	throttled(t, forgot(app.Email("nobody")), "5 sign-up", time.Hour)

	app.Run("and five more the next", func(t *testing.T) {
		app.Advance(time.Hour + time.Second)
		forgot(email).Is(204)
		assert.Len(t, app.Mail(email), 6)
	})
}

func TestGuessesAtACodeAreLimited(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t, apitest.OpenSignUp())
	code := signUp(app, "ann", app.Email("ann"))
	for range 10 {
		confirmAccount(app, "ann", wrongCode(code)).Refused(422, "invalid_code")
	}
	throttled(t, confirmAccount(app, "ann", code), "10 tries", 15*time.Minute)

	bob := app.Person("bob")
	app.Anyone().Post("/v1/auth/forgot-password", Map{"login": bob.Username}).Is(204)
	code = bob.WaitMail("code").Code()
	reset := func(login, code string) *apitest.Response {
		return app.Anyone().Post("/v1/auth/reset-password", Map{"login": login, "code": code, "password": "a new password"})
	}
	for i := range 10 {
		reset([]string{bob.Username, bob.Email}[i%2], wrongCode(code)).Refused(422, "invalid_code")
	}
	throttled(t, reset(bob.Username, code), "10 tries", 15*time.Minute)
}

func TestAnOrganizationAndASenderEachSend200InvitesADay(t *testing.T) {
	t.Parallel()
	if apitest.LeftOut(t) {
		t.Skip("takes 200 invites, so not in the rehearsal; the other rates use the same counter")
	}
	app := apitest.Start(t)
	org := app.Org("acme")
	invite := func(to *apitest.Org, n int) *apitest.Response {
		return org.Owner.Post(to.Path+"/invites", Map{"email": app.Email(fmt.Sprint("new", n))})
	}
	first := invite(org, 0).Is(201, "invite.created").Location()
	invite(org, 0).Refused(409, "invite_pending")
	org.Owner.Post(first+"/resend", nil).Is(200, "invite.resent")
	for n := 2; n < 200; n++ {
		invite(org, n).Is(201, "invite.created")
	}
	throttled(t, invite(org, 200), "200 invites", apitest.Day)
	throttled(t, org.Owner.Post(first+"/resend", nil), "200 invites", apitest.Day)
	admin, other := org.Add("admin", "admin"), org.Owner.Org("other")
	throttled(t, admin.Post(org.Path+"/invites", Map{"email": app.Email("more")}), "200 invites an organization", apitest.Day)
	throttled(t, invite(other, 200), "200 invites a sender", apitest.Day)
	other.Join(admin, "admin").Post(other.Path+"/invites", Map{"email": app.Email("more")}).Is(201, "invite.created")

	app.Advance(apitest.Day + time.Second)
	invite(org, 200).Is(201, "invite.created")
}
