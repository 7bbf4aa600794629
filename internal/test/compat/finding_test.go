package compat_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/notify"
)

func TestRelease1sProjectsGainSearchOrderAndCounts(t *testing.T) {
	oldReviews.onEachEngine(t, func(t *testing.T, data table.Table) {
		app := serveOldReviews(t, data)
		ann := signIn(app, "ann")
		for _, path := range []string{web + "/tasks?sort=title", web + "/board?order=manual", web + "/labels", acme + "/search?q=a", acme + "/members?former=true"} {
			assert.NotEmpty(t, ann.Get(path).Refused(http.StatusServiceUnavailable, "indexing").Header.Get("Retry-After"))
		}
		// What release 1 could ask is answered meanwhile, and what needs no index too.
		ann.Get(web+"/board?limit=1").Is(http.StatusOK).Has("columns.3.total", nil)
		ann.Get(web+"/tasks?q=WEB-3").Is(http.StatusOK).Has("items.#.number", []int{3})
		ann.Patch(oldTask(8)+"/status", Map{"after": nil}).Is(http.StatusOK)
		all := ann.All(web + "/tasks")

		for range 2 { // before and after the pass that marks the organization
			app.RunJobs()
			ann.Get(web+"/tasks?sort=-number&limit=1").Is(http.StatusOK).Has("total", all.Int("#"))
			ann.Get(web+"/tasks?outcome=subtasks").Is(http.StatusOK).Has("items.#.number", []int{3})
			ann.Get(web+"/board?limit=1").Is(http.StatusOK).Has("columns.3.total", 7)
			ann.Get(web+"/board?order=manual").Is(http.StatusOK).Has("columns.3.items.#.number", []int{8, 1, 2, 3, 4, 5, 6})
			ann.Get(apitest.Query(acme+"/search", "q", all.Str("8.title"))).Is(http.StatusOK).Has("items.0.id", "WEB-9")
			report := ann.Get(oldTask(1) + "/reports").At("items.0")
			assert.Contains(t, ann.All(apitest.Query(acme+"/search", "q", report.Str("content"))).Strs("#.id"), report.Str("id"))
			assert.NotEmpty(t, ann.All(acme+"/members?former=true").Strs("#.leftAt"))
			finishJobs(app)
		}
		assert.NotContains(t, app.Log(), `"level":"WARN"`)
	})
}

// The story leaves task 3 dragged to the top and renamed, task 2 done, and bob a former member.
func TestStoredIndexesAreServed(t *testing.T) {
	addition(2, "finding").keep(t, func(s *story) {
		ann := s.ann
		s.bob = s.join("bob", "member")
		collection := ann.Get(s.create(ann, s.create(ann, web+"/phases", Map{"name": "Launch"})+"/collections", Map{"name": "Content"})).Str("id")
		for _, title := range []string{"Café menu", "東京の地図", "Draft"} {
			s.create(ann, web+"/tasks", Map{"title": title, "description": "For the launch", "collectionId": collection})
		}
		s.create(ann, oldTask(1)+"/comments", Map{"content": "Add the launch prices"})
		ann.Patch(oldTask(3), Map{"title": "Press release"}).Is(http.StatusOK)
		ann.Patch(oldTask(3)+"/status", Map{"after": nil}).Is(http.StatusOK)
		ann.Post(web+"/bulk-edit", Map{"numbers": []int{2}, "addLabels": []string{"maps"}, "columnId": "done"}).Is(http.StatusOK)
		ann.Delete(acme + "/members/bob").Is(http.StatusNoContent)
		s.app.Settle()
		s.Paths = append(s.Paths, web+"/tasks?sort=title", web+"/tasks?q=press", web+"/board?order=manual", web+"/labels", web+"/collections",
			acme+"/search?q=laun", acme+"/search?q=%E6%9D%B1%E4%BA%AC", acme+"/members?former=true")

		// A rebuild that is stored has been cut short.
		assert.NoError(t, store.New(s.app.Table(), s.app.Now).AskForRebuild(t.Context(), domain.Scope{Org: "acme", Project: "WEB"}, "1 "))
	}, func(app *apitest.App, n notes) {
		ann := signIn(app, "ann")
		ann.Patch(oldTask(1)+"/status", Map{"after": nil}).Is(http.StatusOK)
		ann.Patch(oldTask(1), Map{"description": "For later"}).Is(http.StatusOK)
		app.Settle()
		ann.Get(web+"/board?order=manual").Has("columns.0.items.#.number", []int{1, 3})
		ann.Get(acme+"/search?q=launch").Has("items.#.type", []string{"comment", "task", "task"})

		// The bulk edit's first event may come again.
		for _, item := range readLines[item](t, addition(2, "finding"), itemsFile) {
			if event, _ := store.DecodeEvent([]byte(item.text(table.AttrData))); event.Type == domain.ProjectBulkEditStarted {
				assert.NoError(t, notify.MailBulkEdit(t.Context(), worker.Deps{Store: store.New(n.data, app.Now)}, event))
			}
		}
	})
}
