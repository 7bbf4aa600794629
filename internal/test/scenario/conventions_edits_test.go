package scenario

import (
	"fmt"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestPatchChangesOnlyWhatItNames(t *testing.T) {
	t.Parallel()
	web := apitest.Start(t).Org("acme").Project("WEB", Map{"description": "Old", "dueDate": "2040-03-12"})
	ann := web.Owner
	before := ann.Get(web.Path).Is(200)

	for _, same := range []any{Map{}, nil, Map{"name": " Project WEB ", "dueDate": "2040-03-12", "startDate": nil}} {
		assert.JSONEq(t, before.Raw(), ann.Patch(web.Path, same).Is(200).Raw())
	}
	ann.Patch(web.Path, Map{"name": nil}).Invalid("body.name")
	ann.Patch(web.Path, Map{"name": "New", "colour": "red"}).Invalid("body.colour")

	cleared := ann.Patch(web.Path, Map{"dueDate": nil, "name": "New", "description": "Old"}).Is(200, "project.updated")
	cleared.Has("dueDate", nil).Has("name", "New").Has("description", "Old").Has("version", 2)
	cleared.Event().Has("actor.username", ann).Has("project", "WEB").HasAll("data.changes",
		Map{"field": "name", "from": "Project WEB", "to": "New"}, Map{"field": "dueDate", "from": "2040-03-12", "to": nil})
	assert.JSONEq(t, cleared.Raw(), ann.Get(web.Path).Is(200).Raw())
}

func TestPatchesOfDifferentFieldsAllSurvive(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	web := app.Org("acme").Project("WEB")
	edits := []Map{{"name": "New"}, {"description": "Why"}, {"mode": "open"}, {"timezone": "Asia/Tokyo"}}

	answers := app.AtOnce(len(edits), func(i int) *apitest.Response { return web.Owner.Patch(web.Path, edits[i]) })
	assert.Equal(t, map[string]int{"200": 4}, apitest.Outcomes(answers))
	app.Wrote(slices.Repeat([]string{"project.updated"}, 4)...)
	web.Owner.Get(web.Path).Is(200).
		Has("name", "New").Has("description", "Why").Has("mode", "open").Has("timezone", "Asia/Tokyo").Has("version", 5)
}

func TestAStaleIfMatchIsRefused(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	ann, web := org.Owner, org.Project("WEB")
	bob := web.Add("bob", "contributor")
	group := ann.Create(org.Path+"/groups", Map{"name": "Crew", "members": List{bob}}, "group.created")

	for _, edit := range []struct{ path, field, value, event string }{
		{"/v1/me", "fullName", "Ann", "user.updated"},
		{org.Path, "name", "New", "org.updated"},
		{org.Path + "/members/" + bob.Username, "role", "admin", "member.updated"},
		{group.Path, "name", "New", "group.updated"},
		{web.Path, "name", "New", "project.updated"},
		{web.Path + "/members/" + bob.Username, "role", "lead", "project.member_updated"},
	} {
		body := Map{edit.field: edit.value}
		read := ann.Patch(edit.path, Map{}).Is(200)
		assert.Equal(t, strconv.Quote(read.Str("version")), read.ETag())
		changed := ann.With("If-Match", read.ETag()).Patch(edit.path, body).Is(200, edit.event).Has("version", read.Int("version")+1)
		ann.With("If-Match", read.ETag()).Patch(edit.path, body).Refused(412, "version_mismatch")
		ann.With("If-Match", changed.ETag()).Patch(edit.path, body).Is(200)
		ann.With("If-Match", "*").Patch(edit.path, body).Is(200)
	}
	stale := ann.With("If-Match", `"1"`)
	stale.Post(web.Path+"/pause", nil).Refused(412, "version_mismatch")
	stale.Delete(web.Path+"?force=true").Refused(412, "version_mismatch")
	stale.Delete(org.Path).Refused(412, "version_mismatch")
}

func TestOfEditsToOneVersionOnlyOneLands(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	editor := org.Owner.With("If-Match", org.Owner.Get(org.Path).Is(200).ETag())
	answers := app.AtOnce(4, func(i int) *apitest.Response { return editor.Patch(org.Path, Map{"name": fmt.Sprint("Name ", i)}) })
	assert.Equal(t, map[string]int{"200": 1, "412 version_mismatch": 3}, apitest.Outcomes(answers))
	app.Wrote("org.updated")
}

func TestWorkInsideLeavesAnOrgsAndAProjectsVersion(t *testing.T) {
	t.Parallel()
	org := apitest.Start(t).Org("acme")
	web := org.Project("WEB")
	web.Join(org.Add("bob", "admin"), "lead")
	web.Phase()
	web.Task()
	org.Owner.Get(org.Path).Is(200).Has("version", 1)
	org.Owner.Get(web.Path).Is(200).Has("version", 1)
	org.Owner.Post(web.Path+"/pause", nil).Is(200, "project.paused").Has("version", 2)
}
