package scenario

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func cookieSetBy(t *testing.T, answer *apitest.Response) *http.Cookie {
	t.Helper()
	lines := answer.Header.Values("Set-Cookie")
	require.Len(t, lines, 1, "%s", answer)
	cookie, err := http.ParseSetCookie(lines[0])
	require.NoError(t, err)
	return cookie
}

// browserWith sends a cookie among others, as a browser would.
func browserWith(app *apitest.App, cookie *http.Cookie) *apitest.Person {
	return app.Anyone().With("Cookie", "theme=dark; "+cookie.Name+"="+cookie.Value+"; lang=en")
}

func cookieLogin(who *apitest.Person) Map {
	return Map{"login": who.Username, "password": apitest.Password, "cookie": true}
}

func TestACookieSessionNeverShowsItsRefreshToken(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t, apitest.BothSettings())
	ann := app.Person("ann")

	answer := app.Anyone().Post("/v1/auth/login", cookieLogin(ann)).Is(200).Has("refreshToken", "")
	cookie := cookieSetBy(t, answer)
	assert.Equal(t, cookie.Name+"="+cookie.Value+"; Path=/v1/auth; Max-Age=2592000; HttpOnly; SameSite=Strict", cookie.Raw)
	browser := browserWith(app, cookie)

	renewed := browser.Post("/v1/auth/refresh", Map{"cookie": true}).Is(200).Has("refreshToken", "")
	assert.Empty(t, renewed.Header.Values("Set-Cookie"))
	app.WithToken(renewed.Str("accessToken")).Get("/v1/me").Is(200).Has("id", ann.ID)
	browser.Get("/v1/me").Refused(401, "unauthenticated")

	for _, leaving := range []*apitest.Person{browser, browser, app.Anyone()} {
		cleared := cookieSetBy(t, leaving.Post("/v1/auth/logout", Map{"cookie": true}).Is(204))
		assert.Equal(t, cookie.Name+"=; Path=/v1/auth; Max-Age=0; HttpOnly; SameSite=Strict", cleared.Raw)
	}
	browser.Post("/v1/auth/refresh", Map{"cookie": true}).Refused(401, "invalid_credentials")
	app.Anyone().Post("/v1/auth/refresh", Map{"cookie": true}).Refused(401, "invalid_credentials")
}

func TestRefreshMovesATokenIntoTheCookie(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	ann, bob := app.Person("ann"), app.Person("bob")
	browser := browserWith(app, cookieSetBy(t, app.Anyone().Post("/v1/auth/login", cookieLogin(bob)).Is(200)))
	token := logIn(app, ann.Username, apitest.Password).Is(200).Str("refreshToken")

	refused := browser.Post("/v1/auth/refresh", Map{"cookie": true, "refreshToken": "unknown"}).Refused(401, "invalid_credentials")
	assert.Empty(t, refused.Header.Values("Set-Cookie"))

	moved := browser.Post("/v1/auth/refresh", Map{"cookie": true, "refreshToken": token}).Is(200).Has("refreshToken", "")
	renewed := browserWith(app, cookieSetBy(t, moved)).Post("/v1/auth/refresh", Map{"cookie": true}).Is(200)
	app.WithToken(renewed.Str("accessToken")).Get("/v1/me").Is(200).Has("id", ann.ID)
}

func TestTheCookieIsLeftAloneUnlessAskedFor(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	ann := app.Person("ann")
	browser := browserWith(app, cookieSetBy(t, app.Anyone().Post("/v1/auth/login", cookieLogin(ann)).Is(200)))

	// A frontend of another origin goes on working with tokens.
	frontend := browser.With("Origin", "http://localhost:5173").With("Sec-Fetch-Site", "same-site")
	login := frontend.Post("/v1/auth/login", Map{"login": ann.Username, "password": apitest.Password}).Is(200)
	session := Map{"refreshToken": login.Str("refreshToken")}
	for _, answer := range []*apitest.Response{
		login,
		frontend.Post("/v1/auth/refresh", session).Is(200).Has("refreshToken", login.Str("refreshToken")),
		frontend.Post("/v1/auth/logout", session).Is(204),
		browser.Post("/v1/auth/refresh", Map{}).Invalid("body.refreshToken"),
		browser.Post("/v1/auth/logout", Map{"cookie": false}).Invalid("body.refreshToken"),
		browser.Post("/v1/auth/login", Map{"login": ann.Username, "password": "not the password", "cookie": true}).Refused(401, "invalid_credentials"),
	} {
		assert.Empty(t, answer.Header.Values("Set-Cookie"), "%s", answer)
	}
	browser.Post("/v1/auth/refresh", Map{"cookie": true}).Is(200)
}

func TestAnotherOriginCannotUseOrSetTheCookie(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	ann := app.Person("ann")
	browser := browserWith(app, cookieSetBy(t, app.Anyone().Post("/v1/auth/login", cookieLogin(ann)).Is(200)))
	token := logIn(app, ann.Username, apitest.Password).Is(200).Str("refreshToken")

	for _, page := range []*apitest.Person{
		browser.With("Origin", "http://127.0.0.1:5173"),
		browser.With("Origin", "null"),
		browser.With("Sec-Fetch-Site", "same-site"),
		browser.With("Sec-Fetch-Site", "cross-site").With("Origin", app.URL()),
	} {
		for _, answer := range []*apitest.Response{
			page.Post("/v1/auth/login", cookieLogin(ann)),
			page.Post("/v1/auth/refresh", Map{"cookie": true}),
			page.Post("/v1/auth/refresh", Map{"cookie": true, "refreshToken": token}),
			page.Post("/v1/auth/logout", Map{"cookie": true}),
		} {
			assert.Empty(t, answer.Refused(403, "cross_origin").Header.Values("Set-Cookie"))
		}
	}

	browser.With("Origin", app.URL()).Post("/v1/auth/refresh", Map{"cookie": true}).Is(200)
	behindProxy := browser.With("Origin", "http://localhost:5173").With("Sec-Fetch-Site", "same-origin")
	behindProxy.Post("/v1/auth/refresh", Map{"cookie": true}).Is(200)
}
