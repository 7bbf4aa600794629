package scenario

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/platform/directory"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// profileOffers checks that a profile lists just these actions, and that only their requests succeed.
func (c *crew) profileOffers(who *apitest.Person, offered ...string) {
	t := c.T()
	t.Helper()
	me := who.Get("/v1/me").Is(200).Has("allowedActions", append([]string{}, offered...))
	me.Has("hasPassword", slices.Contains(offered, "changePassword"))
	name := c.Plain(me.Str("username"))
	for _, try := range []struct {
		name, method, path string
		body               Map
	}{
		{"update", "PATCH", "/v1/me", Map{"fullName": "New"}},
		{"createOrg", "POST", "/v1/orgs", Map{"slug": c.Name("of-" + name), "name": "Mine"}},
		{"changeEmail", "POST", "/v1/me/email", Map{"email": c.Email("new-" + name), "password": apitest.Password}},
		{"changePassword", "POST", "/v1/me/password", Map{"currentPassword": apitest.Password, "password": apitest.Password}},
		{"delete", "POST", "/v1/me/delete", Map{"password": apitest.Password}},
	} {
		answer := who.Do(try.method, try.path, try.body)
		assert.Equal(t, slices.Contains(offered, try.name), answer.Status < 300, "%s", answer)
		if answer.Status == 201 { // its last owner could not delete their account
			who.Delete(answer.Location()).Is(204)
		}
	}
}

func TestAProfilesAllowedActionsAreExact(t *testing.T) {
	c := startBoss(t, apitest.AnyEvents())
	c.profileOffers(c.Person("ann"), "update", "createOrg", "changePassword", "changeEmail", "delete")

	frozen := c.Person("frozen")
	c.SetPlatformRole(frozen, "readonly")
	c.profileOffers(frozen, "update", "changePassword", "changeEmail", "delete")

	_, robot := c.apiKey(c.boss, "admin")
	c.profileOffers(robot)
}

func TestAProfileFromSingleSignOnOffersNoPassword(t *testing.T) {
	c := startBoss(t, apitest.AnyEvents(), apitest.Server(func(o *local.Options) { o.AutoProvision = true }))
	arrive := func(name string) *apitest.Person {
		account, err := c.Directory().Federate(directory.Account{Login: "okta_" + name, Email: c.Email(name), EmailVerified: true})
		require.NoError(t, err)
		return c.As(account)
	}
	c.profileOffers(arrive("zoe"), "update", "createOrg", "delete")

	early := arrive("early")
	early.Get("/v1/me").Is(200)
	require.NoError(t, store.New(c.Table(), c.Now).Update(t.Context(), func(s *store.Session) error {
		user, err := store.User(early.ID).Get(t.Context(), s)
		require.NoError(t, err)
		user.Federated = false // as release 1 stored it
		store.Users.Put(s, user)
		var changes domain.Changes // a commit needs an event
		domain.Set(&changes, "fullName", &user.FullName, new(new("Early")))
		s.Emit(domain.Scope{}, domain.UserUpdated, &user.Person, user.ID, domain.EventData{Name: user.Username, Changes: changes})
		return nil
	}))
	c.profileOffers(early, "update", "createOrg", "delete")
}
