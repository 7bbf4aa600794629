package scenario

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAWithdrawnReportFreezesNothing(t *testing.T) {
	c := startCrew(t)
	c.ann.Report(c.task)
	c.lead.Get(c.task.Path).Is(200).HasAll("editableFields", "priority", "labels", "dueDate", "collectionId", "reviewers")
	c.lead.Patch(c.task.Path, Map{"collectionId": nil}).Is(200, "task.updated")
	c.lead.Delete(c.task.Path+"/assignees/"+c.ann.ID).Is(204, "task.unassigned", "report.withdrawn")
	c.lead.Patch(c.task.Path, Map{"collectionId": c.collection.ID, "title": "Article"}).Is(200, "task.updated").Has("editableFields.#", 10)
	c.lead.Post(c.task.Path+"/assignees", Map{"users": List{c.ann}}).Is(200, "task.assigned")
	moveDown(c.lead, c.task, "Photos", c.ann)
	c.bob.Get(c.task.Path).Is(200).Has("editableFields", List{})
}

func TestADoneTaskMovesBetweenDoneColumns(t *testing.T) {
	c := startCrew(t)
	var columns List
	c.boss.Get(c.web.Path + "/workflow").At("columns").Decode(&columns)
	c.boss.Put(c.web.Path+"/workflow", Map{"columns": append(columns, Map{"id": "live", "name": "Live", "status": "done"})}).Is(200, "project.workflow_updated")
	done := c.boss.Post(c.task.Path+"/complete", waiver).Is(200, "task.completed")
	actOn(c.boss, c.collection, "complete", "collection.completed")

	assert.Contains(t, c.ann.Get(c.task.Path).Is(200).Strs("allowedActions"), "status")
	c.ann.Patch(c.task.Path+"/status", Map{"columnId": "live"}).Is(200, "task.status_changed").
		Has("columnId", "live").Has("signOff", json.RawMessage(done.At("signOff").Raw())).Has("completedAt", done.Str("completedAt"))
	c.lead.Patch(c.task.Path+"/status", Map{"status": "done"}).Refused(409, "already_completed")
	c.matchesRecount()
}

func TestAnOwnerIsToldOfWhatOthersDoToTheirTask(t *testing.T) {
	c := startCrew(t)
	for field, value := range (Map{"points": 8, "dueDate": "2099-03-12"}) {
		c.boss.Patch(c.task.Path, Map{field: value}).Is(200, "task.updated")
		c.told(noticeOf("task", "boss edited WEB-1: Post", c.ann, c.bob, c.lead))
	}
	c.boss.Patch(c.task.Path, Map{"priority": "high"}).Is(200, "task.updated")
	c.told(noticeOf("task", "boss edited WEB-1: Post", c.ann, c.bob))
}

func TestAChangeToALongTextIsLoggedWhereItDiffers(t *testing.T) {
	c := startBoss(t)
	before, after := strings.Repeat("é", 5000), strings.Repeat("李", 5000)
	task := c.web.Task(Map{"description": before + "100 euros" + after})
	change := c.boss.Patch(task.Path, Map{"description": before + "900 euros" + after}).Is(200, "task.updated").Event().At("data.changes.0")
	excerpt := func(price string) string {
		return "…" + strings.Repeat("é", 60) + price + strings.Repeat("李", 130) + "…"
	}
	change.Has("from", excerpt("100 euros")).Has("to", excerpt("900 euros"))
	c.boss.Patch(task.Path, Map{"description": before}).Is(200, "task.updated").Event().Has("data.changes.0.to", "…"+strings.Repeat("é", 60))
}

func TestAProjectThatPlansAheadTakesAllButReportsAndCompletion(t *testing.T) {
	c := startBoss(t)
	app := c.org.Project("APP", Map{"status": "planned"})
	c.boss.Post(app.Path+"/tasks", Map{"title": "Early"}).Refused(409, "project_not_running")
	c.boss.Patch(app.Path, Map{"planAhead": true}).Is(200, "project.updated").Has("planAhead", true)
	collection := app.Collection(app.Phase())
	task := app.Task(Map{"collectionId": collection.ID, "assignees": List{c.boss}})
	for path, body := range map[string]Map{
		task.Path + "/reports": {"title": "Early", "content": "Done."}, task.Path + "/complete": waiver, task.Path + "/cancel": because,
		app.Collection(app.Phase()).Path + "/complete": {},
	} {
		c.boss.Post(path, body).Refused(409, "project_not_running")
	}
	cannotComplete(c.boss, task, "project_not_running")
	c.boss.Post(app.Path+"/start", nil).Is(200, "project.started")
	c.boss.Post(app.Path+"/pause", nil).Is(200, "project.paused")
	c.boss.Post(app.Path+"/tasks", Map{"title": "Late"}).Refused(409, "project_not_running")
}

func TestADateRefusalNamesWhatIsInTheWay(t *testing.T) {
	c := startCrew(t)
	c.lead.Patch(c.task.Path, Map{"dueDate": "2099-03-20"}).Is(200, "task.updated")
	subtaskOf(c.lead, c.task, "Photos", Map{"startDate": "2099-03-01", "dueDate": "2099-03-10"})
	c.boss.Patch(c.phase.Path, Map{"dueDate": "2099-03-15"}).Refused(409, "children_outside_dates").Says("the task “Post” (WEB-1), which runs until 2099-03-20")
	c.lead.Patch(c.task.Path, Map{"dueDate": "2099-03-05"}).Refused(409, "children_outside_dates").Says("the subtask WEB-2")
	later := c.web.Collection(c.phase, Map{"name": "Later", "startDate": "2099-03-05", "dueDate": "2099-04-01"})
	c.lead.Patch(c.task.Path, Map{"collectionId": later.ID}).Invalid("body.collectionId").Says("the subtask WEB-2")
	c.boss.Patch(c.web.Path, Map{"dueDate": "2099-03-25"}).Refused(409, "children_outside_dates").Says("the collection “Later”")

	guest := c.hire("guest", "")
	c.boss.Patch(c.web.Path, Map{"mode": "open"}).Is(200, "project.updated")
	c.lead.Post(c.task.Path+"/assignees", Map{"users": List{guest}}).Is(200, "task.assigned")
	assert.NotContains(t, guest.Patch(c.task.Path, Map{"dueDate": "2099-03-05"}).Refused(409, "children_outside_dates").Raw(), "WEB-2")
	assert.NotContains(t, guest.Patch(c.task.Path, Map{"collectionId": later.ID}).Invalid("body.collectionId").Raw(), "WEB-2")
}

func TestGuestsAreListedOnRequest(t *testing.T) {
	c := startCrew(t)
	guest, former := c.hire("guest", ""), c.hire("former", "")
	task := c.web.Task(Map{"assignees": List{guest, former, c.org.Add("admin", "admin")}})
	c.boss.Delete(task.Path+"/assignees/"+former.ID).Is(204, "task.unassigned")
	c.ann.AllBy(1, c.web.Path+"/members?guests=true").Has("#.user.username", List{guest}).Has("0.role", "guest")
	c.ann.All(c.web.Path+"/members").Has("#", 4)
	guest.Get(c.web.Path+"/members?guests=true").Refused(403, "forbidden")
}

func TestAnArchivedProjectHasEnded(t *testing.T) {
	c := startBoss(t)
	c.boss.Post(c.web.Path+"/archive", nil).Is(200, "project.archived")
	c.boss.Get("/v1/me/projects/summary").Is(200).Has("", Map{"running": 0, "pending": 0, "ended": 1})
}

func TestAProjectsDeletionReachesItsMembersAndItsOwnerFindsIt(t *testing.T) {
	c := startCrew(t)
	guest := c.hire("guest", "")
	c.hire("bystander", "")
	c.web.Task(Map{"assignees": List{guest}})
	c.boss.Post(c.web.Path+"/transfer", Map{"user": c.lead}).Is(200, "project.transferred")
	c.CatchUp()
	sockets := []liveSocket{c.follow(c.ann), c.follow(guest)}

	c.boss.Delete(c.web.Path+"?force=true").Is(204, "project.deleted")
	c.told(noticeOf("membership", "boss deleted the project Website", c.lead, c.ann, c.bob, guest))
	for _, socket := range sockets {
		socket.gets("event project.deleted", "notification project.deleted")
	}
	c.ann.All(c.org.Path+"/projects?deleted=true").Has("", List{})
	c.lead.All(c.org.Path+"/projects?deleted=true").Has("#.key", List{"WEB"}).Has("0.allowedActions", List{"restore"})
	c.lead.Post(c.web.Path+"/restore", nil).Is(200, "project.restored")
}

func TestLeavingAndDeletingAGroup(t *testing.T) {
	c := startCrew(t)
	group := c.lead.Create(c.org.Path+"/groups", Map{"name": "Writers", "members": List{c.ann, c.bob}}, "group.created")
	task := c.web.Task(Map{"groupId": group.ID})
	c.CatchUp()
	c.ann.Delete(group.Path+"/members/"+c.ann.ID).Is(204, "group.member_removed")
	c.lead.Delete(group.Path).Is(204, "group.deleted")
	c.told(noticeOf("membership", "lead deleted the group Writers", c.bob))
	c.lead.Get(group.Path).Refused(404, "not_found")
	c.lead.Get(task.Path).Is(200).Has("assignees.#", 2)
}
