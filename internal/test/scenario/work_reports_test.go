package scenario

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestTheReviewFlow(t *testing.T) {
	t.Parallel()
	c := startWorkCrew(t)
	app, ann, lee, bob, cat := c.app, c.ann, c.lee, c.bob, c.Add("cat", "contributor")
	another := Map{"title": "Another", "content": "More."}
	hasStatus := func(task apitest.Thing, status string) {
		t.Helper()
		lee.Get(task.Path).Is(200).Has("status", status).Has("columnId", status)
	}

	app.Run("rejected, approved, completed, reopened", func(t *testing.T) {
		task := c.assigned(bob, cat)
		lee.Post(task.Path+"/complete", nil).Refused(409, "reports_missing")
		ann.Post(task.Path+"/reports", another).Refused(403, "forbidden")
		bob.Post(task.Path+"/reports", Map{"title": "Empty", "content": " "}).Invalid("body.content")

		first := bob.Report(task, Map{"title": " Draft ", "content": " See the link.\n"})
		first.Has("title", "Draft").Has("content", " See the link.\n").Has("author", personJSON(bob)).Has("status", "pending").
			Has("reviewer", nil).Has("reviewedAt", nil).Has("rejectReason", nil)
		hasStatus(task, "under_review")
		bob.Post(task.Path+"/reports", another).Refused(409, "report_pending")
		lee.Post(task.Path+"/complete", nil).Refused(409, "report_pending")

		cats := cat.Report(task)
		lee.Post(first.Path+"/reject", Map{}).Invalid("body.reason")
		lee.Post(first.Path+"/reject", Map{"reason": " "}).Invalid("body.reason")
		lee.Post(first.Path+"/reject", Map{"reason": "Too short."}).Is(200, "report.rejected")
		rejected := bob.Get(first.Path).Is(200).Has("status", "rejected").Has("rejectReason", "Too short.").Has("reviewer", personJSON(lee))
		assert.NotEmpty(t, rejected.Str("reviewedAt"))
		lee.Get(task.Path).Is(200).Has("status", "under_review").Has("version", 2)

		actOn(ann, cats, "approve", "report.approved").Has("status", "approved").Has("reviewer", personJSON(ann)).Has("rejectReason", nil)
		hasStatus(task, "in_progress")
		cat.Post(task.Path+"/reports", another).Refused(409, "already_approved")
		lee.Post(task.Path+"/complete", nil).Refused(409, "reports_missing")
		for author, report := range map[*apitest.Person]apitest.Thing{bob: first, cat: cats} {
			lee.Post(report.Path+"/approve", nil).Refused(409, "already_reviewed")
			lee.Post(report.Path+"/reject", Map{"reason": "Again."}).Refused(409, "already_reviewed")
			author.Patch(report.Path, another).Refused(409, "already_reviewed")
			author.Delete(report.Path).Refused(409, "already_reviewed")
		}

		actOn(lee, bob.Report(task), "approve", "report.approved")
		actOn(lee, task, "complete", "task.completed").Has("status", "done")
		actOn(lee, task, "reopen", "task.reopened").Has("status", "in_progress").Has("completedAt", nil)
		actOn(lee, bob.Report(task), "approve", "report.approved")
		lee.Post(task.Path+"/complete", nil).Refused(409, "reports_missing")
		lee.Delete(task.Path+"/assignees/"+cat.ID).Is(204, "task.unassigned")
		actOn(lee, task, "complete", "task.completed")
		lee.All(c.Path+"/reports?status=rejected").Has("#.id", List{first.ID})
	})
	app.Run("nobody reviews text that they did not read", func(*testing.T) {
		report := bob.Report(c.assigned(bob))
		read := lee.Get(report.Path).Is(200).ETag()
		bob.Patch(report.Path, Map{}).Is(200).Has("version", 1)
		bob.Patch(report.Path, Map{"content": nil}).Invalid("body.content")
		lee.Patch(report.Path, Map{"content": "Mine now."}).Refused(403, "forbidden")
		edited := bob.Patch(report.Path, Map{"content": "Not quite."}).Is(200, "report.updated").Has("title", "My report")

		lee.With("If-Match", read).Post(report.Path+"/approve", nil).Refused(412, "version_mismatch")
		lee.With("If-Match", read).Post(report.Path+"/reject", Map{"reason": "No."}).Refused(412, "version_mismatch")
		lee.With("If-Match", edited.ETag()).Post(report.Path+"/approve", nil).Is(200, "report.approved").Has("content", "Not quite.")
	})
	app.Run("a report freezes its task until it is deleted", func(*testing.T) {
		task := c.assigned(bob)
		report := bob.Report(task)
		for field, value := range (Map{
			"title": "New", "description": "New", "reportFormat": "New", "points": 9,
			"startDate": "2020-01-01",
		}) {
			lee.Patch(task.Path, Map{field: value, "priority": "low"}).Refused(409, "has_reports")
		}
		lee.Patch(task.Path, Map{"title": task.Str("title"), "priority": "high", "labels": List{"late"}, "dueDate": "2097-03-12"}).Is(200, "task.updated")
		ann.Delete(task.Path).Refused(409, "has_reports")

		ann.Delete(report.Path).Refused(403, "forbidden")
		bob.Delete(report.Path).Is(204, "report.deleted")
		lee.Get(report.Path).Refused(404, "not_found")
		hasStatus(task, "in_progress")
		lee.Patch(task.Path, Map{"points": 9}).Is(200, "task.updated")
		lee.Delete(task.Path).Is(204, "task.deleted")
	})
	app.Run("an owner owes no report, and never reviews their own", func(*testing.T) {
		actOn(lee, c.assigned(lee), "complete", "task.completed")
		task := c.assigned(lee, ann, bob)
		for _, author := range []*apitest.Person{lee, ann, bob} {
			report := author.Report(task)
			author.Post(report.Path+"/approve", nil).Refused(403, "own_report")
			author.Post(report.Path+"/reject", Map{"reason": "No."}).Refused(403, "own_report")
		}
	})
	app.Run("a fellow assignee sees neither the report nor its comments", func(*testing.T) {
		task := c.assigned(bob, cat)
		report := bob.Report(task)
		cat.Get(report.Path).Refused(403, "forbidden")
		cat.Get(report.Path+"/comments").Refused(403, "forbidden")
		cat.Post(report.Path+"/comments", Map{"content": "Hello"}).Refused(403, "forbidden")
		cat.Post(report.Path+"/approve", nil).Refused(403, "forbidden")
		cat.All(task.Path+"/reports").Has("", List{})
		lee.Get(c.assigned().Path+"/reports/"+report.ID).Refused(404, "not_found")
	})
}
