package compat_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestStoredEvidenceIsServed(t *testing.T) {
	addition(2, "evidence").keep(t, func(s *story) {
		ann := s.ann
		s.bob = s.join("bob", "member")
		task := apitest.Thing{Path: s.create(ann, web+"/tasks", Map{"title": "Draw the logo", "assignees": []string{"bob"}})}
		s.Paths = append(s.Paths, ann.Attach(task, "brief.txt", "The brief").Path, task.Path+"/attachments")
		ann.Delete(ann.Attach(task, "wrong.txt", "Deleted, and its object still there").Path).Is(http.StatusNoContent)
		report := s.bob.Report(task, Map{"uploads": []string{s.bob.Upload(web, "логотип.svg", "<svg/>").ID}})
		ann.Post(report.Path+"/approve", Map{"complete": true}).Is(http.StatusOK)
		s.create(ann, web+"/tasks", Map{"title": "Print it"})
		s.Report = report.Path + "/attachments/" + report.Str("attachments.0.id")
		s.Upload = ann.Upload(web, "unused.txt", "Unused so far").ID
		s.Paths = append(s.Paths, report.Path, s.Report, task.Path+"/sign-off", web+"/sign-offs", task.Path+"/activity", acme+"/search?q=logo")
	}, func(app *apitest.App, n notes) {
		ann := signIn(app, "ann")
		assert.Equal(t, "<svg/>", ann.Download(n.Report).Body)
		attached := ann.Post(oldTask(2)+"/attachments", Map{"uploadId": n.Upload}).Is(http.StatusCreated)
		assert.Equal(t, "Unused so far", ann.Download(attached.Location()).Body)
		ann.Upload(web, "more.txt", "More")
		assert.Len(t, app.Objects(), 5)
		app.RunJobs()
		assert.Len(t, app.Objects(), 4)
	})
}

func TestRelease1sApprovalsAreInTheRecord(t *testing.T) {
	oldReviews.onEachEngine(t, func(t *testing.T, data table.Table) {
		app := serveOldReviews(t, data)
		ann := signIn(app, "ann")
		report := ann.Get(oldTask(1)+"/reports").At("items.0").Has("attachments", []any{})
		ann.Get(oldTask(1)+"/sign-off").Is(http.StatusOK).Has("approvals.#.by.username", []string{"cat"}).Has("approvals.0.digest", report.Str("digest"))
		// Release 1 did not note which of this task's approvals its reopening voided.
		ann.Get(oldTask(9)+"/sign-off").Refused(http.StatusServiceUnavailable, "indexing")
		ann.Get(web+"/sign-offs").Refused(http.StatusServiceUnavailable, "indexing")

		app.RunJobs()
		voidedAt := ann.Get(oldTask(9) + "/reports").Str("items.0.voidedAt")
		ann.Get(oldTask(9)+"/sign-off").Is(http.StatusOK).Has("approvals.#.voidedAt", []any{voidedAt, nil})
		ann.All(web+"/sign-offs").Has("#", 7)
		for _, task := range ann.All(web + "/tasks").Each("") {
			ann.Get(oldTask(task.Int("number")) + "/sign-off").Is(http.StatusOK)
		}
	})
}
