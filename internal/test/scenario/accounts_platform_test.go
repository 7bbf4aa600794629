package scenario

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestAPlatformAdminManagesMembersAndSeesNoWork(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org, root, bob := app.Org("acme"), app.PlatformAdmin("root"), app.Person("bob")
	web, members := org.Project("WEB"), org.Path+"/members"
	app.CatchUp()

	root.Get("/v1/me").Is(200).Has("platformRole", "admin")
	assert.Contains(t, root.AllBy(100, "/v1/admin/orgs").Strs("#.slug"), org.Slug)
	root.All("/v1/orgs").Has("", List{})
	root.Get(org.Path).Is(200).Has("role", nil)
	root.Get(web.Path).Refused(404, "not_found")

	for _, self := range []string{root.ID, root.Username, root.Email} {
		root.Post(members, Map{"user": self, "role": "member"}).Refused(403, "forbidden")
	}
	root.Post(members, Map{"user": app.Name("nobody"), "role": "member"}).Invalid("body.user")
	root.Post(members, Map{"user": bob.Email, "role": "owner"}).Is(201, "member.added").Has("role", "owner")
	root.Post(members, Map{"user": bob, "role": "member"}).Refused(409, "already_member")
	told := org.Owner.NewMail()
	require.Len(t, told, 1)
	assert.Contains(t, told[0].Text, bob.Username)
	root.All(members).HasAll("#.user.username", org.Owner, bob)

	root.Delete(members+"/"+bob.Username).Is(204, "member.removed")
	root.Delete(members+"/"+org.Owner.Username).Refused(409, "last_owner")

	org.Owner.Delete(org.Path).Is(204, "org.deleted")
	root.Get(org.Path).Refused(404, "not_found")
	assert.NotContains(t, root.AllBy(100, "/v1/admin/orgs").Strs("#.slug"), org.Slug)
}

func TestPlatformRolesHoldFromTheNextRequest(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	root, bob := app.PlatformAdmin("root"), app.Person("bob")
	grant := func(to, role string) *apitest.Response {
		return root.Patch("/v1/admin/users/"+to, Map{"platformRole": role})
	}

	bob.Get("/v1/admin/orgs").Refused(403, "forbidden")
	bob.Patch("/v1/admin/users/"+bob.Username, Map{"platformRole": "admin"}).Refused(403, "forbidden")
	grant(bob.Username, "admin").Is(200, "user.role_changed").Has("platformRole", "admin")
	grant(bob.ID, "admin").Is(200)
	bob.Get("/v1/admin/orgs").Is(200)
	grant(bob.ID, "user").Is(200, "user.role_changed")
	bob.Get("/v1/admin/orgs").Refused(403, "forbidden")

	grant(bob.ID, "owner").Invalid("body.platformRole")
	grant(app.Name("nobody"), "admin").Refused(404, "not_found")
	grant(root.ID, "user").Refused(403, "forbidden")
}

func TestPlatformReadonlyKeepsOnlyTheirProfileAndInbox(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	web := app.Org("acme").Project("WEB")
	bob := web.Add("bob", "manager")
	task := web.Task(Map{"assignees": List{bob}})
	report := bob.Report(task)
	app.SetPlatformRole(bob, "readonly")

	bob.Get(web.Path).Is(200).Has("allowedActions", List{})
	bob.Patch(web.Path, Map{"name": "New"}).Refused(403, "forbidden")
	bob.Post("/v1/orgs", Map{"name": "Mine", "slug": app.Name("mine")}).Refused(403, "forbidden")
	bob.Patch("/v1/me", Map{"fullName": "Bob"}).Is(200, "user.updated")
	bob.Post("/v1/me/notifications/read-all", nil).Is(200)

	app.WorkersWrote("task.unassigned", "report.withdrawn")
	web.Owner.Get(report.Path).Is(200).Has("status", "withdrawn")
	web.Owner.Post(task.Path+"/assignees", Map{"users": List{bob}}).Is(422)

	app.SetPlatformRole(bob, "user")
	bob.Patch(web.Path, Map{"name": "New"}).Is(200, "project.updated")
	bob.Get(task.Path).Is(200).Has("assignees", List{})
}
