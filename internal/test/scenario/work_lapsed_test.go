package scenario

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/platform/bus"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestATaskShowsALapsedAssignmentBeforeAnyWorkerHasRun(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t, apitest.WrapBus(func(bus.Publisher) bus.Publisher { return heldBus{} }))
	org := app.Org("acme")
	web, ann := org.Project("WEB"), org.Owner
	for name, loseAccess := range map[string]func(id string){
		"off-project": func(id string) { ann.Delete(web.Path+"/members/"+id).Is(204, "project.member_removed") },
		"removed":     func(id string) { ann.Delete(org.Path+"/members/"+id).Is(204, "member.removed") },
		"viewer": func(id string) {
			ann.Patch(web.Path+"/members/"+id, Map{"role": "viewer"}).Is(200, "project.member_updated")
		},
		"readonly": func(id string) { ann.Patch(org.Path+"/members/"+id, Map{"role": "readonly"}).Is(200, "member.updated") },
	} {
		app.Run(name, func(*testing.T) {
			bob := web.Add(name, "contributor")
			assigned := Map{"assignees": List{bob.ID}}
			reported, unreported := web.Task(assigned), web.Task(assigned)
			web.Task(assigned, Map{"labels": List{name}})
			report := bob.Report(reported)

			waiting := web.Task(assigned)
			bob.Report(waiting)

			loseAccess(bob.ID)
			app.Advance(2 * apitest.Day)

			ann.Post(report.Path+"/approve", nil).Refused(409, "already_reviewed")
			ann.Get(report.Path).Is(200).Has("status", "withdrawn")
			ann.Get(reported.Path).Is(200).Has("status", "in_progress").Has("assignees", List{})
			ann.Post(unreported.Path+"/complete", nil).Is(200, "task.completed").Has("assignees", List{})
			ann.Get(web.Path+"/tasks?label="+name).Is(200).Has("items.0.assignees", List{})
			assert.Contains(app.T(), ann.All(web.Path+"/tasks?status=in_progress").Strs("#.key"), waiting.Str("key"))
		})
	}
}

func TestAListEndsOnlyTheLapsedAssignmentsOnItsPage(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t, apitest.WrapBus(func(bus.Publisher) bus.Publisher { return heldBus{} }))
	web := app.Org("acme").Project("WEB")
	bob := web.Add("bob", "contributor")
	for range 5 {
		web.Task(Map{"assignees": List{bob}})
	}
	web.Owner.Delete(web.Path+"/members/"+bob.ID).Is(204, "project.member_removed")
	before := len(app.Events())

	page := web.Owner.Get(web.Path+"/tasks?limit=2&assignee="+bob.ID).Is(200).Has("items", List{})
	assert.NotEmpty(t, page.Str("nextCursor"))
	assert.Equal(t, []string{"task.unassigned", "task.unassigned"}, apitest.Types(app.Events()[before:]))
	web.Owner.AllBy(2, web.Path+"/tasks?assignee="+bob.ID).Has("", List{})
}

func TestSomeoneWhoLosesATaskWithTheirRoleIsTold(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	web := app.Org("acme").Project("WEB")
	bob := web.Add("bob", "contributor")
	web.Task(Map{"assignees": List{bob.ID}})

	web.Owner.Patch(web.Path+"/members/"+bob.ID, Map{"role": "viewer"}).Is(200, "project.member_updated")

	bob.WaitMail("you are no longer assigned to WEB-1")
	web.Owner.Get(web.Path + "/tasks?assignee=" + bob.Email).Invalid("query.assignee")
}
