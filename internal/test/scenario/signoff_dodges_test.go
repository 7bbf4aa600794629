package scenario

import (
	"testing"
	"time"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// Each of these is a way around a review that must be refused, or leave its mark on the outcome.

func TestMovingDownToOnesOwnSubtaskLiftsNoDuty(t *testing.T) {
	c := startCrew(t)
	task := c.web.TaskOf(c.lead, Map{"assignees": List{c.boss}})
	subtask := moveDown(c.boss, task, "Mine", c.boss)
	cannotComplete(c.boss, subtask, "reports_missing")
	c.ann.Get(task.Path+"/activity").Is(200).Has("items.0.type", "task.assignees_moved_down").
		Has("items.0.data.users", List{personJSON(c.boss)}).Has("items.0.data.subtask", subtask.Number)

	c.boss.Delete(subtask.Path+"/assignees/"+c.boss.ID).Is(204, "task.unassigned")
	c.boss.Post(subtask.Path+"/assignees", Map{"users": List{c.boss}}).Is(200, "task.assigned")
	cannotComplete(c.boss, subtask, "reports_missing")

	c.boss.Delete(subtask.Path+"/assignees/"+c.boss.ID).Is(204, "task.unassigned")
	completes(c.boss, subtask, "unreviewed")
	completes(c.boss, task, "unreviewed")
}

func TestAnOwnerOwesAReportOnceOneWasTurnedDownOrTheTaskWasGivenToThem(t *testing.T) {
	c := startCrew(t)
	own := func() apitest.Thing { return c.web.TaskOf(c.lead, Map{"assignees": List{c.lead}}) }
	rejected, revoked, given := own(), own(), c.web.Task(Map{"assignees": List{c.lead}})
	c.boss.Post(c.lead.Report(rejected).Path+"/reject", because).Is(200, "report.rejected")
	report := c.lead.Report(revoked)
	actOn(c.boss, report, "approve", "report.approved")
	c.boss.Post(report.Path+"/revoke", because).Is(200, "report.revoked")
	c.boss.Post(given.Path+"/transfer", Map{"user": c.lead}).Is(200, "task.transferred")
	for _, task := range []apitest.Thing{rejected, revoked, given} {
		cannotComplete(c.lead, task, "reports_missing")
		c.lead.Delete(task.Path+"/assignees/"+c.lead.ID).Is(204, "task.unassigned")
		c.lead.Post(task.Path+"/assignees", Map{"users": List{c.lead}}).Is(200, "task.assigned")
		c.lead.Delete(c.lead.Report(task).Path).Is(204, "report.deleted")
		cannotComplete(c.lead, task, "reports_missing")
		c.approved(task, c.lead)
		completes(c.lead, task, "approved")
	}
}

func TestAnAuthorCannotEraseFeedback(t *testing.T) {
	c := startCrew(t)
	c.policy(Map{"approvals": 2})
	for name, respond := range map[string]func(apitest.Thing){
		"a comment": func(report apitest.Thing) { c.lead.Comment(report, "The figures are wrong.") },
		"a comment that is gone": func(report apitest.Thing) {
			c.lead.Delete(c.lead.Comment(report, "No.").Path).Is(204, "comment.deleted")
		},
		"an approval that an edit has cleared": func(report apitest.Thing) {
			actOn(c.lead, report, "approve", "report.approval_added")
			c.ann.Patch(report.Path, Map{"content": "Other words."}).Is(200, "report.updated")
		},
	} {
		c.Run(name, func(*testing.T) {
			report := c.ann.Report(c.task)
			respond(report)
			c.ann.Delete(report.Path).Is(204, "report.withdrawn")
			c.waitsOn(report).Has("status", "withdrawn")
			c.lead.Get(c.task.Path+"/activity").Is(200).Has("items.0.type", "report.withdrawn").Has("items.0.actor.username", c.ann)
		})
	}
	c.lead.Get(c.task.Path).Is(200).Has("status", "in_progress")
	c.matchesRecount()
}

func TestAnApprovalCannotBeCarriedOverToOtherWork(t *testing.T) {
	c := startCrew(t)
	task := c.web.TaskOf(c.lead, Map{"assignees": List{c.ann}})
	c.approved(task, c.ann)
	c.lead.Delete(task.Path+"/assignees/"+c.ann.ID).Is(204, "task.unassigned")
	c.lead.Patch(task.Path, Map{"title": "Something else"}).Refused(409, "has_reports")
	completes(c.lead, task, "unreviewed")

	actOn(c.lead, task, "reopen", "task.reopened")
	c.lead.Post(task.Path+"/assignees", Map{"users": List{c.ann}}).Is(200, "task.assigned")
	cannotComplete(c.lead, task, "reports_missing")
}

func TestLeavingTheOrganizationEndsOwnershipAndVoidsApprovals(t *testing.T) {
	c := startCrew(t)
	subtask := subtaskOf(c.boss, c.task, "Photos")
	assigned, unassigned, done := c.web.Task(Map{"assignees": List{c.lead}}), c.web.Task(Map{"assignees": List{c.lead}}), c.web.Task(Map{"assignees": List{c.lead}})
	for _, task := range []apitest.Thing{assigned, unassigned, done} {
		c.approved(task, c.lead)
	}
	c.boss.Delete(unassigned.Path+"/assignees/"+c.lead.ID).Is(204, "task.unassigned")
	completes(c.boss, done, "approved")
	c.CatchUp()

	removeFromOrg(c.org, c.lead, c.lead).Is(204, "member.removed")
	c.WorkersWrote("task.unassigned", "report.voided", "report.voided")
	left := "Its author left the organization."
	c.boss.All(c.web.Path+"/reports").Has("#.voidReason", List{left, left, nil})

	c.web.Join(c.org.Join(c.lead, "member"), "lead")
	for _, task := range []apitest.Thing{c.task, subtask} {
		c.lead.Get(task.Path).Is(200).Has("allowedActions", List{"comment", "attach"})
	}
	c.boss.Post(assigned.Path+"/assignees", Map{"users": List{c.lead}}).Is(200, "task.assigned")
	cannotComplete(c.boss, assigned, "reports_missing")
	c.waitsOn(c.ann.Report(c.task), c.boss)
	c.boss.Post(c.task.Path+"/transfer", Map{"user": c.lead}).Is(200, "task.transferred")
	actOn(c.lead, subtask, "lock", "task.locked")
}

func TestRejoiningBeforeAnyWorkerHasRunRevivesNoApproval(t *testing.T) {
	gate := &busGate{}
	c := startCrew(t, apitest.WrapBus(gate.wrap))
	c.approved(c.task, c.ann, c.bob)
	c.Advance(time.Second)
	gate.hold()
	removeFromOrg(c.org, c.ann, c.ann).Is(204, "member.removed")
	c.web.Join(c.org.Join(c.ann, "member"), "contributor")
	c.lead.Post(c.task.Path+"/assignees", Map{"users": List{c.ann}}).Is(200, "task.assigned")
	cannotComplete(c.lead, c.task, "reports_missing").Says(c.ann.Username)
}

func TestOpenModeMakesNothingLookApproved(t *testing.T) {
	c := startCrew(t)
	c.approved(c.task, c.ann)
	c.lead.Post(c.bob.Report(c.task).Path+"/reject", because).Is(200, "report.rejected")
	c.boss.Patch(c.web.Path, Map{"mode": "open"}).Is(200, "project.updated")
	c.CatchUp()
	completes(c.bob, c.task, "unreviewed")
	bothPartsSay(t, c.told(noticeOf("task", "bob completed WEB-1: Post", c.ann, c.lead)), "without a full review")
}

func TestATaskCannotBeTakenFromItsOwnerUnnoticed(t *testing.T) {
	c := startCrew(t)
	c.boss.Post(c.task.Path+"/transfer", Map{"user": c.boss}).Is(200, "task.transferred")
	c.told(noticeOf("assignment", "boss made boss the owner of WEB-1: Post", c.lead))
}
