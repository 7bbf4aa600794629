package scenario

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func setProjectRole(project *apitest.Project, by, whom *apitest.Person, role string) *apitest.Response {
	return by.Patch(project.Path+"/members/"+whom.Username, Map{"role": role})
}

func removeFromProject(project *apitest.Project, by, whom *apitest.Person) *apitest.Response {
	return by.Delete(project.Path + "/members/" + whom.Username)
}

func TestManagersAddChangeAndRemoveProjectMembers(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	web := app.Org("acme").Project("WEB")
	ann, members := web.Owner, web.Path+"/members"
	bob, manager := web.Org.Add("bob", "member"), web.Add("manager", "manager")

	outside := manager.Post(members, Map{"user": app.Person("outsider")}).Invalid("body.user")
	manager.Post(members, Map{"user": app.Name("nobody")}).Invalid("body.user").
		Has("errors.0.message", strings.ReplaceAll(outside.Str("errors.0.message"), "outsider", "nobody"))
	manager.Post(members, Map{"user": bob, "role": "guest"}).Invalid("body.role")
	setProjectRole(web, manager, bob, "lead").Refused(404, "not_found")

	added := manager.Post(members, Map{"user": bob}).Is(201, "project.member_added").Has("role", "contributor")
	manager.Post(members, Map{"user": bob.Email, "role": "lead"}).Refused(409, "already_member")
	manager.Patch(added.Location(), Map{"role": "viewer"}).Is(200, "project.member_updated").Has("role", "viewer")
	setProjectRole(web, manager, bob, "viewer").Is(200)
	setProjectRole(web, bob, manager, "viewer").Refused(403, "forbidden")
	setProjectRole(web, bob, bob, "manager").Refused(403, "forbidden")
	bob.All(members).Has("#.user.username", List{ann, bob, manager}).Has("#.role", List{"manager", "viewer", "manager"})

	removeFromProject(web, bob, bob).Is(204, "project.member_removed")
	removeFromProject(web, manager, bob).Refused(404, "not_found")
	bob.Get(web.Path).Refused(403, "forbidden")
}

func TestAProjectsOwnerStaysUntilItIsTransferred(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	bob, cat := org.Add("bob", "member"), org.Add("cat", "member")
	web := org.ProjectOf(bob, "WEB")
	manager := web.Add("manager", "manager")
	transfer := func(by *apitest.Person, to any) *apitest.Response {
		return by.Post(web.Path+"/transfer", Map{"user": to})
	}

	for _, who := range []*apitest.Person{bob, manager, org.Owner} {
		setProjectRole(web, who, bob, "lead").Refused(409, "project_owner")
		removeFromProject(web, who, bob).Refused(409, "project_owner")
	}
	transfer(manager, manager).Refused(403, "forbidden")
	transfer(bob, app.Name("nobody")).Invalid("body.user")
	transfer(bob, org.Add("reader", "readonly")).Invalid("body.user")
	transfer(bob, bob).Is(200)

	transfer(bob, cat).Is(200, "project.transferred").Has("owner.username", cat).Has("role", "manager")
	transfer(bob, bob).Refused(403, "forbidden")
	removeFromProject(web, cat, bob).Is(204, "project.member_removed")
	transfer(org.Owner, manager).Is(200, "project.transferred")
	setProjectRole(web, manager, cat, "viewer").Is(200, "project.member_updated")
	app.WorkersWrote()
}

func TestOwnersAndAdminsManageEveryProject(t *testing.T) {
	t.Parallel()
	org := apitest.Start(t).Org("acme")
	web, shop := org.Project("WEB"), org.Project("SHOP")
	admin := web.Join(org.Add("admin", "admin"), "viewer")
	for _, project := range []*apitest.Project{web, shop} {
		admin.Patch(project.Path, Map{"mode": "open"}).Is(200, "project.updated").Has("role", "manager")
	}
	setOrgRole(org, org.Owner, admin, "member").Is(200, "member.updated")
	admin.Get(web.Path).Is(200).Has("role", "viewer")
	admin.Get(shop.Path).Refused(403, "forbidden")
}

func TestRemovalFromAProjectEndsEveryRightInIt(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	web := app.Org("acme").Project("WEB")
	ann, bob := web.Owner, web.Add("bob", "lead")
	owned, assigned := web.TaskOf(bob), web.Task(Map{"assignees": List{bob}})
	app.CatchUp()

	removeFromProject(web, ann, bob).Is(204, "project.member_removed")
	bob.Get(assigned.Path).Refused(403, "forbidden")
	bob.Patch(owned.Path, Map{"title": "Mine"}).Refused(403, "forbidden")
	ann.Post(owned.Path+"/assignees", Map{"users": List{bob}}).Is(422)
	app.WorkersWrote("task.unassigned")
	assert.Len(t, bob.NewMail(), 1, "he is told of the removal alone")
	bob.NewNotices().Has("#.kind", List{"membership"})

	ann.Comment(owned, "Where is @"+bob.Username+"?").Has("mentions", List{})
	ann.Comment(assigned, "Anyone?")
	assert.Empty(t, bob.NewMail())
	bob.NewNotices().Has("", List{})

	web.Join(bob, "contributor")
	bob.Get(assigned.Path).Is(200).Has("assignees", List{})
	ann.Post(assigned.Path+"/assignees", Map{"users": List{bob}}).Is(200, "task.assigned")
}

func TestLosingAPlaceEndsOpenWorkAndKeepsPoints(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	web := app.Org("acme").Project("WEB", Map{"mode": "open"})
	ann, org := web.Owner, web.Org
	removed, viewer, reader := web.Add("removed", "contributor"), web.Add("viewer", "contributor"), web.Add("reader", "contributor")
	guest := org.Add("guest", "member")
	all := []*apitest.Person{removed, viewer, reader, guest}

	done, open := web.Task(Map{"assignees": all, "points": 5}), web.Task(Map{"assignees": all})
	ann.Post(done.Path+"/complete", nil).Is(200, "task.completed")
	for _, who := range all {
		who.Report(open)
	}
	ann.Post(open.Path+"/lock", nil).Is(200, "task.locked")
	ann.Post(web.Path+"/close", nil).Is(200, "project.closed")

	setProjectRole(web, ann, viewer, "viewer").Is(200, "project.member_updated")
	setOrgRole(org, ann, reader, "readonly").Is(200, "member.updated")
	app.WorkersWrote("task.unassigned", "report.withdrawn", "task.unassigned", "report.withdrawn")
	ann.Post(web.Path+"/archive", nil).Is(200, "project.archived")
	removeFromProject(web, ann, removed).Is(204, "project.member_removed")
	removeFromProject(web, ann, guest).Is(204, "project.member_removed")
	guest.Get(done.Path).Refused(403, "forbidden")
	app.WorkersWrote("task.unassigned", "report.withdrawn", "task.unassigned", "report.withdrawn")

	ann.Get(open.Path).Is(200).Has("assignees", List{}).Has("status", "in_progress").Has("locked", true)
	ann.All(open.Path+"/reports").Has("#.status", slices.Repeat(List{"withdrawn"}, 4))
	ann.All(web.Path+"/statistics").Has("#.totalPoints", List{5, 5, 5, 5})
}

func TestAGuestSeesOnlyWhatHoldsTheirWork(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	web := app.Org("acme").Project("WEB")
	ann, guest := web.Owner, web.Org.Add("guest", "member")
	phase, other := web.Phase(), web.Phase()
	collection := web.Collection(phase)
	web.Collection(phase)
	parent, hidden := web.Task(Map{"collectionId": collection.ID, "assignees": List{ann}}), web.Task()
	guest.Get(web.Path).Refused(403, "forbidden")
	own := ann.Create(parent.Path+"/subtasks", Map{"title": "Part", "assignees": List{guest}}, "task.created")

	guest.Get(web.Path).Is(200).Has("role", "guest")
	guest.All(web.Path+"/tasks").Has("#.number", List{parent.Number, own.Number})
	guest.Get(parent.Path).Is(200).Has("assignees", List{})
	guest.All(web.Path+"/phases").Has("#.id", List{phase.ID})
	guest.All(phase.Path+"/collections").Has("#.id", List{collection.ID})
	guest.All(other.Path+"/collections").Has("", List{})
	guest.Get(hidden.Path).Refused(403, "forbidden")
	ann.All(web.Path+"/members").Has("#.user.username", List{ann})

	ann.Delete(own.Path+"/assignees/"+guest.Username).Is(204, "task.unassigned")
	guest.Get(web.Path).Refused(403, "forbidden")

	// A guest who is given a role keeps their work.
	ann.Post(own.Path+"/assignees", Map{"users": List{guest}}).Is(200, "task.assigned")
	web.Join(guest, "contributor")
	guest.Get(hidden.Path).Is(200)
	guest.Report(own)
}
