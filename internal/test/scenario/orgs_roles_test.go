package scenario

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/platform/bus"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func setOrgRole(org *apitest.Org, by, whom *apitest.Person, role string) *apitest.Response {
	return by.Patch(org.Path+"/members/"+whom.Username, Map{"role": role})
}

func removeFromOrg(org *apitest.Org, by, whom *apitest.Person) *apitest.Response {
	return by.Delete(org.Path + "/members/" + whom.Username)
}

func TestNobodyGrantsChangesOrRemovesARoleAboveTheirOwn(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	owner, second, admin, bob := org.Owner, org.Add("second", "owner"), org.Add("admin", "admin"), org.Add("bob", "member")

	admin.Post(org.Path+"/invites", Map{"email": app.Email("new"), "role": "owner"}).Refused(403, "forbidden")
	setOrgRole(org, admin, bob, "owner").Refused(403, "forbidden")
	setOrgRole(org, admin, admin, "owner").Refused(403, "forbidden")
	setOrgRole(org, admin, second, "member").Refused(403, "forbidden")
	removeFromOrg(org, admin, second).Refused(403, "forbidden")
	setOrgRole(org, bob, bob, "admin").Refused(403, "forbidden")
	setOrgRole(org, owner, bob, "manager").Invalid("body.role")
	setOrgRole(org, owner, app.Person("outsider"), "member").Refused(404, "not_found")

	setOrgRole(org, admin, bob, "member").Is(200)
	setOrgRole(org, admin, bob, "admin").Is(200, "member.updated").Has("role", "admin").
		Event().Has("data.changes", List{Map{"field": "role", "from": "member", "to": "admin"}})
	setOrgRole(org, bob, admin, "readonly").Is(200, "member.updated")
	admin.Patch(org.Path, Map{"name": "New"}).Refused(403, "forbidden")
	removeFromOrg(org, admin, admin).Is(204, "member.removed")
	admin.Get(org.Path).Refused(404, "not_found")
	setOrgRole(org, second, owner, "member").Is(200, "member.updated")
	owner.Delete(org.Path).Refused(403, "forbidden")
}

func TestThereIsAlwaysAnOwner(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	ann, bob := org.Owner, org.Add("bob", "admin")
	removeFromOrg(org, ann, ann).Refused(409, "last_owner")
	setOrgRole(org, ann, ann, "admin").Refused(409, "last_owner")

	setOrgRole(org, ann, bob, "owner").Is(200, "member.updated")
	owners := []*apitest.Person{ann, bob}
	answers := app.AtOnce(2, func(i int) *apitest.Response { return removeFromOrg(org, owners[i], owners[i]) })
	assert.Equal(t, map[string]int{"204": 1, "409 last_owner": 1}, apitest.Outcomes(answers))
	app.Wrote("member.removed")
}

func TestLeavingEndsEveryRightAndJoiningAgainRevivesNone(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	ann, web := org.Owner, org.Project("WEB")
	bob := web.Add("bob", "lead")
	own := org.ProjectOf(bob, "BOB")
	task := web.TaskOf(bob, Map{"assignees": List{bob}})
	report := bob.Report(task)
	led := bob.Create(org.Path+"/groups", Map{"name": "Bob's", "members": List{bob, ann}}, "group.created")

	removeFromOrg(org, bob, bob).Is(204, "member.removed")
	for _, path := range []string{org.Path, own.Path, task.Path, report.Path, led.Path} {
		bob.Get(path).Refused(404, "not_found")
	}
	app.WorkersWrote("project.transferred", "task.unassigned", "report.withdrawn", "group.member_removed", "group.updated")
	ann.Get(own.Path).Is(200).Has("owner.username", ann)
	ann.Get(report.Path).Is(200).Has("status", "withdrawn")
	ann.Get(led.Path).Is(200).Has("members.#.username", List{ann})

	org.Join(bob, "member")
	nothingRevived(bob, org, own.Path, task.Path, led.Path)
	ann.All(web.Path+"/members").Has("#.user.username", List{ann})
	ann.Post(task.Path+"/assignees", Map{"users": List{bob}}).Is(422)
}

func nothingRevived(who *apitest.Person, org *apitest.Org, paths ...string) {
	for _, path := range paths {
		who.Get(path).Refused(403, "forbidden")
	}
	for _, list := range []string{"/v1/me/projects", "/v1/me/tasks", "/v1/me/reviews", org.Path + "/groups"} {
		who.All(list).Has("", List{})
	}
}

// heldBus takes no event, so no worker ever runs.
type heldBus struct{}

func (heldBus) Publish(_ context.Context, events []domain.Event) []error {
	return slices.Repeat([]error{errors.New("held")}, len(events))
}

func TestAccessEndsWithoutWaitingForTheWorkers(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t, apitest.WrapBus(func(bus.Publisher) bus.Publisher { return heldBus{} }))
	org := app.Org("acme")
	ann, bob := org.Owner, org.Add("bob", "member")
	own := org.ProjectOf(bob, "BOB")
	task := own.Task(Map{"assignees": List{bob}})
	bob.Report(task)
	group := bob.Create(org.Path+"/groups", Map{"name": "Bob's", "members": List{bob}}, "group.created")

	removeFromOrg(org, ann, bob).Is(204, "member.removed")
	bob.Get(task.Path).Refused(404, "not_found")
	org.Join(bob, "member")
	nothingRevived(bob, org, own.Path, task.Path, group.Path)
	ann.All(own.Path+"/members").Has("", List{})
	ann.All(group.Path+"/assignable").Has("", List{})

	app.Restart(func(o *local.Options) { o.WrapBus = nil })
	app.WorkersWrote("project.transferred", "task.unassigned", "report.withdrawn", "group.member_removed", "group.updated")
	nothingRevived(bob, org, own.Path, task.Path, group.Path)
}
