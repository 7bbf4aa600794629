package scenario

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/local/accounts"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestRefusalsAreProblemsThatSayWhatToDo(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	ann, bob := org.Owner, org.Add("bob", "member")

	ids := map[string]bool{}
	for _, r := range []*apitest.Response{
		ann.Post("/v1/orgs", `{"name": `).Refused(400, "malformed_json"),
		bob.Delete(org.Path).Refused(403, "forbidden"),
		ann.Get(org.Path+"/projects/NONE").Refused(404, "not_found"),
		ann.Post("/v1/orgs", Map{"name": "Again", "slug": org.Slug}).Refused(409, "slug_taken"),
		ann.Post("/v1/orgs", Map{"name": " ", "slug": "!", "colour": "red"}).Refused(422, "validation_failed").
			Invalid("body.name").Invalid("body.slug").Invalid("body.colour"),
	} {
		assert.Equal(t, "application/problem+json", r.Header.Get("Content-Type"))
		r.Has("status", r.Status).Has("title", http.StatusText(r.Status))
		assert.NotEmpty(t, r.Str("detail"))
		ids[r.Str("requestId")] = true
	}
	assert.Len(t, ids, 5, "each request has an id of its own")
	ann.Get("/v1/nothing").Refused(404, "not_found")
}

func TestRefusalsComeInOrder(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	web := app.Org("acme").Project("WEB")
	viewer, outsider := web.Add("viewer", "viewer"), app.Person("outsider")
	web.Owner.Post(web.Path+"/archive", nil).Is(200, "project.archived")

	// One request that is wrong in every way, from callers who are less and less so.
	for _, step := range []struct {
		who    *apitest.Person
		status int
		code   string
	}{{app.Anyone(), 401, "unauthenticated"}, {outsider, 404, "not_found"}, {viewer, 403, "forbidden"}, {web.Owner, 409, "project_archived"}} {
		step.who.With("If-Match", `"99"`).Patch(web.Path, Map{"name": "New"}).Refused(step.status, step.code)
	}
	viewer.Delete(web.Path+"/tasks/1").Refused(404, "not_found")
}

func TestBadBodiesAreRefusedAndChangeNothing(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	web := app.Org("acme").Project("WEB")
	ann, before := web.Owner, web.Owner.Get(web.Path).Is(200)

	for _, body := range []string{`{"name": "New"`, `{name: "New"}`, `{"name": "New"} {}`, `[]`, `"New"`, `null`, `{"name": "\ud83d"}`} {
		ann.Patch(web.Path, body).Refused(400, "malformed_json")
	}
	for field, values := range map[string]List{
		"name":        {7, true, List{"New"}, Map{}, nil, "", " \t", "two\nlines", "a\u2028b", strings.Repeat("é", 256)},
		"description": {7, strings.Repeat("é", 20_001)},
		"mode":        {"OPEN", "closed", 1, nil},
		"timezone":    {"Mars/Olympus", "+02:00", "Local", "", nil},
		"dueDate":     {20270312},
		"Name":        {"miscased"},
		"key":         {"NEW"},
		"status":      {"closed"},
	} {
		for _, value := range values {
			ann.Patch(web.Path, Map{field: value}).Invalid("body." + field)
		}
	}
	for _, date := range (List{"12/03/2027", "2027-3-12", "2027-02-30", "2027-03-12T00:00:00Z", "20270312", " 2027-03-12", ""}) {
		ann.Patch(web.Path, Map{"dueDate": date}).Invalid("body.dueDate").Says("YYYY-MM-DD")
	}
	ann.Patch(web.Path, `{"description": "`+strings.Repeat("a", 1<<20)+`"}`).Refused(413, "body_too_large").Says("1 MB")
	assert.JSONEq(t, before.Raw(), ann.Get(web.Path).Is(200).Raw())
}

func TestAPasswordIsNeverEchoed(t *testing.T) {
	t.Parallel()
	anyone := apitest.Start(t).Anyone()
	for _, r := range []*apitest.Response{
		anyone.Post("/v1/auth/login", `{"login": "ann", "password": "hunter2"`).Refused(400, "malformed_json"),
		anyone.Post("/v1/auth/login", Map{"login": "ann", "password": List{"hunter2"}}).Invalid("body.password"),
		anyone.Post("/v1/auth/signup", Map{"username": "ann", "email": "ann@example.com", "password": "hunter2"}).Invalid("body.password"),
	} {
		assert.NotContains(t, string(r.Body), "hunter2")
	}
}

func TestOnlyALiveAccessTokenSignsIn(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	refused := func(who *apitest.Person) {
		t.Helper()
		who.Get(org.Path).Refused(401, "unauthenticated")
		who.Patch(org.Path, Map{"name": "Taken"}).Refused(401, "unauthenticated")
	}
	token := org.Owner.Token()
	refused(app.Anyone())
	refused(app.WithToken("nonsense"))
	refused(app.WithToken(token[:len(token)-8]))
	refused(app.Anyone().With("Authorization", "Basic "+token))
	app.Anyone().With("Authorization", "bearer "+token).Get(org.Path).Is(200).Has("name", "Org acme")

	app.Run("an ID token or an expired one", func(t *testing.T) {
		account, err := app.Directory().Find(t.Context(), org.Owner.Username)
		require.NoError(t, err)
		id, err := app.Directory().Token(account, accounts.UseID, time.Hour)
		require.NoError(t, err)
		refused(app.WithToken(id))

		app.Advance(accounts.TokenLifetime + time.Second)
		refused(app.WithToken(token))
		org.Owner.Get(org.Path).Is(200).Has("name", "Org acme")
	})
}

// brokenTable fails every call while it holds an error.
type brokenTable struct {
	table.Table
	failure atomic.Pointer[error]
}

func (b *brokenTable) Read(ctx context.Context, keys []table.Key, queries ...table.Query) (table.Result, error) {
	if err := b.failure.Load(); err != nil {
		return table.Result{}, *err
	}
	return b.Table.Read(ctx, keys, queries...)
}

func TestAServerErrorShowsNoInternalText(t *testing.T) {
	t.Parallel()
	var broken brokenTable
	app := apitest.Start(t, apitest.WrapTable(func(inner table.Table) table.Table { broken.Table = inner; return &broken }))
	ann := app.Person("ann")

	broken.failure.Store(new(errors.New("disk 7 is on fire")))
	failed := ann.Get("/v1/orgs").Refused(500, "internal")
	assert.NotContains(t, string(failed.Body), "on fire")
	assert.Regexp(t, failed.Str("requestId")+".*disk 7 is on fire", app.Log(), "the log has the cause under the request's id")

	broken.failure.Store(new(fmt.Errorf("disk 7 is on fire: %w", table.ErrUnavailable)))
	busy := ann.Get("/v1/orgs").Refused(503, "busy")
	assert.NotContains(t, string(busy.Body), "on fire")
	assert.NotEmpty(t, busy.Header.Get("Retry-After"))
}
