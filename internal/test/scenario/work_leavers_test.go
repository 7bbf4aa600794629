package scenario

import (
	"testing"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// ousting is a way to lose the right to be assigned, and the way to get it back.
type ousting struct {
	name, role    string // no role for a guest
	oust, restore func(c workCrew, p *apitest.Person)
}

func oustings() []ousting {
	remove := func(c workCrew, p *apitest.Person) {
		c.ann.Delete(c.Path+"/members/"+p.ID).Is(204, "project.member_removed")
	}
	add := func(c workCrew, p *apitest.Person) { c.Join(p, "contributor") }
	inProject := func(role string) func(workCrew, *apitest.Person) {
		return func(c workCrew, p *apitest.Person) {
			c.ann.Patch(c.Path+"/members/"+p.ID, Map{"role": role}).Is(200, "project.member_updated")
		}
	}
	inOrg := func(role string) func(workCrew, *apitest.Person) {
		return func(c workCrew, p *apitest.Person) {
			c.ann.Patch(c.Org.Path+"/members/"+p.ID, Map{"role": role}).Is(200, "member.updated")
		}
	}
	onPlatform := func(role string) func(workCrew, *apitest.Person) {
		return func(c workCrew, p *apitest.Person) { c.app.SetPlatformRole(p, role) }
	}
	leave := func(c workCrew, p *apitest.Person) { p.Delete(c.Org.Path+"/members/"+p.ID).Is(204, "member.removed") }
	rejoin := func(c workCrew, p *apitest.Person) { add(c, c.Org.Join(p, "member")) }
	return []ousting{
		{"removed-guest", "", remove, add},
		{"viewer", "contributor", inProject("viewer"), inProject("contributor")},
		{"removed", "contributor", remove, add},
		{"readonly", "contributor", inOrg("readonly"), inOrg("member")},
		{"readonly-guest", "", inOrg("readonly"), inOrg("member")},
		{"platform-readonly", "contributor", onPlatform("readonly"), onPlatform("user")},
		{"leaver", "contributor", leave, rejoin},
	}
}

func (o ousting) person(c workCrew) *apitest.Person {
	p := c.Org.Add(o.name, "member")
	if o.role != "" {
		c.Join(p, o.role)
	}
	return p
}

func TestLosingARoleEndsOpenAssignmentsAndKeepsEarnedPoints(t *testing.T) {
	t.Parallel()
	c := startWorkCrew(t)
	ann, lee, bob := c.ann, c.lee, c.bob
	for _, o := range apitest.Bulk(oustings(), oustings()[:1]) {
		c.app.Run(o.name, func(*testing.T) {
			p := o.person(c)
			done, open := c.TaskOf(lee, Map{"assignees": List{p}, "points": 7}), c.assigned(p, bob)
			actOn(lee, p.Report(done), "approve", "report.approved")
			actOn(lee, done, "complete", "task.completed")
			report := p.Report(open)
			actOn(lee, open, "lock", "task.locked")
			ann.Post(c.Path+"/pause", nil).Is(200, "project.paused")

			o.oust(c, p)
			p.All("/v1/me/tasks?open=true").Has("", List{})
			c.app.WorkersWrote("task.unassigned", "report.withdrawn")
			lee.Get(open.Path).Is(200).Has("assignees", List{personJSON(bob)}).Has("status", "in_progress").Has("locked", true)
			lee.Get(report.Path).Is(200).Has("status", "withdrawn")
			lee.All("/v1/me/reviews").Has("", List{})
			lee.Get(done.Path).Is(200).Has("assignees", List{personJSON(p)})
			lee.All(c.Path+"/statistics").Has(`#(user.id=="`+p.ID+`").totalPoints`, 7)

			ann.Post(c.Path+"/resume", nil).Is(200, "project.resumed")
			actOn(lee, open, "unlock", "task.unlocked")
			lee.Post(open.Path+"/assignees", Map{"users": List{p.ID}}).Invalid("body.users")

			// Coming back revives nothing, not even on a task that was done meanwhile.
			o.restore(c, p)
			actOn(lee, done, "reopen", "task.reopened")
			c.app.WorkersWrote("task.unassigned")
			p.All("/v1/me/tasks").Has("", List{})
			lee.Post(open.Path+"/assignees", Map{"users": List{p}}).Is(200, "task.assigned")
			p.Delete(p.Report(open).Path).Is(204, "report.deleted")
		})
	}
}

func TestARemovedOwnerLosesTheirTasks(t *testing.T) {
	t.Parallel()
	c := startWorkCrew(t)
	lee, task := c.lee, c.assigned(c.bob)
	report, comment := c.bob.Report(task), lee.Comment(task, "Mine")
	c.ann.Delete(c.Path+"/members/"+lee.ID).Is(204, "project.member_removed")

	lee.Get(task.Path).Refused(403, "forbidden")
	lee.Post(report.Path+"/approve", nil).Refused(403, "forbidden")
	lee.Patch(comment.Path, Map{"content": "Still mine"}).Refused(403, "forbidden")
	lee.All("/v1/me/reviews").Has("", List{})
	lee.All("/v1/me/projects").Has("", List{})
	c.ann.All(task.Path+"/candidates").Has("#.user.username", List{c.ann})
	c.bob.Comment(task, "@"+lee.Username).Has("mentions", List{})
	actOn(c.ann, report, "approve", "report.approved")
}
