package scenario

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestMovingAlongTheBoard(t *testing.T) {
	t.Parallel()
	c := startWorkCrew(t)
	app, lee, bob := c.app, c.lee, c.bob
	c.ann.Put(c.Path+"/workflow", Map{"columns": List{
		Map{"id": "pending", "name": "To do", "status": "pending"},
		Map{"id": "in_progress", "name": "Doing", "status": "in_progress"},
		Map{"id": "blocked", "name": "Blocked", "status": "in_progress"},
		Map{"id": "under_review", "name": "Review", "status": "under_review"},
		Map{"id": "legal", "name": "Legal", "status": "under_review"},
		Map{"id": "done", "name": "Done", "status": "done"},
		Map{"id": "shipped", "name": "Shipped", "status": "done"},
	}}).Is(200, "project.workflow_updated")
	task := c.assigned(bob)
	status := task.Path + "/status"

	app.Run("by status or column", func(*testing.T) {
		bob.Patch(c.assigned().Path+"/status", Map{"status": "in_progress"}).Refused(403, "forbidden")
		bob.Patch(status, Map{"status": "in_progress"}).Is(200, "task.status_changed").Has("columnId", "in_progress")
		lee.Patch(status, Map{"status": "pending"}).Is(200, "task.status_changed").Has("columnId", "pending")
		bob.Patch(status, Map{"columnId": "blocked"}).Is(200, "task.status_changed").Has("status", "in_progress")
		bob.Patch(status, Map{"status": "in_progress"}).Is(200).Has("columnId", "blocked")
		bob.Patch(status, Map{}).Is(200).Has("columnId", "blocked")
		bob.Patch(status, Map{"columnId": "nowhere"}).Invalid("body.columnId")
		bob.Patch(status, Map{"columnId": "blocked", "status": "pending"}).Invalid("body.status")
		lee.Get(c.Path+"/board?columnId=blocked").Is(200).Has("columns.#.items.#.number", List{List{task.Number}})
	})
	app.Run("only reports lead into and out of review", func(t *testing.T) {
		lee.Patch(status, Map{"status": "under_review"}).Refused(409, "invalid_transition")
		lee.Patch(status, Map{"columnId": "legal"}).Refused(409, "invalid_transition")
		lee.Patch(status, Map{"status": "done"}).Refused(409, "reports_missing")
		report := bob.Report(task)
		for _, to := range []string{"pending", "in_progress", "done"} {
			lee.Patch(status, Map{"status": to}).Refused(409, "invalid_transition")
		}
		assert.Contains(t, lee.Get(task.Path).Is(200).Has("columnId", "under_review").Strs("allowedActions"), "status")
		lee.Patch(status, Map{"columnId": "legal"}).Is(200, "task.status_changed").Has("status", "under_review")
		actOn(lee, report, "approve", "report.approved")
		lee.Get(task.Path).Is(200).Has("status", "in_progress").Has("columnId", "in_progress")
	})
	app.Run("to done is completing, and from done is reopening", func(t *testing.T) {
		bob.Patch(status, Map{"status": "done"}).Refused(403, "forbidden")
		done := lee.Patch(status, Map{"columnId": "shipped"}).Is(200, "task.completed").Has("status", "done").Has("columnId", "shipped")
		assert.NotEmpty(t, done.Str("completedAt"))
		bob.Patch(status, Map{"status": "in_progress"}).Refused(403, "forbidden")
		lee.Patch(status, Map{"status": "under_review"}).Refused(409, "invalid_transition")
		lee.Patch(status, Map{"status": "pending"}).Is(200, "task.reopened").Has("status", "pending").Has("completedAt", nil)
		lee.Post(task.Path+"/complete", nil).Refused(409, "reports_missing")
	})
}

func TestWhoCreatesAndRunsTasks(t *testing.T) {
	t.Parallel()
	c := startWorkCrew(t)
	app, ann, lee, bob := c.app, c.ann, c.lee, c.bob
	edit := Map{"points": 5}

	app.Run("in reviewed mode, leads run their own tasks and what is under them", func(*testing.T) {
		bob.Post(c.Path+"/tasks", Map{"title": "Mine"}).Refused(403, "forbidden")
		lee.Patch(c.Task().Path, edit).Refused(403, "forbidden")
		task := c.assigned(bob)
		bob.Patch(task.Path, edit).Refused(403, "forbidden")
		bob.Post(task.Path+"/complete", nil).Refused(403, "forbidden")

		subtask := moveDown(ann, task, "Part", bob)
		lee.Patch(subtask.Path, edit).Is(200, "task.updated").Has("owner", personJSON(ann))
		actOn(lee, bob.Report(subtask), "approve", "report.approved")

		ann.Patch(c.Path+"/members/"+lee.ID, Map{"role": "contributor"}).Is(200, "project.member_updated")
		lee.Get(task.Path).Is(200).Has("owner", personJSON(lee)).Has("allowedActions", List{"comment", "attach"})
		lee.Post(subtask.Path+"/complete", nil).Refused(403, "forbidden")
		ann.Patch(c.Path+"/members/"+lee.ID, Map{"role": "lead"}).Is(200, "project.member_updated")
		actOn(lee, subtask, "complete", "task.completed")
	})

	open := c.in("APP", Map{"mode": "open"})
	app.Run("in open mode, assignees edit and complete without a report", func(*testing.T) {
		task := open.assigned(bob)
		bob.Get(task.Path).Is(200).HasAll("allowedActions", "update", "status", "reorder", "complete", "createReport", "comment", "attach")
		bob.Patch(task.Path, edit).Is(200, "task.updated")
		report := bob.Report(task)
		bob.Post(task.Path+"/complete", nil).Refused(409, "report_pending")
		lee.Post(report.Path+"/reject", Map{"reason": "No need."}).Is(200, "report.rejected")
		actOn(bob, task, "complete", "task.completed")
		bob.Post(task.Path+"/reopen", nil).Refused(403, "forbidden")
	})
	app.Run("contributors own tasks only while the mode is open", func(*testing.T) {
		task := open.TaskOf(bob, Map{"assignees": List{lee}})
		subtaskOf(bob, task, "Part")
		report := lee.Report(task)
		bob.All("/v1/me/reviews").Has("#.id", List{report.ID})

		ann.Patch(open.Path, Map{"mode": "reviewed"}).Is(200, "project.updated")
		bob.Get(task.Path).Is(200).Has("allowedActions", List{"comment", "attach"})
		bob.Get(report.Path).Refused(403, "forbidden")
		bob.All("/v1/me/reviews").Has("", List{})
	})
}

func TestAProjectThatHasNotStartedTakesNoWork(t *testing.T) {
	t.Parallel()
	web := apitest.Start(t).Org("acme").Project("WEB", Map{"status": "planned"})
	web.Owner.Post(web.Path+"/phases", Map{"name": "Early"}).Refused(409, "project_not_running")
	web.Owner.Post(web.Path+"/tasks", Map{"title": "Early"}).Refused(409, "project_not_running")
	web.Owner.Post(web.Path+"/start", nil).Is(200, "project.started")
	web.Task().Has("number", 1)
}
