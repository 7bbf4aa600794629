package scenario

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestAGroupIsRunByItsCreatorAndTheAdmins(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	ann, bob, cat, dan := org.Owner, org.Add("bob", "member"), org.Add("cat", "member"), org.Add("dan", "member")
	groups, outsider := org.Path+"/groups", app.Person("outsider")

	refusal := bob.Post(groups, Map{"name": "Crew", "members": List{cat, outsider, app.Name("nobody")}}).
		Invalid("body.members").Says(outsider.Username).Says(app.Name("nobody"))
	assert.NotContains(t, string(refusal.Body), cat.Username)
	crew := bob.Create(groups, Map{"name": " Crew ", "members": List{cat, cat.ID, cat.Email}}, "group.created")
	crew.Has("name", "Crew").Has("active", true).Has("admin.username", bob).Has("members.#.username", List{cat})
	others := dan.Create(groups, Map{"name": "Others"}, "group.created")

	ann.All(groups).Has("#.id", List{crew.ID, others.ID})
	bob.AllBy(1, groups).Has("#.id", List{crew.ID})
	cat.All(groups).Has("#.id", List{crew.ID})
	cat.Get(crew.Path).Is(200)
	cat.Patch(crew.Path, Map{"name": "Mine"}).Refused(403, "forbidden")
	dan.Get(crew.Path).Refused(403, "forbidden")

	members := crew.Path + "/members"
	bob.Post(members, Map{"members": List{dan, outsider}}).Invalid("body.members")
	bob.Post(members, Map{"members": List{cat, dan}}).Is(200, "group.members_added").Has("members.#.username", List{cat, dan}).
		Event().Has("data.users.#.username", List{dan})
	bob.Post(members, Map{"members": List{dan}}).Is(200).Has("members.#", 2)
	dan.Get(crew.Path).Is(200)

	ann.Delete(members+"/"+dan.ID).Is(204, "group.member_removed")
	ann.Delete(members+"/"+dan.ID).Refused(404, "not_found")
	dan.Get(crew.Path).Refused(403, "forbidden")
	ann.Patch(crew.Path, Map{"name": "Night crew"}).Is(200, "group.updated").Has("name", "Night crew")
}

func TestOnlyAnActiveGroupIsAssigned(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	ann, web := org.Owner, org.Project("WEB")
	bob, reader := org.Add("bob", "member"), org.Add("reader", "readonly")
	crew := ann.Create(org.Path+"/groups", Map{"name": "Crew", "members": List{bob, reader}}, "group.created")
	task := web.Task()

	ann.Patch(crew.Path, Map{"active": false}).Is(200, "group.updated").Has("active", false)
	ann.Get(crew.Path+"/assignable").Refused(409, "group_inactive")
	ann.Post(web.Path+"/tasks", Map{"title": "Launch", "groupId": crew.ID}).Refused(409, "group_inactive")
	ann.Post(task.Path+"/assignees", Map{"groupId": crew.ID}).Refused(409, "group_inactive")

	ann.Patch(crew.Path, Map{"active": true}).Is(200, "group.updated")
	ann.AllBy(1, crew.Path+"/assignable").Has("#.user.username", List{bob})
	ann.Post(task.Path+"/assignees", Map{"groupId": crew.ID}).Is(200, "task.assigned").Has("assignees.#.username", List{bob})
}

func TestAGroupTakes25ACallAndHolds200(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	ann := org.Owner
	crew := ann.Create(org.Path+"/groups", Map{"name": "Crew"}, "group.created")
	names := make([]string, 201)
	for i := range names {
		names[i] = app.Name(fmt.Sprint("person", i))
	}
	ann.Post(org.Path+"/groups", Map{"name": "Crowd", "members": names[:26]}).Invalid("body.members").Says("25")
	ann.Post(crew.Path+"/members", Map{"members": names[:26]}).Invalid("body.members").Says("25")
	ann.Post(crew.Path+"/members", Map{"members": slices.Repeat(List{ann}, 26)}).Is(200, "group.members_added")
	if apitest.LeftOut(t) {
		return // the rest takes 200 people
	}

	for i := range 200 {
		org.Add(fmt.Sprint("person", i), "member")
	}
	for some := range slices.Chunk(names[:199], 25) {
		ann.Post(crew.Path+"/members", Map{"members": some}).Is(200, "group.members_added")
	}
	ann.Post(crew.Path+"/members", Map{"members": names[198:200]}).Refused(409, "limit_reached").Says("200")
	ann.Post(crew.Path+"/members", Map{"members": names[:25]}).Is(200).Has("members.#", 200)
	ann.AllBy(70, crew.Path+"/assignable").Has("#", 200)
}
