package scenario

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestAnOrganizationIsCreatedListedAndEdited(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	ann, bob := app.Person("ann"), app.Person("bob")
	for _, slug := range (List{"a", strings.Repeat("a", 51), "a_b", "a.b", "a b", "äb", "a#b", nil}) {
		ann.Post("/v1/orgs", Map{"name": "Acme", "slug": slug}).Invalid("body.slug")
	}
	org := ann.Org("acme")
	ann.Get(org.Path).Is(200).Has("role", "owner").Has("projectCreation", "members").Has("version", 1)
	bob.Post("/v1/orgs", Map{"name": "Mine", "slug": strings.ToUpper(org.Slug)}).Refused(409, "slug_taken")
	bob.All("/v1/orgs").Has("", List{})

	org.Join(bob, "member")
	own := bob.Org("bobs")
	bob.All("/v1/orgs").Has("#.slug", List{org.Slug, own.Slug}).Has("#.role", List{"member", "owner"})

	org.ProjectOf(bob, "ONE")
	ann.Patch(org.Path, Map{"slug": "new"}).Invalid("body.slug")
	ann.Patch(org.Path, Map{"projectCreation": "nobody"}).Invalid("body.projectCreation")
	ann.Patch(org.Path, Map{"name": "Acme Ltd", "projectCreation": "admins"}).Is(200, "org.updated").Has("name", "Acme Ltd")
	bob.Post(org.Path+"/projects", Map{"key": "TWO", "name": "Two"}).Refused(403, "forbidden")
	org.Project("TWO")
}

func TestOneSlugGoesToOneOfThoseWhoAskAtOnce(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	people := []*apitest.Person{app.Person("ann"), app.Person("bob")}
	answers := app.AtOnce(4, func(i int) *apitest.Response {
		return people[i%2].Post("/v1/orgs", Map{"name": "Acme", "slug": app.Name("acme")})
	})
	assert.Equal(t, map[string]int{"201": 1, "409 slug_taken": 3}, apitest.Outcomes(answers))
	app.Wrote("org.created")
	assert.Equal(t, 1, people[0].All("/v1/orgs").Int("#")+people[1].All("/v1/orgs").Int("#"))
}

func TestADeletedOrganizationIsGoneUntilRestored(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	ann, admin := org.Owner, org.Add("admin", "admin")
	task := org.Project("WEB").Task()
	link, _ := inviteLink(org, ann, app.Email("new"), "member")
	ann.Post(org.Path+"/restore", nil).Refused(409, "invalid_transition")

	ann.Delete(org.Path).Is(204, "org.deleted")
	for _, who := range []*apitest.Person{ann, admin} {
		for _, path := range []string{org.Path, org.Path + "/members", task.Path} {
			who.Get(path).Refused(404, "not_found")
		}
		who.Delete(org.Path).Refused(404, "not_found")
		who.All("/v1/orgs").Has("", List{})
	}
	linkIsGone(app, link)
	ann.Post("/v1/orgs", Map{"name": "Again", "slug": org.Slug}).Refused(409, "slug_taken")
	ann.All("/v1/orgs?deleted=true").Has("#.slug", List{org.Slug}).Has("0.allowedActions", List{"restore"})
	admin.All("/v1/orgs?deleted=true").Has("", List{})
	admin.Post(org.Path+"/restore", nil).Refused(404, "not_found")

	ann.Post(org.Path+"/restore", nil).Is(200, "org.restored")
	admin.Get(task.Path).Is(200)
	app.Anyone().Get(link).Is(200)
	ann.All("/v1/orgs?deleted=true").Has("", List{})

	app.Run("for 30 days", func(*testing.T) {
		ann.Delete(org.Path).Is(204, "org.deleted")
		app.Advance(30*apitest.Day - time.Hour)
		ann.All("/v1/orgs?deleted=true").Has("#", 1)
		app.Advance(time.Hour + time.Second)
		ann.All("/v1/orgs?deleted=true").Has("", List{})
		ann.Post(org.Path+"/restore", nil).Refused(404, "not_found")
		app.RunJobs()
		ann.Post("/v1/orgs", Map{"name": "Again", "slug": org.Slug}).Refused(409, "slug_taken")
	})
}

func TestMembersAreFoundByTheStartOfAName(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	ann, web, members := org.Owner, org.Project("WEB"), org.Path+"/members"
	bob, zoe := web.Add("bob", "viewer"), app.Person("zoe")
	zoe.Patch("/v1/me", Map{"fullName": "Zoë van Émile"}).Is(200, "user.updated")
	org.Join(zoe, "readonly")
	link, _ := inviteLink(org, ann, app.Email("mail-only"), "member")
	app.Anyone().Post(link+"/accept", Map{"username": app.Name("bobby"), "password": apitest.Password}).Is(200, "invite.accepted")
	bobby := app.Name("bobby")
	web.Task(Map{"assignees": List{bobby}})

	row := bob.All(members).Has("#.user.username", List{ann, bob, bobby, zoe}).At("3").
		Has("fullName", "Zoë van Émile").Has("email", zoe.Email).Has("role", "readonly")
	assert.NotEmpty(t, row.Str("joinedAt"))

	for q, want := range map[string]List{
		app.Name("BOB"): {bob, bobby}, app.Name("mail-"): {bobby}, "zoë": {zoe}, " E\u0301MI": {zoe},
		"bob": {bob, bobby}, "emile zoe": {zoe}, "only": {bobby}, "mile": {}, "example.com": {}, "%": {}, " ": {ann, bob, bobby, zoe},
	} {
		bob.AllBy(1, apitest.Query(members, "q", q)).Has("#.user.username", want)
	}
	// A guest is no member of the project, and neither is someone who was removed.
	ann.AllBy(1, members+"?notInProject=web").Has("#.user.username", List{bobby, zoe})
	ann.Delete(web.Path+"/members/"+bob.Username).Is(204, "project.member_removed")
	ann.All(members+"?notInProject=WEB&q="+app.Name("b")).Has("#.user.username", List{bob, bobby})
	// The filter would show who is in a project to someone who may not see that.
	bob.Get(members+"?notInProject=WEB").Refused(403, "forbidden")
}
