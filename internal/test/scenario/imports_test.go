package scenario

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestAnImportIsCheckedThenRunAndTellsOnlyItsImporter(t *testing.T) {
	c := startBoss(t)
	c.ann, c.bob = c.hire("ann", "contributor"), c.hire("bob", "")
	c.ann.Patch("/v1/me", Map{"fullName": "Ann Lee"}).Is(200, "user.updated")
	c.CatchUp()
	changes, socket := c.feedOf(c.ann), c.followCards(c.ann)
	file := lines(
		"Title,Description,Status,Priority,Assignee,Labels,Points,Due date,Sprint,Mood",
		`Write the post,About zebras,In Review,High,ann lee,"copy, blog",3,2020-01-31,Sprint 1,calm`,
		"Draw the logo,,Done,Low,"+c.Email("bob")+",,5,,Sprint 1,",
		"Print flyers,,Duplicate,,Dana Fox,,,,,",
		",No title,,,,,,,,",
	)
	checked := c.boss.Check(c.web, "backlog.csv", file)
	checked.Has("status", "ready").Has("format", "spreadsheet").Has("counts", counted(4, 0, 0, 1)).
		Has("unmatchedPeople", List{"Dana Fox"}).Has("ignoredColumns", List{"Mood"}).Has("allowedActions", List{"update", "start", "cancel"}).
		Has("preview.#.title", List{"Write the post", "Draw the logo", "Print flyers"}).
		Has("preview.#.column", List{"In Review", "Done", "Duplicate"}).Has("preview.0.assignees.#.username", List{c.ann})
	c.boss.Get(c.web.Path+"/tasks").Is(200).Has("items", List{})
	c.boss.Get(c.web.Path+"/phases").Is(200).Has("items", List{})
	c.boss.Get(c.web.Path+"/workflow").Is(200).Has("columns.#", 4)
	changes.ask().Is(200)

	done := c.boss.Start(checked)
	done.Has("status", "done").Has("counts", counted(4, 3, 0, 1)).Has("allowedActions", List{}).Has("error", nil)
	c.hasProblems(done, "5 error .*no title", "4 warning The assignee “Dana Fox” matches no member",
		"0 info .*column “In Review”", "0 info .*column “Duplicate”", "0 info The column “Mood” is left out",
		"0 info .* no time of completion .*: 2", "0 info bob has no role")
	c.boss.Get(done.Path+"/problems?severity=warning").Is(200).Has("items.#.row", List{4})

	tasks := c.tasksByTitle(c.web)
	tasks["Write the post"].Has("number", 1).Has("description", "About zebras").Has("status", "in_progress").Has("priority", "high").
		Has("points", 3).Has("labels", List{"copy", "blog"}).Has("dueDate", "2020-01-31").Has("assignees.#.username", List{c.ann}).
		Has("owner.username", c.boss).Has("signOff", nil)
	tasks["Draw the logo"].Has("status", "done").Has("signOff.outcome", "imported").Has("signOff.by.username", c.boss)
	tasks["Print flyers"].Has("signOff.outcome", "cancelled").Has("description", "Assignee in the imported file: Dana Fox").Has("collectionId", nil)
	c.boss.Get(c.web.Path+"/workflow").Is(200).Has("columns.#.name", List{"To do", "In progress", "In Review", "Under review", "Done", "Duplicate"})
	c.boss.Get(c.web.Path+"/phases").Is(200).Has("items.#.name", List{"Imported"}).Has("items.0.progress", Map{"total": 2, "done": 1})
	c.boss.Get(c.web.Path+"/tasks?outcome=imported&sort=title").Is(200).Has("items.#.number", List{2})
	c.boss.Get(c.web.Path+"/tasks/2/sign-off").Is(200).Has("approvals", List{})
	c.bob.Get(c.web.Path+"/tasks").Is(200).Has("items.#.number", List{2})
	c.finds(c.ann, "zebras", "WEB-1")

	changes.ask().Refused(410, "cursor_expired")
	c.Eventually("cards_expired", func() bool { return socket.next().Str("type") == "cards_expired" })
	c.RunJobs()
	letter := c.told(noticeOf("task", "Your import of backlog.csv into Website is done", c.boss))
	assert.Contains(t, letter.Text, "Rows: 4. Created: 3. Skipped: 0. Failed: 1.")
	bothPartsSay(t, letter, "The import lists 1 warning about")
	assert.Contains(t, letter.Text, "/projects/WEB/imports/"+done.ID)
	c.ann.Get(c.web.Path+"/activity?limit=2").Is(200).Has("items.#.type", List{"import.finished", "project.member_added"})
	assert.Empty(t, c.Objects(), "the upload and the plan are erased")
	assert.Zero(t, c.bytesUsed())

	again := c.boss.Import(c.web, "again.csv", file)
	again.Has("counts", counted(4, 0, 3, 1)).Has("preview", List{})
	c.hasProblems(again, "5 error", "2 info “Write the post” came in before, as WEB-1", "3 info", "4 info", "0 info The column “Mood”")
	c.boss.Get(c.web.Path+"/imports").Is(200).Has("items.#.fileName", List{"again.csv", "backlog.csv"})

	// Imported work goes on like any other.
	c.matchesRecount()
	report := c.ann.Report(apitest.Thing{Path: c.web.Path + "/tasks/1"})
	c.boss.Post(report.Path+"/approve", Map{"complete": true}).Is(200, "report.approved", "task.completed")
	c.boss.Post(c.web.Path+"/tasks/2/reopen", nil).Is(200, "task.reopened").Has("signOff", nil)
	c.web.Task().Has("number", 4)
}

func TestAnImportNeedsOptionsForWhatItsFileLeavesOpen(t *testing.T) {
	c := startBoss(t)
	c.ann = c.hire("ann", "contributor")
	viewer := c.hire("vera", "viewer")
	checked := c.boss.Check(c.web, "plan.csv", lines("Ding,Wo,Wer,Due date", "Paint,Parked,A.L.,3/4/27", "Sweep,Gone,A.L.,5/4/27", "Dust,Far,"+viewer.Username+","))
	checked.Has("status", "ready").HasAll("needs.#.option", "columns", "dateOrder").Has("allowedActions", List{"update", "cancel"}).Has("counts.rows", 3)
	c.boss.Post(checked.Path+"/start", nil).Refused(409, "needs_options").Says("title")

	choose := func(options Map) apitest.Thing {
		c.boss.Patch(checked.Path, Map{"options": options}).Is(200, apitest.ImportStep).Has("status", "checking")
		return c.boss.Await(checked)
	}
	choose(Map{"columns": Map{"ding": "title", "Wo": "status", "Wer": "assignee"}}).
		Has("needs.#.option", List{"dateOrder"}).Has("statuses.#.guessed", List{true, true, true}).Has("unmatchedPeople", List{"A.L.", viewer})
	c.boss.Post(checked.Path+"/start", nil).Refused(409, "needs_options").Says("Due date")

	c.boss.Patch(checked.Path, Map{"options": Map{"columns": Map{"Ding": "name"}}}).Invalid("body.options.columns.Ding")
	c.boss.Patch(checked.Path, Map{"options": Map{"statuses": Map{"Gone": nil}}}).Invalid("body.options.statuses.Gone")
	c.boss.Patch(checked.Path, Map{"options": Map{"dateOrder": "ymd"}}).Invalid("body.options.dateOrder")
	c.boss.Patch(checked.Path, Map{"options": Map{"people": Map{"A.L.": "nobody"}}}).Invalid("body.options.people.A.L.")
	c.boss.Patch(checked.Path, Map{"options": Map{"people": Map{"A.L.": viewer}}}).Invalid("body.options.people.A.L.").Says("viewer")

	ready := choose(Map{"dateOrder": "dmy", "statuses": Map{"parked": "in_progress", "Gone": "skip"}, "people": Map{"a.l.": c.Email("ann"), "Zed": ""}})
	ready.Has("needs", List{}).Has("options.columns.ding", "title").Has("options.dateOrder", "dmy").Has("options.people", Map{"a.l.": c.ann, "Zed": ""})
	done := c.boss.Start(ready)
	done.Has("counts", counted(3, 2, 1, 0))
	c.hasProblems(done, "4 warning The assignee “vera” is a viewer", "0 warning The status “Far” is not a known one",
		"0 warning The option people names “Zed”", "3 info “Sweep” was skipped", "0 info .*“Parked”", "0 info .*“Far”")
	c.tasksByTitle(c.web)["Paint"].Has("status", "in_progress").Has("dueDate", "2027-04-03").Has("assignees.#.username", List{c.ann})

	for _, step := range []string{"/start", "/cancel"} {
		c.boss.Post(done.Path+step, nil).Refused(409, "invalid_transition")
	}
	c.boss.Patch(done.Path, Map{}).Refused(409, "invalid_transition")
}

func TestAFileThatCannotBeImportedFailsAndNamesTheCause(t *testing.T) {
	c := startBoss(t)
	for cause, file := range map[string]string{
		"PDF":           "%PDF-1.7\n\x00\x01\x02",
		"50,000 rows":   "Title\n" + strings.Repeat("x\n", 50_001),
		"3,000 columns": "Title" + strings.Repeat(",x", 3_000) + "\nOne\n",
	} {
		failed := c.boss.Check(c.web, "file", file)
		failed.Has("status", "failed").Has("counts", counted(0, 0, 0, 0)).Has("allowedActions", List{})
		assert.Contains(t, failed.Str("error"), cause)
		c.boss.Post(failed.Path+"/start", nil).Refused(409, "invalid_transition")
	}
	if apitest.Bulk(true, false) {
		upload := c.boss.Upload(c.web.Path, "large.csv", "Title\n"+strings.Repeat("x", 50<<20))
		c.boss.Post(c.web.Path+"/imports", Map{"uploadId": upload.ID}).Is(201, apitest.ImportStep).Has("status", "failed").Says("50 MB")
	}
	announced := c.boss.Announce(c.web.Path, "late.csv", "Title\nOne\n")
	c.boss.Post(c.web.Path+"/imports", Map{"uploadId": announced.ID}).Refused(409, "upload_incomplete")
	c.PutFile(announced.JSON, "Title\nOne\n")
	checked := c.boss.Await(c.boss.Create(c.web.Path+"/imports", Map{"uploadId": announced.ID}, apitest.ImportStep))
	c.boss.Post(c.web.Path+"/imports", Map{"uploadId": announced.ID}).Invalid("body.uploadId")
	c.boss.Post(checked.Path+"/cancel", nil).Is(200, apitest.ImportStep).Has("status", "cancelled").Has("counts", counted(1, 0, 1, 0))

	c.RunJobs()
	c.told()
	c.boss.Get(c.web.Path+"/tasks").Is(200).Has("items", List{})
	assert.Empty(t, c.Objects())
	assert.Zero(t, c.bytesUsed())
}

func TestImportsAndExportsExpire(t *testing.T) {
	c := startBoss(t, apitest.At(time.Now()))
	waiting, export := c.boss.Check(c.web, "a.csv", "Title\nOne\n"), c.boss.Export(c.web, "csv")
	c.Advance(23 * time.Hour)
	c.RunJobs()
	assert.Contains(t, c.boss.Download(export.Path).Body, "Title")
	c.boss.Get(waiting.Path).Is(200).Has("status", "ready")

	c.Advance(2 * time.Hour)
	c.boss.Get(export.Path).Refused(404, "not_found")
	c.boss.Get(waiting.Path).Is(200).Has("status", "cancelled").Says("24 hours")
	c.boss.Post(waiting.Path+"/start", nil).Refused(409, "invalid_transition")
	c.RunJobs()
	assert.Len(t, c.Objects(), 2, "the import's upload and plan")

	c.Advance(24 * time.Hour)
	c.RunJobs()
	assert.Empty(t, c.Objects())
	assert.Zero(t, c.bytesUsed())
	c.Advance(29 * 24 * time.Hour)
	c.boss.Get(c.web.Path+"/imports").Is(200).Has("items", List{})
}

func TestAnImportsProblemsArePagedGravestFirst(t *testing.T) {
	c := startBoss(t)
	file, want := "Title,Assignee\n", map[bool][]string{}
	for row := 2; row < 2+130; row++ {
		title := fmt.Sprint("Task ", row)
		if row%10 == 0 {
			title = ""
		}
		file, want[title == ""] = file+title+",Dana Fox\n", append(want[title == ""], fmt.Sprint(row))
	}
	checked := c.boss.Check(c.web, "a.csv", file)
	for _, limit := range []int{apitest.Bulk(7, 49), 100} {
		assert.Equal(t, append(want[true], want[false]...), c.boss.AllBy(limit, checked.Path+"/problems").Strs("#.row"))
	}
	checked.Has("preview.#", 20).Has("people.0.rows", 117)
}
