package scenario

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestADoneTaskSaysHowItCameToBeDone(t *testing.T) {
	c := startCrew(t)
	c.task.Has("signOff", nil)
	c.approved(c.task, c.ann, c.bob)
	done := completes(c.lead, c.task, "approved")
	want := Map{"outcome": "approved", "by": personJSON(c.lead), "at": done.Str("completedAt"), "reason": nil}
	done.Has("signOff", want).Event().Has("data.signOff", want)
	c.ann.Get(c.web.Path+"/board").Is(200).Has("columns.3.items.0.signOff", want)
	actOn(c.lead, c.task, "reopen", "task.reopened").Has("signOff", nil)

	completes(c.boss, c.web.Task(), "unreviewed")
	partly := c.web.TaskOf(c.lead, Map{"assignees": List{c.lead, c.ann}})
	c.approved(partly, c.ann)
	c.lead.Patch(partly.Path+"/status", Map{"status": "done"}).Is(200, "task.completed").Has("signOff.outcome", "unreviewed")
}

func TestAParentsOutcomeFollowsItsSubtasks(t *testing.T) {
	c := startCrew(t)
	end := map[string]func(apitest.Thing){
		"approved": func(task apitest.Thing) {
			c.boss.Post(task.Path+"/assignees", Map{"users": List{c.ann}}).Is(200, "task.assigned")
			c.boss.Post(c.ann.Report(task).Path+"/approve", Map{"complete": true}).Is(200, "report.approved", "task.completed")
		},
		"waived":     func(task apitest.Thing) { c.boss.Post(task.Path+"/complete", waiver).Is(200, "task.completed") },
		"cancelled":  func(task apitest.Thing) { c.boss.Post(task.Path+"/cancel", because).Is(200, "task.completed") },
		"unreviewed": func(task apitest.Thing) { completes(c.boss, task, "unreviewed") },
	}
	for subtasks, want := range map[string]string{
		"approved cancelled": "subtasks", "waived": "subtasks", "cancelled": "unreviewed", "approved unreviewed": "unreviewed",
	} {
		parent := c.web.Task()
		for outcome := range strings.FieldsSeq(subtasks) {
			end[outcome](subtaskOf(c.boss, parent, outcome))
		}
		completes(c.boss, parent, want).Has("version", 2)
	}

	parent := c.web.Task()
	subtask := subtaskOf(c.boss, parent, "Done twice")
	end["approved"](subtask)
	actOn(c.boss, subtask, "reopen", "task.reopened")
	c.boss.Delete(subtask.Path+"/assignees/"+c.ann.ID).Is(204, "task.unassigned")
	end["unreviewed"](subtask)
	completes(c.boss, parent, "unreviewed")
}

func TestWaivingAndCancelling(t *testing.T) {
	for outcome, way := range map[string]struct{ route, field, title, score string }{
		"waived":    {"/complete", "waiver", "boss waived the review and completed WEB-1: Post", "3 1 1 0 0 0"},
		"cancelled": {"/cancel", "reason", "boss cancelled WEB-1: Post", "0 1 0 0 0 0"},
	} {
		t.Run(outcome, func(t *testing.T) {
			c := startCrew(t)
			report, reason := c.ann.Report(c.task), strings.Repeat("Long story. ", 50)+"The end."
			subtask := subtaskOf(c.lead, c.task, "Photos")
			c.boss.Post(c.task.Path+way.route, Map{way.field: reason}).Refused(409, "open_children")
			c.lead.Delete(subtask.Path).Is(204, "task.deleted")
			c.boss.Post(c.task.Path+way.route, Map{way.field: " "}).Invalid("body." + way.field)
			c.ann.Post(c.task.Path+way.route, Map{way.field: reason}).Refused(403, "forbidden")
			c.CatchUp()

			c.boss.Post(c.task.Path+way.route, Map{way.field: reason}).Is(200, "task.completed").
				Has("status", "done").Has("signOff.outcome", outcome).Has("signOff.reason", reason)
			c.WorkersWrote("report.withdrawn")
			c.waitsOn(report).Has("status", "withdrawn")
			c.ann.Get(c.web.Path+"/board").Is(200).Has("columns.3.items.0.signOff.reason", reason[:500]+"…")
			bothPartsSay(t, c.told(noticeOf("task", way.title, c.ann, c.bob, c.lead)), "The end.")
			c.scoresAre(c.web.Path, "ann "+way.score, "bob "+way.score)
			c.matchesRecount()

			actOn(c.lead, c.task, "reopen", "task.reopened").Has("signOff", nil).Has("status", "in_progress")
			c.ann.Report(c.task)
			c.matchesRecount()
		})
	}
}

func TestOnlyAManagerWaivesAndOnlyCancellingIgnoresTheStartDate(t *testing.T) {
	c := startCrew(t)
	c.lead.Post(c.task.Path+"/complete", waiver).Refused(403, "forbidden").Says("managers")
	c.lead.Patch(c.task.Path, Map{"startDate": "2099-01-01"}).Is(200, "task.updated")
	c.boss.Post(c.task.Path+"/complete", waiver).Refused(409, "not_started")
	c.lead.Post(c.task.Path+"/cancel", because).Is(200, "task.completed")
}

func TestWithdrawalsAndVoidingsReadAsDoneBeforeAnyWorkerHasRun(t *testing.T) {
	gate := &busGate{}
	c := startCrew(t, apitest.WrapBus(gate.wrap))
	c.approved(c.task, c.bob)
	pending := c.ann.Report(c.task)
	c.Settle()
	gate.hold()
	c.lead.Post(c.task.Path+"/cancel", because).Is(200, "task.completed")
	actOn(c.lead, c.task, "reopen", "task.reopened")
	c.waitsOn(pending).Has("status", "withdrawn")
	c.lead.Post(pending.Path+"/approve", nil).Refused(409, "already_reviewed")
	c.ann.Patch(pending.Path, Map{"title": "Still here?"}).Refused(409, "already_reviewed")
	c.lead.All(c.web.Path+"/reports?status=pending").Has("", List{})
	c.lead.All(c.web.Path+"/reports?status=withdrawn").Has("#.id", List{pending.ID})
	c.approved(c.task, c.bob)
	before := c.lead.All(c.task.Path+"/reports").Has("#.voidReason", List{"The task was reopened.", nil, nil})

	c.Settle()
	gate.deliver(t, gate.open()...)
	c.WorkersWrote("report.withdrawn")
	assert.JSONEq(t, before.Raw(), c.lead.All(c.task.Path+"/reports").Raw())
}

func TestEveryTaskLetsNothingCompleteUnreviewed(t *testing.T) {
	c := startCrew(t)
	c.policy(Map{"everyTask": true})
	cannotComplete(c.boss, c.web.Task(), "reports_missing").Says("Assign someone")
	cannotComplete(c.lead, c.web.TaskOf(c.lead, Map{"assignees": List{c.lead}}), "reports_missing").Says(c.lead.Username)
	parent := c.web.Task()
	c.boss.Post(subtaskOf(c.boss, parent, "Dropped").Path+"/cancel", because).Is(200, "task.completed")
	cannotComplete(c.boss, parent, "reports_missing")
	c.boss.Post(subtaskOf(c.boss, parent, "Seen").Path+"/complete", waiver).Is(200, "task.completed")
	completes(c.boss, parent, "subtasks")

	c.boss.Patch(c.web.Path, Map{"mode": "open"}).Is(200, "project.updated")
	refusal := cannotComplete(c.ann, c.task, "reports_missing").Says(c.ann.Username)
	assert.NotContains(t, refusal.Str("detail"), c.bob.Username, "ann may not see how bob's reports stand")
	cannotComplete(c.lead, c.task, "reports_missing").Says(c.ann.Username + ", " + c.bob.Username)
	c.approved(c.task, c.ann, c.bob)
	completes(c.ann, c.task, "approved")
}

func TestOnlyTheOwnerAndAdminsChangeThePolicy(t *testing.T) {
	c := startCrew(t)
	manager := c.hire("manager", "manager")
	c.boss.Get(c.web.Path).Is(200).Has("reviewPolicy", Map{"approvals": 1, "everyTask": false, "remindAfterDays": 0})
	manager.Patch(c.web.Path, Map{"name": "Mine", "reviewPolicy": Map{"approvals": 2}}).Refused(403, "forbidden")
	manager.Patch(c.web.Path, Map{"name": "Ours", "reviewPolicy": Map{"approvals": 1}}).Is(200, "project.updated")
	for field, values := range map[string]List{"approvals": {0, 4, nil}, "remindAfterDays": {-1, 31}, "everyTask": {"yes"}, "other": {1}} {
		for _, value := range values {
			c.boss.Patch(c.web.Path, Map{"reviewPolicy": Map{field: value}}).Invalid("body.reviewPolicy." + field)
		}
	}

	own := c.org.ProjectOf(manager, "APP", Map{"reviewPolicy": Map{"approvals": 3}})
	manager.Patch(own.Path, Map{"reviewPolicy": Map{"everyTask": true}}).Is(200, "project.updated").
		Event().Has("data.changes", List{Map{"field": "reviewPolicy.everyTask", "from": false, "to": true}})
	c.boss.Patch(own.Path, Map{"reviewPolicy": Map{"remindAfterDays": 30}}).Is(200, "project.updated").
		Has("reviewPolicy", Map{"approvals": 3, "everyTask": true, "remindAfterDays": 30})
}

// Release 1 read no body on these two routes, so its clients may send anything.
func TestABodyThatNamesNoOptionIsIgnored(t *testing.T) {
	c := startCrew(t)
	for _, body := range []string{`null`, `not JSON`, `{"comment": "Work complete: yes. No waiver: none needed"}`} {
		task := c.web.Task(Map{"assignees": List{c.ann}})
		c.boss.Post(c.ann.Report(task).Path+"/approve", body).Is(200, "report.approved")
		c.boss.Post(task.Path+"/complete", body).Is(200, "task.completed").Has("signOff.outcome", "approved")
	}
	c.boss.Post(c.task.Path+"/complete", `{waiver: "Seen"}`).Refused(400, "malformed_json")
	c.boss.Post(c.task.Path+"/complete", Map{"Waiver": "Seen"}).Invalid("body.Waiver")
}
