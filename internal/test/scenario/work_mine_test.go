package scenario

import (
	"testing"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestMyWorkAcrossOrganizations(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	ann, bob := app.Person("ann"), app.Person("bob")
	acme, zeta := ann.Org("acme"), ann.Org("zeta")
	acme.Join(bob, "member")
	zeta.Join(bob, "admin")
	web, lab := acme.Project("WEB", Map{"mode": "open"}), zeta.Project("LAB")
	zeta.Project("OPS") // which Bob sees only as an admin
	lab.Join(bob, "contributor")

	bobs := func(project *apitest.Project, title string, due int) apitest.Thing {
		return project.Task(Map{"title": title, "assignees": List{bob}}, marchDays(0, due))
	}
	undated, late, early, done := bobs(web, "undated", 0), bobs(lab, "late", 20), bobs(web, "early", 5), bobs(web, "done", 10)
	web.Task(marchDays(0, 1))
	actOn(bob, done, "complete", "task.completed")

	app.Run("tasks come soonest due first", func(*testing.T) {
		bob.AllBy(2, "/v1/me/tasks").Has("#.title", List{"early", "done", "late", "undated"}).
			Has("#.org", List{acme.Slug, acme.Slug, zeta.Slug, acme.Slug}).Has("#.project", List{"WEB", "WEB", "LAB", "WEB"})
		bob.AllBy(2, "/v1/me/tasks?open=true").Has("#.title", List{"early", "late", "undated"})
		ann.Patch(early.Path, marchDays(0, 25)).Is(200, "task.updated")
		actOn(ann, done, "reopen", "task.reopened")
		bob.AllBy(2, "/v1/me/tasks?open=true").Has("#.title", List{"done", "late", "early", "undated"})
		ann.All("/v1/me/tasks").Has("", List{})
	})
	app.Run("reviews come oldest first, to the task's owner", func(*testing.T) {
		first, second, third := bob.Report(early), bob.Report(late), bob.Report(undated)
		bob.Patch(first.Path, Map{"content": "Edited."}).Is(200, "report.updated")
		ann.AllBy(2, "/v1/me/reviews").Has("#.id", List{first.ID, second.ID, third.ID}).
			Has("0.content", "Edited.").Has("#.taskTitle", List{"early", "late", "undated"})
		bob.All("/v1/me/reviews").Has("", List{})
		actOn(ann, first, "approve", "report.approved")
		ann.All("/v1/me/reviews").Has("#.id", List{second.ID, third.ID})
	})
	app.Run("projects are those with a role or an assignment", func(*testing.T) {
		counts := func(running, pending, ended int) {
			bob.Get("/v1/me/projects/summary").Is(200).Has("", Map{"running": running, "pending": pending, "ended": ended})
		}
		bob.AllBy(1, "/v1/me/projects").Has("#.key", List{"WEB", "LAB"}).Has("#.role", List{"guest", "manager"})
		counts(2, 0, 0)
		ann.Post(web.Path+"/pause", nil).Is(200, "project.paused")
		ann.Post(lab.Path+"/close", nil).Is(200, "project.closed")
		counts(0, 1, 1)
	})
	app.Run("what is deleted shows nowhere", func(*testing.T) {
		ann.Delete(web.Path+"?force=true").Is(204, "project.deleted")
		ann.Delete(zeta.Path).Is(204, "org.deleted")
		bob.All("/v1/me/tasks").Has("", List{})
		bob.All("/v1/me/projects").Has("", List{})
		ann.All("/v1/me/reviews").Has("", List{})
		ann.Post(zeta.Path+"/restore", nil).Is(200, "org.restored")
		bob.All("/v1/me/tasks").Has("#.title", List{"late"})
	})
}
