package scenario

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestTheRecordSaysWhoApprovedWhat(t *testing.T) {
	c := startCrew(t)
	viewer, guest := c.hire("viewer", "viewer"), c.hire("guest", "")
	task := c.web.TaskOf(c.lead, Map{"title": "Launch", "assignees": List{c.ann, guest}})
	record := task.Path + "/sign-off"
	c.policy(Map{"approvals": 2})
	approved := func(who *apitest.Person) apitest.Thing {
		report := who.Report(task, Map{"title": "Confidential", "content": "Confidential", "uploads": c.uploads(who, "Confidential.txt")})
		before := viewer.Get(record).Is(200)
		actOn(c.lead, report, "approve", "report.approval_added")
		viewer.Get(record).Is(200).Has("approvals", before.At("approvals"))
		actOn(c.boss, report, "approve", "report.approved")
		return report
	}
	viewer.Get(record).Is(200).Has("key", "WEB-2").Has("title", "Launch").Has("signOff", nil).Has("approvals", List{})

	c.lead.Post(c.ann.Report(task).Path+"/reject", because).Is(200, "report.rejected")
	revoked := approved(c.ann)
	c.lead.Post(revoked.Path+"/revoke", because).Is(200, "report.revoked")
	anns, guests := approved(c.ann), approved(guest)
	completes(c.lead, task, "approved")

	read := viewer.Get(record).Is(200).Has("signOff.outcome", "approved").Has("signOff.by.username", c.lead)
	read.Has("approvals.#.reportId", List{revoked.ID, revoked.ID, anns.ID, anns.ID, guests.ID, guests.ID})
	read.Has("approvals.#.by.username", List{c.lead, c.boss, c.lead, c.boss, c.lead, c.boss})
	read.Has("approvals.0.voidedAt", c.boss.Get(revoked.Path).Is(200).Str("voidedAt")).Has("approvals.2.voidedAt", nil)
	read.Has("approvals.4.digest", guests.Str("digest")).Has("approvals.4.author.username", guest)
	assert.NotContains(t, string(read.Body), "Confidential")
	own := guest.Get(record).Is(200).Has("approvals.#.reportId", List{guests.ID, guests.ID})
	c.Settle()
	viewer.All(c.web.Path+"/sign-offs").Has("", List{read.JSON})
	guest.All(c.web.Path+"/sign-offs").Has("", List{own.JSON})

	actOn(c.lead, task, "reopen", "task.reopened")
	for _, approval := range viewer.Get(record).Is(200).Has("signOff", nil).Each("approvals") {
		assert.False(t, approval.At("voidedAt").Null(), "reopening voids at once")
	}
	viewer.All(c.web.Path+"/sign-offs").Has("", List{})
}

func TestAProjectsRecordHasItsDoneTasksNewestFirst(t *testing.T) {
	c := startCrew(t)
	guest, reason := c.hire("guest", ""), strings.Repeat("Long. ", 200)
	plain, dropped, waived := c.web.Task(), c.web.Task(Map{"collectionId": c.collection.ID}), c.web.Task(Map{"assignees": List{guest}})
	c.web.Task()
	c.boss.Post(dropped.Path+"/cancel", Map{"reason": reason}).Is(200, "task.completed")
	c.later()
	c.boss.Post(waived.Path+"/complete", waiver).Is(200, "task.completed")
	c.approved(c.task, c.ann, c.bob)
	c.later()
	completes(c.lead, c.task, "approved")
	c.later()
	completes(c.boss, plain, "unreviewed")
	c.Settle()

	list := c.web.Path + "/sign-offs"
	c.bob.AllBy(1, list).Has("#.number", List{plain.Number, 1, waived.Number, dropped.Number}).Has("3.signOff.reason", reason)
	c.bob.All(list+"?phaseId="+c.phase.ID).Has("#.number", List{1, dropped.Number}).Has("#.approvals.#", List{2, 0})
	c.bob.All(list+"?outcome=waived,cancelled").Has("#.number", List{waived.Number, dropped.Number})
	c.bob.All(list+"?outcome=approved&phaseId="+c.phase.ID).Has("#.number", List{1})
	c.bob.Get(list + "?outcome=done").Is(422)
	guest.All(list).Has("#.number", List{waived.Number})
}

func TestTheRecordPagesThroughSummariesThatHaveOnlyTheMinute(t *testing.T) {
	c := startCrew(t)
	var numbers []int
	for range 4 {
		task := c.web.Task()
		completes(c.boss, task, "unreviewed")
		numbers = append(numbers, task.Number)
	}
	c.Settle()
	scope := domain.Scope{Org: c.org.Slug, Project: "WEB"}
	require.NoError(t, store.New(c.Table(), c.Now).Update(t.Context(), func(s *store.Session) error {
		require.NoError(t, s.Load(t.Context(), store.BlockOf(scope, 1), store.Tasks(scope, numbers)))
		var summaries []domain.TaskSummary
		for _, number := range numbers {
			summary := store.Task(scope, number).In(s).Summary(nil)
			summary.CompletedMs = 0
			summaries = append(summaries, summary)
		}
		_, err := s.PutSummaries(scope, summaries, false)
		return err
	}))
	assert.Len(t, c.bob.AllBy(1, c.web.Path+"/sign-offs").Each(""), len(numbers))
}
