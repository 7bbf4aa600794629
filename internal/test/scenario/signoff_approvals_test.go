package scenario

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestAReportNeedsItsNumberOfApprovals(t *testing.T) {
	c := startCrew(t)
	manager := c.hire("manager", "manager")
	c.policy(Map{"approvals": 2})
	report := c.ann.Report(c.task)
	c.policy(Map{"approvals": 1})
	c.waitsOn(report, c.lead, c.boss).Has("approvalsRequired", 2)
	c.CatchUp()

	c.lead.With("If-Match", `"1"`).Post(report.Path+"/approve", Map{"complete": true}).Is(200, "report.approval_added").
		Has("status", "pending").Has("reviewer", nil).Has("approvals.#.by.username", List{c.lead})
	c.lead.Post(report.Path+"/approve", nil).Refused(409, "already_approved")
	c.waitsOn(report, c.boss)
	c.told()

	c.ann.Patch(report.Path, Map{"content": "Other words."}).Is(200, "report.updated").Has("approvals", List{})
	c.waitsOn(report, c.lead, c.boss)
	c.told(noticeOf("review", "ann edited their report on WEB-1: Post", c.lead, c.boss))
	c.boss.With("If-Match", `"1"`).Post(report.Path+"/approve", nil).Refused(412, "version_mismatch")

	manager.With("If-Match", `"2"`).Post(report.Path+"/approve", nil).Is(200, "report.approval_added")
	c.waitsOn(report, c.lead)
	c.boss.With("If-Match", `"2"`).Post(report.Path+"/approve", nil).Is(200, "report.approved").
		Has("status", "approved").Has("reviewer.username", c.boss).Has("approvals.#.by.username", List{manager, c.boss})
	c.waitsOn(report)
	c.told(noticeOf("review", "boss approved your report on WEB-1: Post", c.ann))

	c.policy(Map{"approvals": 3})
	report = c.bob.Report(c.task)
	actOn(c.lead, report, "approve", "report.approval_added")
	c.boss.Post(report.Path+"/reject", because).Is(200, "report.rejected")
	c.waitsOn(report)
	c.matchesRecount()
}

func TestApprovingCompletesOnlyIfNothingElseIsInTheWay(t *testing.T) {
	c := startCrew(t)
	viewer, andComplete := c.hire("viewer", "viewer"), Map{"complete": true}
	c.name(c.task, viewer)
	viewer.Post(c.ann.Report(c.task).Path+"/approve", andComplete).Is(200, "report.approved")
	viewer.Post(c.bob.Report(c.task).Path+"/approve", andComplete).Is(200, "report.approved", "task.completed")
	c.ann.Get(c.task.Path).Is(200).Has("status", "done").Has("signOff.outcome", "approved").Has("signOff.by.username", viewer)
	c.matchesRecount()

	locked := c.web.Task(Map{"assignees": List{c.ann}})
	report := c.ann.Report(locked)
	actOn(c.boss, locked, "lock", "task.locked")
	c.boss.Post(report.Path+"/approve", andComplete).Is(200, "report.approved")
	c.ann.Get(locked.Path).Is(200).Has("status", "in_progress")
}

func TestRevokingAnApproval(t *testing.T) {
	c := startCrew(t)
	report := c.ann.Report(c.task)
	c.lead.Post(report.Path+"/revoke", because).Refused(409, "invalid_transition")
	actOn(c.lead, report, "approve", "report.approved")
	c.approved(c.task, c.bob)
	c.ann.Post(report.Path+"/revoke", because).Refused(403, "own_report")
	c.CatchUp()

	revoked := c.lead.Post(report.Path+"/revoke", because).Is(200, "report.revoked").Has("status", "approved").Has("voidReason", because["reason"])
	revoked.Has("voidedAt", revoked.Str("updatedAt"))
	bothPartsSay(t, c.told(noticeOf("review", "lead revoked the approval of your report on WEB-1: Post", c.ann)), "Not like this.")
	cannotComplete(c.lead, c.task, "reports_missing")

	again := c.ann.Report(c.task)
	actOn(c.lead, again, "approve", "report.approved")
	c.lead.Post(report.Path+"/revoke", because).Refused(409, "invalid_transition")
	completes(c.lead, c.task, "approved")
	c.lead.Post(again.Path+"/revoke", because).Refused(409, "already_completed")
	actOn(c.lead, c.task, "reopen", "task.reopened")
	c.Settle()
	c.ann.All(c.task.Path+"/reports").Has("#.voidReason", List{because["reason"], "The task was reopened."})
}

func TestAssigneeRowsShowTheReviewOnlyToWhoMaySeeIt(t *testing.T) {
	c := startCrew(t)
	reviews := func(who *apitest.Person, want ...any) { who.All(c.task.Path+"/assignees").Has("#.review", want) }
	reviews(c.lead, "none", "none")
	report := c.ann.Report(c.task)
	c.approved(c.task, c.bob)
	reviews(c.lead, "pending", "approved")
	c.lead.Post(report.Path+"/reject", because).Is(200, "report.rejected")
	reviews(c.ann, "rejected", nil)
	reviews(c.hire("other", "lead"), nil, nil)
}

func TestAKeysApprovalCountsAsItsCreators(t *testing.T) {
	c := startCrew(t)
	admin := c.org.Add("admin", "admin")
	_, robot := c.apiKey(admin, "admin")
	own := admin.Report(c.web.Task(Map{"assignees": List{admin}}))
	robot.Post(own.Path+"/approve", nil).Refused(403, "own_report").Says("API key")
	assert.NotContains(t, robot.Get(own.Path).Is(200).Strs("allowedActions"), "approve")

	byKey := func() apitest.Thing { return robot.Report(c.web.Task(Map{"assignees": List{robot}})) }
	actOn(admin, byKey(), "approve", "report.approved").Has("approvals.0.ownKey", true)
	actOn(c.boss, byKey(), "approve", "report.approved").Has("approvals.0.ownKey", false)
	c.policy(Map{"everyTask": true, "approvals": 2})
	_, second := c.apiKey(admin, "admin")
	for _, same := range []*apitest.Person{admin, second} {
		same.Post(byKey().Path+"/approve", nil).Refused(403, "own_report")
	}

	report := c.ann.Report(c.task)
	actOn(robot, report, "approve", "report.approval_added")
	for _, same := range []*apitest.Person{robot, admin, second} {
		same.Post(report.Path+"/approve", nil).Refused(409, "already_approved")
	}
	actOn(c.lead, report, "approve", "report.approved")
}
