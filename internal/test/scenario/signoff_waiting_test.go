package scenario

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

const annsReportWaits = "A report by ann now waits for your review on WEB-1: Post"

func TestNamedReviewers(t *testing.T) {
	c := startCrew(t)
	viewer, guest, reader := c.hire("viewer", "viewer"), c.hire("guest", ""), c.web.Join(c.org.Add("reader", "readonly"), "lead")
	c.web.Task(Map{"assignees": List{guest}})
	for _, unfit := range []*apitest.Person{guest, reader, c.Person("outsider")} {
		c.lead.Patch(c.task.Path, Map{"reviewers": List{unfit}}).Invalid("body.reviewers")
		c.lead.Post(c.web.Path+"/tasks", Map{"title": "New", "reviewers": List{unfit}}).Invalid("body.reviewers")
	}
	c.lead.Patch(c.task.Path, Map{"reviewers": List{"a", "b", "c", "d", "e", "f"}}).Invalid("body.reviewers")
	report := c.ann.Report(c.task)
	viewer.Get(report.Path).Refused(403, "forbidden")
	c.CatchUp()

	c.lead.Patch(c.task.Path, Map{"reviewers": List{viewer, c.ann}}).Is(200, "task.updated").Has("reviewers.#.username", List{viewer, c.ann})
	c.lead.Patch(c.task.Path, Map{"reviewers": List{c.ann, viewer.Email}}).Is(200)
	c.waitsOn(report, viewer)
	c.told(noticeOf("review", annsReportWaits, viewer), noticeOf("task", "lead edited WEB-1: Post", c.ann, c.bob))
	viewer.All(c.web.Path+"/reports").Has("#.id", List{report.ID})
	c.ann.Comment(report, "Ready when you are.")
	c.told(noticeOf("comment", "ann commented on a report on WEB-1: Post", c.lead, viewer))
	c.ann.Post(report.Path+"/approve", nil).Refused(403, "own_report")
	viewer.Post(c.task.Path+"/complete", nil).Refused(403, "forbidden")

	removeFromProject(c.web, c.boss, viewer).Is(204, "project.member_removed")
	c.web.Join(viewer, "viewer").Post(report.Path+"/approve", nil).Refused(403, "forbidden")
	c.lead.Get(c.task.Path).Is(200).Has("reviewers.#.username", List{c.ann})
	c.waitsOn(report, c.lead)

	c.boss.Patch(c.web.Path, Map{"mode": "open"}).Is(200, "project.updated")
	c.bob.Patch(c.task.Path, Map{"reviewers": List{c.bob}}).Refused(403, "forbidden")
	c.bob.Patch(c.task.Path, Map{"reviewers": nil}).Refused(403, "forbidden")
	c.bob.Get(c.task.Path).Is(200).HasAll("editableFields", "priority", "labels", "dueDate", "collectionId")
}

func TestAnAdminWithNoProjectRoleReviewsOnlyWhileAnAdmin(t *testing.T) {
	c := startCrew(t)
	admin := c.org.Add("admin", "admin")
	c.name(c.task, admin)
	c.CatchUp()
	setOrgRole(c.org, c.boss, admin, "member").Is(200, "member.updated")
	c.WorkersWrote("task.reviewer_removed")
}

func TestAReportPassesDownTheLineAsPeopleLoseTheirRights(t *testing.T) {
	c := startCrew(t)
	viewer, parentOwner, owner := c.hire("viewer", "viewer"), c.hire("parent", "lead"), c.hire("owner", "manager")
	first, second := c.hire("first", "manager"), c.hire("second", "manager")
	c.boss.Post(c.web.Path+"/transfer", Map{"user": owner}).Is(200, "project.transferred")
	removeFromProject(c.web, c.boss, c.boss).Is(204, "project.member_removed")
	subtask := subtaskOf(parentOwner, c.web.TaskOf(parentOwner), "Photos", Map{"assignees": List{c.ann}, "reviewers": List{viewer}})
	parentOwner.Post(subtask.Path+"/transfer", Map{"user": c.lead}).Is(200, "task.transferred")
	c.CatchUp()
	report := c.ann.Report(subtask)
	report.Has("waitingOn.#.username", List{viewer}).Has("stalled", false)
	c.told(noticeOf("review", "ann submitted a report on WEB-3: Photos", viewer))
	c.boss.Post(c.web.Path+"/pause", nil).Is(200, "project.paused")

	passesTo := func(people ...*apitest.Person) {
		t.Helper()
		c.waitsOn(report, people...).Has("stalled", false)
		c.told(noticeOf("review", "A report by ann now waits for your review on WEB-3: Photos", people...))
	}
	setOrgRole(c.org, c.boss, viewer, "readonly").Is(200, "member.updated")
	passesTo(c.lead)
	setProjectRole(c.web, c.boss, c.lead, "contributor").Is(200, "project.member_updated")
	passesTo(parentOwner)
	removeFromProject(c.web, parentOwner, parentOwner).Is(204, "project.member_removed")
	passesTo(owner)
	c.SetPlatformRole(owner, "readonly")
	passesTo(first, second)
	removeFromOrg(c.org, first, first).Is(204, "member.removed")
	removeFromOrg(c.org, second, second).Is(204, "member.removed")
	passesTo(c.boss)
	setProjectRole(c.web, c.boss, c.lead, "lead").Is(200, "project.member_updated")
	passesTo(c.lead)

	c.lead.All("/v1/me/reviews?running=true").Has("", List{})
	c.ann.All("/v1/me/tasks?running=true").Has("", List{})
	c.boss.Post(c.web.Path+"/resume", nil).Is(200, "project.resumed")
	c.lead.All("/v1/me/reviews?running=true").Has("#.id", List{report.ID})
	c.ann.All("/v1/me/tasks?running=true").Has("#", 2)
}

func TestAReportThatTooFewCanApproveIsStalled(t *testing.T) {
	c := startCrew(t)
	task := c.web.Task(Map{"title": "Budget", "assignees": List{c.boss}})
	report := c.boss.Report(task)
	report.Has("stalled", true)
	c.waitsOn(report)
	c.WorkersWrote("report.stalled")
	c.told(noticeOf("review", "Too few people can approve a report by boss on WEB-2: Budget", c.boss))

	admin := c.org.Add("admin", "admin")
	c.everyone = append(c.everyone, admin)
	c.waitsOn(report, admin).Has("stalled", false)

	c.policy(Map{"approvals": 3})
	c.waitsOn(c.ann.Report(c.task), c.lead, c.boss, admin).Has("stalled", false)
	c.CatchUp()
	setProjectRole(c.web, c.boss, c.lead, "viewer").Is(200, "project.member_updated")
	c.told(noticeOf("review", "Too few people can approve a report by ann on WEB-1: Post", c.boss, admin))
}

func TestAKeyIsAskedOnlyWhileItIsNamedAndOn(t *testing.T) {
	c := startCrew(t)
	key, robot := c.apiKey(c.boss, "member")
	c.name(c.task, c.web.Join(robot, "viewer"))
	report := c.ann.Report(c.task)
	c.waitsOn(report, robot)
	robot.All("/v1/me/reviews").Has("#.id", List{report.ID})
	c.CatchUp()

	c.boss.Patch(key.Path, Map{"active": false}).Is(200, "api_key.updated")
	c.waitsOn(report, c.lead)
	c.told(noticeOf("review", annsReportWaits, c.lead))
	c.boss.Patch(key.Path, Map{"active": true}).Is(200, "api_key.updated")
	c.waitsOn(report, robot)

	// The key and its creator would give only one approval between them.
	c.policy(Map{"approvals": 3})
	c.waitsOn(c.bob.Report(c.task), robot, c.lead).Has("stalled", true)
}

func TestTransferringATask(t *testing.T) {
	c := startCrew(t)
	next := c.hire("next", "lead")
	for _, unfit := range []*apitest.Person{c.ann, c.org.Add("member", "member"), c.web.Join(c.org.Add("reader", "readonly"), "lead")} {
		c.lead.Post(c.task.Path+"/transfer", Map{"user": unfit}).Invalid("body.user")
	}
	c.lead.Post(c.task.Path+"/transfer", Map{"user": c.lead}).Is(200)
	subtask := subtaskOf(c.boss, c.task, "Photos", Map{"assignees": List{c.boss}})
	report, below := c.ann.Report(c.task), c.boss.Report(subtask)
	c.waitsOn(below, c.lead)
	c.CatchUp()

	c.lead.Post(c.task.Path+"/transfer", Map{"user": next}).Is(200, "task.transferred").Has("owner.username", next).Has("allowedActions", List{"comment", "attach"})
	c.waitsOn(report, next)
	c.waitsOn(below, next)
	c.told(
		noticeOf("assignment", "lead made you the owner of WEB-1: Post", next), noticeOf("review", annsReportWaits, next),
		noticeOf("review", "A report by boss now waits for your review on WEB-2: Photos", next),
	)
	next.All(c.web.Path+"/reports").Has("#.id", List{report.ID, below.ID})
	c.lead.Get(below.Path).Refused(403, "forbidden")
}

func TestATransferHoldsForSubtasksBeforeAnyWorkerHasRun(t *testing.T) {
	gate := &busGate{}
	c := startCrew(t, apitest.WrapBus(gate.wrap))
	next, subtask := c.hire("next", "lead"), subtaskOf(c.boss, c.task, "Photos")
	gate.hold()
	c.lead.Post(c.task.Path+"/transfer", Map{"user": next}).Is(200, "task.transferred")
	c.lead.Post(subtask.Path+"/lock", nil).Refused(403, "forbidden")
	actOn(next, subtask, "lock", "task.locked")

	c.Settle()
	gate.deliver(t, gate.open()...)
	c.Settle()
	assert.Empty(t, c.ItemsHolding("taskTransfers"))
	c.lead.Post(subtask.Path+"/unlock", nil).Refused(403, "forbidden")
	actOn(next, subtask, "unlock", "task.unlocked")
}

func TestSlowReviewersAreRemindedOnceAndThenTheProjectsOwner(t *testing.T) {
	c := startCrew(t, apitest.At(inMarch(1, 12, 0)))
	c.ann.Report(c.task)
	decided := c.bob.Report(c.task)
	c.policy(Map{"remindAfterDays": 2})
	actOn(c.lead, decided, "approve", "report.approved")
	c.CatchUp()

	c.remindsAt(inMarch(3, 11, 59))
	c.remindsAt(inMarch(3, 12, 1), "report.reminded")
	c.told(noticeOf("reminder", "A report by ann still waits for your review on WEB-1: Post", c.lead))
	c.remindsAt(inMarch(5, 11, 59))
	c.boss.Post(c.web.Path+"/pause", nil).Is(200, "project.paused")
	c.remindsAt(inMarch(5, 12, 1))
	c.boss.Post(c.web.Path+"/resume", nil).Is(200, "project.resumed")
	c.remindsAt(inMarch(5, 13, 2), "report.escalated")
	c.told(noticeOf("reminder", "A report by ann is overdue for review on WEB-1: Post", c.boss))
	c.policy(Map{"remindAfterDays": 5})
	c.remindsAt(inMarch(30, 12, 0))
}
