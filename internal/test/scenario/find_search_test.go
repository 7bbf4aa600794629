package scenario

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
	"github.com/signoff-pm/signoff/internal/test/meter"
)

func (c *crew) searchPath(q string) string { return apitest.Query(c.org.Path+"/search", "q", q) }

// finds checks the ids of all hits, in pages of one and in one page.
func (c *crew) finds(who *apitest.Person, q string, ids ...string) apitest.JSON {
	c.T().Helper()
	who.AllBy(1, c.searchPath(q)).Has("#.id", append([]string{}, ids...))
	return who.Get(c.searchPath(q)).Is(200).Has("nextCursor", nil).Has("items.#.id", append([]string{}, ids...)).At("items")
}

// later waits for the next millisecond, since things that are made within one have no order.
func (c *crew) later() {
	now := c.Now()
	c.Eventually("the next millisecond", func() bool { return c.Now().Sub(now) > time.Millisecond })
}

func TestEveryQIgnoresAccentsOrderAndHyphens(t *testing.T) {
	c := startBoss(t)
	for _, title := range []string{"İzmir deposu", "Café menu", "Élodie Martin-Roux", "Fix login page", "東京都の会議室を予約", "See WEB-4 first"} {
		c.web.Task(Map{"title": title})
	}
	c.boss.Patch("/v1/me", Map{"fullName": "Élodie Martin-Roux"}).Is(200, "user.updated")
	c.Settle()
	for q, want := range map[string][]int{
		"izmir": {1}, "cafe": {2}, "roux": {3}, "login fix": {4}, "#4": {4}, "WEB-4": {4, 6}, "会議": {5}, "ＰＡＧＥ lo": {4},
	} {
		for _, list := range []string{"/tasks", "/tasks?sort=number"} {
			assert.Equal(t, want, numbersAt(c.boss, apitest.Query(c.web.Path+list, "q", q)), q)
		}
		c.boss.All(c.searchPath(q)).Has("#.taskNumber", want)
	}
	assert.Equal(t, []int{4}, numbersAt(c.boss, c.web.Path+"/tasks?q=gin+pa"), "as release 1 found it")
	c.boss.All(c.org.Path+"/members?q=roux+elodie").Has("#.user.username", List{c.boss})
	c.boss.All(c.web.Path+"/tasks/1/candidates?q=roux").Has("#.user.username", List{c.boss})
}

func TestSearchHasKeysThenTitlesThenTheRestNewestFirst(t *testing.T) {
	c := startCrew(t)
	app := c.org.Project("APP", Map{"name": "Mobile", "description": "The **invoice** screen"})
	c.web.Task(Map{"title": "Invoices", "description": "Monthly"})
	c.later()
	report := c.ann.Report(c.task, Map{"title": "Invoice sent", "content": "By post."})
	app.Task(Map{"title": "Send", "description": strings.Repeat("Long before. ", 30) + "An *invoice* for <b>WEB-1</b>. " + strings.Repeat("After. ", 50)})
	c.later()
	remark := c.lead.Comment(report, "Which invoice?")
	c.Settle()

	hits := c.finds(c.boss, "invoice", report.ID, "WEB-2", remark.ID, "APP-1", "APP")
	hits.Has("#.type", List{"report", "task", "comment", "task", "project"}).Has("#.taskNumber", List{1, 2, 1, 1, nil}).
		Has("2", Map{"type": "comment", "project": "WEB", "taskNumber": 1, "reportId": report.ID, "id": remark.ID, "title": "Post", "snippet": "Which invoice?"}).
		Has("4.snippet", "The invoice screen")
	assert.Regexp(t, `^….{20,40}invoice for <b>WEB-1</b>\. After.{80,}…$`, hits.Str("3.snippet"))

	c.finds(c.boss, "web-1", "WEB-1", "APP-1")
	c.finds(c.boss, "#1", "APP-1", "WEB-1")
	c.finds(c.boss, "app", "APP")
	c.finds(c.boss, "monthly invoices", "WEB-2")
	c.finds(c.boss, "%")
	c.boss.All(c.searchPath("invoice")+"&project=app").Has("#.id", List{"APP-1", "APP"})
	c.boss.All(c.searchPath("#1")+"&project=WEB").Has("#.id", List{"WEB-1"})
	c.boss.Get(c.searchPath("invoice") + "&project=NONE").Invalid("query.project")
	c.ann.Get(c.searchPath("invoice")+"&project=APP").Refused(403, "forbidden")
	c.boss.Get(c.searchPath(" ")).Invalid("query.q")
}

func TestSearchFindsAnImportedTaskByTheKeyThatItHad(t *testing.T) {
	c := startBoss(t)
	c.ann = c.hire("ann", "")
	c.boss.Import(c.web, "jira.csv", lines(
		"Summary,Issue key,Issue id,Assignee,Description",
		"Same key,WEB-1,10001,,",
		"Moved,WEB-3,10002,,",
		"Long key,OLD_PLATFORM_X-12,10003,"+c.ann.Username+",",
		"Longer number,OLD_PLATFORM_X-123,10004,,",
		"Refers,,10005,,See OLD_PLATFORM_X-12",
	))
	c.Settle()
	c.boss.All(c.web.Path+"/tasks").Has("#.sourceKey", List{"WEB-1", "WEB-3", "OLD_PLATFORM_X-12", "OLD_PLATFORM_X-123", nil})
	c.finds(c.boss, "WEB-1", "WEB-1")
	c.finds(c.boss, "WEB-3", "WEB-3", "WEB-2")
	c.finds(c.boss, "old_platform_x-12", "WEB-3", "WEB-5")
	c.finds(c.boss, "old", "WEB-5")
	c.finds(c.ann, "WEB-3", "WEB-3")
	c.finds(c.ann, "OLD_PLATFORM_X-123")

	c.boss.Patch(c.web.Path+"/tasks/4", Map{"title": "Renamed", "description": "New"}).Is(200, "task.updated").Has("sourceKey", "OLD_PLATFORM_X-123")
	c.boss.Delete(c.web.Path+"/tasks/2").Is(204, "task.deleted")
	c.Settle()
	c.finds(c.boss, "OLD_PLATFORM_X-123", "WEB-4")
	c.finds(c.boss, "WEB-3", "WEB-3")
	assert.Contains(t, c.boss.Download(c.boss.Export(c.web, "json").Path).Body, "OLD_PLATFORM_X-123")
}

func TestSearchHintsAtNothingThatTheCallerMayNotSee(t *testing.T) {
	c := startCrew(t)
	guest, member := c.hire("guest", ""), c.hire("member", "")
	own := c.web.Task(Map{"title": "Merger logo", "assignees": List{guest}})
	report := c.ann.Report(c.task, Map{"content": "The merger is on."})
	c.later()
	aside := c.lead.Comment(report, "Merger, you say")
	secret := c.org.Project("SECRET", Map{"name": "Merger"})
	for range apitest.Bulk(130, 3) { // more than a first read of the postings takes
		secret.Task(Map{"description": "About the merger"})
	}
	c.Settle()

	c.finds(member, "merger")
	c.finds(member, "SECRET-1")
	c.finds(guest, "merger", "WEB-2")
	c.finds(guest, "#1")
	c.finds(c.bob, "merger", "WEB-2")
	c.bob.Get(c.searchPath("merger")+"&limit=1").Is(200).Has("nextCursor", nil)
	c.finds(c.ann, "merger", "WEB-2", aside.ID, report.ID)

	// Rights count at once, whatever the index holds.
	c.lead.Delete(c.task.Path+"/assignees/"+c.ann.ID).Is(204, "task.unassigned", "report.withdrawn")
	c.boss.Delete(own.Path+"/assignees/"+guest.ID).Is(204, "task.unassigned")
	c.boss.Delete(secret.Path+"?force=true").Is(204, "project.deleted")
	c.finds(c.ann, "merger", "WEB-2")
	c.finds(guest, "merger")
	c.finds(c.boss, "merger", "WEB-2", aside.ID, report.ID)
}

func TestDeletedTextIsNotFoundAndLeavesTheIndex(t *testing.T) {
	gate := &busGate{}
	c := startCrew(t, apitest.WrapBus(gate.wrap))
	edited, deleted := c.ann.Comment(c.task, "door code zq4471"), c.ann.Comment(c.task, "zq4471 again")
	report := c.ann.Report(c.task, Map{"content": "zq4471"})
	c.ann.Comment(report, "It is zq4471")
	task := c.web.Task()
	c.ann.Comment(task, "zq4471 too")
	c.Settle()
	c.boss.All(c.searchPath("zq4471")).Has("#", 5)

	gate.hold()
	c.ann.Patch(edited.Path, Map{"content": "door code removed"}).Is(200, "comment.updated")
	c.ann.Delete(deleted.Path).Is(204, "comment.deleted")
	c.ann.Delete(report.Path).Is(204, "report.deleted")
	c.boss.Delete(task.Path).Is(204, "task.deleted")
	c.finds(c.boss, "zq4471")
	c.Settle()

	gate.deliver(t, gate.open()...)
	c.Settle()
	assert.Empty(t, c.ItemsHolding("zq4471"))
	c.finds(c.boss, "removed door", edited.ID)
}

// A prefix's words are stored one after another, so these are more than a first read of them takes.
func TestAPrefixOfManyWordsStillFindsTheNewestFirst(t *testing.T) {
	c := startBoss(t)
	var want []string
	for task := range 3 {
		var words []string
		for i := range 450 {
			words = append(words, "pre"+strings.Repeat("z", task)+strings.Repeat("a", i%20+1)+strings.Repeat("b", i/20%3)+string(rune('c'+i/60)))
		}
		want = append([]string{c.web.Task(Map{"description": strings.Join(words, " ")}).Str("key")}, want...)
	}
	c.Settle()
	c.finds(c.boss, "pre", want...)
	c.finds(c.boss, "task pre", want...)
}

func TestReportsThatTheCallerMayNotSeeCostLittle(t *testing.T) {
	var metered *meter.Table
	c := startCrew(t, apitest.WrapTable(func(inner table.Table) table.Table { metered = meter.New(inner); return metered }))
	own := c.bob.Report(c.task, Map{"title": "Weekly update"})
	for range apitest.Bulk(150, 40) {
		c.ann.Report(c.web.Task(Map{"assignees": List{c.ann}}), Map{"title": "Weekly update"})
	}
	c.Settle()
	metered.Take()
	c.bob.Get(c.searchPath("weekly")+"&limit=1").Is(200).Has("items.#.id", List{own.ID}).Has("nextCursor", nil)
	took := metered.Take()
	assert.LessOrEqual(t, took.RoundTrips, 9)
	assert.Less(t, took.ReadUnits, 100.0)
}
