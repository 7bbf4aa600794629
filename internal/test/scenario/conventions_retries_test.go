package scenario

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestARetryGetsTheFirstAnswerAndNoSecondEffect(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	web := app.Org("acme").Project("WEB")
	ann, tasks := web.Owner.With("Idempotency-Key", "key-1"), web.Path+"/tasks"

	first := ann.Post(tasks, `{"title": "Launch", "points": 3}`).Is(201, "task.created")
	web.Owner.Patch(first.Location(), Map{"title": "Renamed"}).Is(200, "task.updated")
	again := ann.Post(tasks, `{"points":3,"title":"Launch"}`).Is(201)
	assert.JSONEq(t, first.Raw(), again.Raw())
	assert.Equal(t, []string{first.Location(), first.ETag(), "true"}, []string{again.Location(), again.ETag(), again.Header.Get("Idempotency-Replayed")})

	ann.Post(tasks, Map{"title": "Other"}).Refused(422, "idempotency_key_reused")
	ann.Post(web.Path+"/pause", nil).Refused(422, "idempotency_key_reused")
	web.Owner.With("Idempotency-Key", strings.Repeat("k", 256)).Post(tasks, Map{"title": "Other"}).Invalid("header.Idempotency-Key")

	// A key is its caller's own.
	bob := web.Add("bob", "lead").With("Idempotency-Key", "key-1")
	bob.Post(tasks, Map{"title": "Launch", "points": 3}).Is(201, "task.created").Has("number", 2)
	web.Owner.Delete(web.Path+"/members/"+bob.Username).Is(204, "project.member_removed")
	bob.Post(tasks, Map{"title": "Launch", "points": 3}).Refused(403, "forbidden")

	app.Run("for 24 hours", func(*testing.T) {
		app.Advance(24*time.Hour - 10*time.Minute)
		ann.Post(tasks, Map{"title": "Other"}).Refused(422, "idempotency_key_reused")
		app.Advance(11 * time.Minute)
		ann.Post(tasks, Map{"title": "Other"}).Is(201, "task.created")
	})
}

func TestARetriedActionIsNotRefusedForItsOwnEffect(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	ann := app.Person("ann")
	twice := func(path string, body any, status int, event string) *apitest.Response {
		t.Helper()
		sender := ann.With("Idempotency-Key", path)
		first := sender.Post(path, body).Is(status, event)
		assert.JSONEq(t, first.Raw(), sender.Post(path, body).Is(status).Raw())
		return first
	}
	org := twice("/v1/orgs", Map{"name": "Acme", "slug": app.Name("acme")}, 201, "org.created").Location()
	invite := twice(org+"/invites", Map{"email": app.Email("bob")}, 201, "invite.created").Location()
	twice(invite+"/resend", nil, 200, "invite.resent")
	web := twice(org+"/projects", Map{"name": "Website", "key": "WEB"}, 201, "project.created").Location()
	twice(web+"/pause", nil, 200, "project.paused")
	ann.Delete(web).Is(204, "project.deleted")
	twice(web+"/restore", nil, 200, "project.restored")
	twice(web+"/archive", nil, 200, "project.archived")
}

func TestARefusalDoesNotUseUpItsKey(t *testing.T) {
	t.Parallel()
	web := apitest.Start(t).Org("acme").Project("WEB", Map{"status": "planned"})
	sender := web.Owner.With("Idempotency-Key", "key-1")
	sender.Post(web.Path+"/tasks", Map{"title": "Launch"}).Refused(409, "project_not_running")
	web.Owner.Post(web.Path+"/start", nil).Is(200, "project.started")
	sender.Post(web.Path+"/tasks", Map{"title": "Launch"}).Is(201, "task.created")
}

func TestRetriesSentAtOnceHaveOneEffect(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	for kind, body := range map[string]Map{"group": {"name": "Crew"}, "project": {"name": "Website", "key": "WEB"}} {
		path := "/" + kind + "s"
		sender := org.Owner.With("Idempotency-Key", path)
		answers := app.AtOnce(6, func(int) *apitest.Response { return sender.Post(org.Path+path, body) })
		app.Wrote(kind + ".created")
		for _, answer := range answers {
			assert.JSONEq(t, answers[0].Raw(), answer.Is(201).Raw())
		}
		org.Owner.All(org.Path+path).Has("#", 1)
	}
}

func TestAReplayLeavesOutOneTimeSecrets(t *testing.T) {
	t.Parallel()
	org := apitest.Start(t).Org("acme")
	for _, c := range []struct {
		path, secret, event string
		body                Map
	}{
		{"/api-keys", "apiKey", "api_key.created", Map{"name": "CI", "role": "member"}},
		{"/webhooks", "secret", "webhook.created", Map{"url": "https://hooks.example.com/in", "active": false}},
	} {
		sender := org.Owner.With("Idempotency-Key", c.path)
		first := sender.Post(org.Path+c.path, c.body).Is(201, c.event)
		require.NotEmpty(t, first.Str(c.secret))
		again := sender.Post(org.Path+c.path, c.body).Is(201).Has("id", first.Str("id"))
		assert.NotContains(t, string(again.Body), first.Str(c.secret))
	}
}
