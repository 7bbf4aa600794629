package scenario

import (
	"testing"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestMyProjectsSpanOrganizations(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	acme := app.Org("acme")
	ann, other := acme.Owner, acme.Owner.Org("other")
	bob := other.Join(acme.Add("bob", "member"), "admin")
	bob.Get("/v1/me/projects/summary").Is(200).Has("", Map{"running": 0, "pending": 0, "ended": 0})

	acme.Project("NONE")
	acme.Project("GUEST").Task(Map{"assignees": List{bob}})
	acme.ProjectOf(bob, "PLAN", Map{"status": "planned"})
	paused, closed, gone := other.ProjectOf(bob, "PAUSE"), other.Project("SHUT"), other.ProjectOf(bob, "GONE")
	closed.Join(bob, "viewer")
	bob.Post(paused.Path+"/pause", nil).Is(200, "project.paused")
	ann.Post(closed.Path+"/close", nil).Is(200, "project.closed")
	bob.Delete(gone.Path).Is(204, "project.deleted")

	bob.AllBy(2, "/v1/me/projects").
		Has("#.key", List{"GUEST", "PLAN", "PAUSE", "SHUT"}).
		Has("#.org", List{acme.Slug, acme.Slug, other.Slug, other.Slug}).
		Has("#.role", List{"guest", "manager", "manager", "manager"})
	bob.Get("/v1/me/projects/summary").Is(200).Has("", Map{"running": 1, "pending": 2, "ended": 1})

	ann.Delete(acme.Path+"/projects/GUEST/tasks/1/assignees/"+bob.Username).Is(204, "task.unassigned")
	ann.Delete(other.Path).Is(204, "org.deleted")
	bob.All("/v1/me/projects").Has("#.key", List{"PLAN"})
	bob.Get("/v1/me/projects/summary").Is(200).Has("", Map{"running": 0, "pending": 1, "ended": 0})
}

func TestMyTasksComeSoonestDueFirst(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	acme := app.Org("acme")
	ann, web, shop := acme.Owner, acme.Project("WEB", Map{"mode": "open"}), acme.Owner.Org("other").Project("SHOP")
	bob := shop.Org.Join(web.Add("bob", "contributor"), "member")
	assign := func(in *apitest.Project, title string, due any) apitest.Thing {
		return in.Task(Map{"title": title, "dueDate": due, "assignees": List{bob, ann}})
	}
	assign(web, "No date", nil)
	late := assign(web, "Late", app.Date(30))
	assign(shop, "Soon", app.Date(10))
	done := assign(web, "Done", app.Date(20))
	web.Task(Map{"title": "Not mine"})
	bob.Post(done.Path+"/complete", nil).Is(200, "task.completed")

	app.Settle()
	bob.AllBy(1, "/v1/me/tasks").Has("#.title", List{"Soon", "Done", "Late", "No date"}).
		Has("0.org", shop.Org.Slug).Has("0.assignees.#.username", List{bob})
	ann.Patch(late.Path, Map{"dueDate": app.Date(5)}).Is(200, "task.updated")
	app.Settle()
	bob.AllBy(2, "/v1/me/tasks?open=true").Has("#.title", List{"Late", "Soon", "No date"})

	ann.Delete(web.Path+"/members/"+bob.Username).Is(204, "project.member_removed")
	bob.All("/v1/me/tasks").Has("#.title", List{"Soon"})
	ann.Delete(shop.Path+"?force=true").Is(204, "project.deleted")
	bob.All("/v1/me/tasks").Has("", List{})
}

func TestMyReviewsArePendingReportsOnTasksIOwn(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	web := app.Org("acme").Project("WEB")
	lea, bob := web.Add("lea", "lead"), web.Add("bob", "contributor")
	one, two := web.TaskOf(lea, Map{"assignees": List{bob}}), web.TaskOf(lea, Map{"assignees": List{bob}})
	older, newer := bob.Report(two), bob.Report(one)
	elsewhere := bob.Report(web.Task(Map{"assignees": List{bob}}))

	lea.AllBy(1, "/v1/me/reviews").Has("#.id", List{older.ID, newer.ID})
	web.Owner.All("/v1/me/reviews").Has("#.id", List{elsewhere.ID})
	bob.All("/v1/me/reviews").Has("", List{})

	lea.Post(older.Path+"/approve", nil).Is(200, "report.approved")
	lea.All("/v1/me/reviews").Has("#.id", List{newer.ID})
	web.Owner.Patch(web.Path+"/members/"+lea.Username, Map{"role": "contributor"}).Is(200, "project.member_updated")
	lea.All("/v1/me/reviews").Has("", List{})
}
