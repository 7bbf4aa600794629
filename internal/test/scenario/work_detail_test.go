package scenario

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

var asImage = Map{"contentType": "image/png"}

// showsAsItsRoutes checks each part of a task's detail against the route that has it alone.
func showsAsItsRoutes(t *testing.T, who *apitest.Person, task apitest.Thing) *apitest.Response {
	t.Helper()
	single := who.Get(task.Path)
	detail := who.Get(task.Path + "/detail").Is(single.Status)
	if single.Status != http.StatusOK {
		return detail
	}
	reports := append([]apitest.JSON{}, who.All(task.Path+"/reports").Each("")...)
	slices.Reverse(reports)
	detail.Has("task", single.JSON).Has("reports", reports).Has("moreReports", false).
		Has("attachments", who.All(task.Path+"/attachments")).
		Has("assignees", who.All(task.Path+"/assignees").At(`#(state=="active")#`))
	const card = "#.[number,title,status,assignees,allowedActions]"
	return detail.Has("subtasks."+card, who.All(task.Path+"/subtasks").At(card))
}

func TestATasksDetailShowsEachRoleWhatItsRoutesDo(t *testing.T) {
	team := startFullTeam(t)
	lead, task := team.Lead, team.Task
	lead.Post(task.Path+"/assignees", Map{"users": List{team.Manager}}).Is(200)
	lead.Delete(task.Path + "/assignees/" + team.Manager.ID).Is(204)
	subtaskOf(lead, task, "Hidden from guests")
	photos := subtaskOf(lead, task, "Photos", Map{"assignees": List{team.Member}})
	lead.Attach(task, "brief.txt", "Brief")
	sketch := lead.Attach(task, "sketch.png", "A sketch", asImage)
	proof := team.Contributor.Upload(team.Project.Path, "proof.png", "The proof", asImage)
	lead.Post(team.Contributor.Report(task, Map{"uploads": List{proof.ID}}).Path+"/reject", because).Is(200)
	team.Guest.Report(task)
	team.app.Settle()

	for _, who := range team.members {
		team.app.Run(team.app.Plain(who.Username), func(t *testing.T) {
			showsAsItsRoutes(t, who, task)
			showsAsItsRoutes(t, who, photos)
		})
	}

	collection := Map{"id": team.Collection.ID, "name": team.Collection.Str("name")}
	phase := Map{"id": team.Phase.ID, "name": team.Phase.Str("name")}
	detail := lead.Get(task.Path+"/detail").Has("parent", nil).Has("collection", collection).Has("phase", phase).
		Has("reports.#.author.username", List{team.Guest, team.Contributor}).Has("previews.#.id", List{sketch.ID, proof.ID})
	for i, content := range []string{"A sketch", "The proof"} {
		image := team.app.Transfer(http.MethodGet, detail.Strs("previews.#.url")[i], nil, "")
		assert.Equal(t, content, image.Body)
		assert.Contains(t, image.Header.Get("Content-Disposition"), "inline")
	}
	team.Viewer.Get(task.Path+"/detail").Has("reports", List{}).Has("previews.#.id", List{sketch.ID})
	team.Guest.Get(task.Path+"/detail").Has("subtasks", List{}).Has("previews.#.id", List{sketch.ID})
	team.Member.Get(task.Path+"/detail").Has("subtasks.#.number", List{photos.Number}).Has("assignees", List{})
	team.Member.Get(photos.Path+"/detail").Has("collection", collection).Has("phase", phase).
		Has("parent", Map{"number": task.Number, "key": "WEB-1", "title": task.Str("title")})
	lead.Get(team.Project.Task().Path+"/detail").Has("parent", nil).Has("collection", nil).Has("phase", nil)
}

func TestATasksDetailHasTheLatestReportsThatTheCallerSees(t *testing.T) {
	c := startCrew(t)
	early := c.bob.Report(c.task)
	var newestFirst []string
	for i := range 20 {
		if i == 19 {
			c.lead.Get(c.task.Path+"/detail").Has("reports.#", 20).Has("moreReports", false)
		}
		report := c.ann.Report(c.task)
		c.lead.Post(report.Path+"/reject", because).Is(200, "report.rejected")
		newestFirst = slices.Insert(newestFirst, 0, report.ID)
	}
	c.lead.Get(c.task.Path+"/detail").Has("reports.#.id", newestFirst).Has("moreReports", true)
	c.ann.Get(c.task.Path+"/detail").Has("reports.#.id", newestFirst).Has("moreReports", false)
	c.bob.Get(c.task.Path+"/detail").Has("reports.#.id", List{early.ID}).Has("moreReports", false)
}

func TestATasksDetailHasFewerReportsIfTheyAreVeryLong(t *testing.T) {
	c := startCrew(t, apitest.Needs("the time for megabytes of reports"))
	for range 20 {
		report := c.ann.Report(c.task, Map{"content": strings.Repeat("🙂", domain.MaxText)})
		c.lead.Post(report.Path+"/reject", Map{"reason": strings.Repeat("🙁", domain.MaxComment)}).Is(200, "report.rejected")
	}
	detail := c.lead.Get(c.task.Path+"/detail").Is(200).Has("moreReports", true)
	assert.Less(t, detail.Int("reports.#"), 20)
	assert.InEpsilon(t, store.MaxPageBytes, len(detail.Body), 0.1)
}

func TestAllowedColumnsAreExact(t *testing.T) {
	c := startCrew(t, apitest.AnyEvents())
	columns := renamedColumns("First")["columns"].(List)
	for _, status := range []string{"under_review", "done"} {
		columns = append(columns, Map{"name": "Second " + status, "status": status})
	}
	ids := c.boss.Put(c.web.Path+"/workflow", Map{"columns": columns}).Is(200).Strs("columns.#.id")

	made := 0
	build := func(state string) apitest.Thing {
		made++
		task := c.web.TaskOf(c.lead, Map{"assignees": List{c.ann}})
		if strings.HasPrefix(state, "subtask") {
			parent := c.web.TaskOf(c.lead)
			task = subtaskOf(c.lead, parent, fmt.Sprint("Part ", made))
			actOn(c.lead, task, "complete", "task.completed")
			if state == "subtask of a done task" {
				actOn(c.lead, parent, "complete", "task.completed")
			}
		}
		switch state {
		case "locked":
			actOn(c.lead, task, "lock", "task.locked")
		case "reported":
			c.ann.Report(task)
		case "approved":
			c.approved(task, c.ann)
		case "done":
			c.approved(task, c.ann)
			actOn(c.lead, task, "complete", "task.completed")
		}
		return task
	}

	callers := apitest.Bulk([]*apitest.Person{c.boss, c.lead, c.ann, c.bob, c.hire("viewer", "viewer")}, []*apitest.Person{c.lead})
	states := []string{"new", "locked", "reported", "approved", "done", "subtask", "subtask of a done task"}
	moves := 0
	for _, who := range callers {
		for _, state := range apitest.Bulk(states, []string{"reported", "subtask of a done task"}) {
			task := build(state)
			detail, accepted := who.Get(task.Path+"/detail").Is(200), []string{}
			for _, id := range ids {
				if id == detail.Str("task.columnId") {
					continue
				}
				answer := who.Patch(task.Path+"/status", Map{"columnId": id})
				require.Contains(t, []int{200, 403, 409}, answer.Status, "%s", answer)
				if answer.Status == http.StatusOK {
					accepted, task = append(accepted, id), build(state)
				}
			}
			assert.Equal(t, accepted, append([]string{}, detail.Strs("allowedColumns")...), "%s, %s", who, state)
			moves += len(accepted)
		}
	}
	assert.Positive(t, moves)
}
