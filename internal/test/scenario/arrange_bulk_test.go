package scenario

import (
	"context"
	"fmt"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

const bulkStarted = "project.bulk_edit_started"

func (c *crew) bulk(who *apitest.Person, body Map) *apitest.Response {
	return who.Post(c.web.Path+"/bulk-edit", body)
}

func TestEachTaskOfABulkEditHasItsOwnRightsAndCommit(t *testing.T) {
	c := startCrew(t)
	c.web.TaskOf(c.lead, Map{"labels": List{"Draft", "copy"}, "dueDate": c.Date(1)})
	c.web.Task()
	c.lead.Post(c.web.TaskOf(c.lead).Path+"/lock", nil).Is(200, "task.locked")

	c.bulk(c.lead, Map{
		"numbers": List{2, 3, 4, 99, 2}, "set": Map{"priority": "high", "dueDate": nil}, "addLabels": List{"COPY", "launch"},
		"removeLabels": List{"draft"}, "assign": List{c.ann}, "columnId": "in_progress",
	}).Is(200, "task.updated", "task.assigned", "task.status_changed", bulkStarted).
		Has("items.#.number", List{2, 3, 4, 99}).Has("items.#.status", List{200, 403, 409, 404}).
		Has("items.#.code", List{nil, "forbidden", "task_locked", "not_found"}).Has("items.1.task", nil).
		At("items.0.task").Has("labels", List{"copy", "launch"}).Has("dueDate", nil).Has("status", "in_progress").Has("version", 2)

	// A part that is refused leaves the others undone, and the sign-off is not dodged.
	c.bulk(c.lead, Map{"numbers": List{1}, "addLabels": List{"late"}, "columnId": "done"}).Is(200).Has("items.0.code", "reports_missing")
	c.bulk(c.ann, Map{"numbers": List{1}, "unassign": List{c.bob}}).Is(200).Has("items.0.status", 403)
	c.ann.Get(c.task.Path).Is(200).Has("labels", List{}).Has("version", 1)
	c.bulk(c.ann, Map{"numbers": List{1, 2}, "columnId": "in_progress"}).Is(200, "task.status_changed", bulkStarted).Has("items.#.status", List{200, 200})

	for location, body := range map[string]Map{
		"body": {"numbers": List{1}}, "body.numbers": {"numbers": List{0}, "addLabels": List{"a"}},
		"body.set.title": {"numbers": List{1}, "set": Map{"title": nil}}, "body.columnId": {"numbers": List{1}, "columnId": "none"},
		"body.unassign": {"numbers": List{1}, "assign": List{c.ann}, "unassign": List{c.ann.ID}},
	} {
		c.bulk(c.lead, body).Invalid(location)
	}
	c.bulk(c.lead, Map{"numbers": List{1}, "unassign": List{"nobody"}}).Invalid("body.unassign")
}

func TestABulkUnassignmentWithdrawsEveryPendingReport(t *testing.T) {
	c := startCrew(t)
	first, second := c.ann.Report(c.task), c.bob.Report(c.task)
	c.bulk(c.lead, Map{"numbers": List{1}, "unassign": List{c.ann, c.bob, c.boss}}).Is(200, "task.unassigned", bulkStarted).
		Has("items.0.task.assignees", List{}).Has("items.0.task.status", "in_progress")
	c.lead.Post(first.Path+"/approve", nil).Refused(409, "already_reviewed")
	c.WorkersWrote("report.withdrawn", "report.withdrawn")
	c.lead.Get(second.Path).Is(200).Has("status", "withdrawn")
}

func TestABulkEditAddsAndRemovesReviewersAndKeepsTheOthers(t *testing.T) {
	c := startCrew(t, apitest.AnyEvents())
	vera := c.hire("vera", "viewer")
	shared := c.web.Task(Map{"reviewers": List{c.lead, c.bob}})
	full := c.web.Task(Map{"reviewers": List{c.lead, c.boss, c.ann, c.hire("dan", "viewer"), c.hire("eve", "viewer")}})

	c.bulk(c.boss, Map{"numbers": List{c.task.Number, shared.Number, full.Number}, "addReviewers": List{vera, c.lead}, "removeReviewers": List{c.bob}}).Is(200).
		Has("items.#.status", List{200, 200, 422}).
		Has("items.0.task.reviewers.#.id", List{vera.ID, c.lead.ID}).Has("items.1.task.reviewers.#.id", List{c.lead.ID, vera.ID})
	c.bulk(c.boss, Map{"numbers": List{shared.Number}, "removeReviewers": List{vera, c.lead}}).Is(200).Has("items.0.task.reviewers", List{})
	c.bulk(c.ann, Map{"numbers": List{c.task.Number}, "removeReviewers": List{vera}}).Is(200).Has("items.0.status", 403)

	c.bulk(c.boss, Map{"numbers": List{1}, "addReviewers": List{"nobody"}}).Invalid("body.addReviewers")
	c.bulk(c.boss, Map{"numbers": List{1}, "addReviewers": List{vera}, "removeReviewers": List{vera.ID}}).Invalid("body.removeReviewers")
	c.bulk(c.boss, Map{"numbers": List{1}, "addReviewers": List{vera}, "set": Map{"reviewers": List{}}}).Invalid("body.set.reviewers")
}

func TestABulkEditThatReopensATaskKeepsNoReviewerWhoLostTheirPlace(t *testing.T) {
	c := startCrew(t, apitest.AnyEvents())
	gone, back := c.hire("gone", "viewer"), c.hire("back", "viewer")
	task := c.web.Task(Map{"reviewers": List{gone, back, c.lead}})
	c.boss.Post(task.Path+"/complete", nil).Is(200)
	c.web.Owner.Delete(c.org.Path + "/members/" + gone.ID).Is(204)
	c.web.Owner.Delete(c.web.Path + "/members/" + back.ID).Is(204)
	c.web.Join(back, "viewer")

	c.bulk(c.boss, Map{"numbers": List{task.Number}, "columnId": "in_progress", "addReviewers": List{c.ann}}).Is(200).
		Has("items.0.status", 200).Has("items.0.task.reviewers.#.id", List{c.lead.ID, c.ann.ID})
}

func TestABulkEditMovesTheDatesOfAParentAndItsSubtaskInEitherOrder(t *testing.T) {
	c := startCrew(t, apitest.AnyEvents())
	parent := c.web.Task(Map{"dueDate": c.Date(5)})
	c.boss.Post(parent.Path+"/subtasks", Map{"title": "Part", "dueDate": c.Date(5)}).Is(201).Has("number", 3)

	for _, edit := range []Map{
		{"numbers": List{3, parent.Number}, "set": Map{"dueDate": c.Date(9)}},
		{"numbers": List{parent.Number, 3}, "set": Map{"dueDate": c.Date(2)}},
	} {
		c.bulk(c.boss, edit).Is(200).Has("items.#.status", List{200, 200})
	}
}

func TestABulkEditSendsEachPersonOneMail(t *testing.T) {
	c := startCrew(t, apitest.AnyEvents())
	numbers := List{c.task.Number}
	for range 4 {
		numbers = append(numbers, c.web.Task(Map{"assignees": List{c.ann}}).Number)
	}
	quiet := c.hire("quiet", "contributor")
	quiet.Patch(mailSettingsPath, Map{"assignment": false}).Is(200)
	c.CatchUp()

	c.bulk(c.boss, Map{"numbers": numbers, "set": Map{"priority": "high"}, "assign": List{quiet}}).Is(200)
	mails := c.ann.NewMail()
	require.Len(t, mails, 1)
	assert.Equal(t, "boss changed 5 tasks in Website", c.Plain(mails[0].Subject))
	bothPartsSay(t, mails[0], "edited WEB-1: Post — Priority: medium → high", "edited WEB-5")
	c.ann.NewNotices().Has("#", 5)

	mails = c.bob.NewMail()
	require.Len(t, mails, 1)
	assert.Equal(t, "boss edited WEB-1: Post", c.Plain(mails[0].Subject))
	assert.Empty(t, quiet.NewMail())
	assert.Empty(t, c.boss.NewMail())
}

// failingTask fails the commits of task 3.
type failingTask struct {
	table.Table
	failing atomic.Bool
}

func (f *failingTask) Commit(ctx context.Context, writes []table.Write) error {
	for _, w := range writes {
		if f.failing.Load() && strings.HasPrefix(w.Key.SK, "TASK#0000000003") {
			return table.ErrUnavailable
		}
	}
	return f.Table.Commit(ctx, writes)
}

func TestARetriedBulkEditChangesNoTaskTwice(t *testing.T) {
	faulty := &failingTask{}
	c := startCrew(t, apitest.AnyEvents(), apitest.WrapTable(func(inner table.Table) table.Table { faulty.Table = inner; return faulty }))
	c.web.Task(Map{"assignees": List{c.ann}})
	c.web.Task(Map{"assignees": List{c.ann}})
	c.CatchUp()
	retrying, body := c.boss.With("Idempotency-Key", "once"), Map{"numbers": List{1, 2, 3}, "set": Map{"points": 8}}

	faulty.failing.Store(true)
	c.bulk(retrying, body).Refused(503, "busy")
	faulty.failing.Store(false)
	c.lead.Patch(c.task.Path, Map{"points": 2}).Is(200)
	c.bulk(retrying, Map{"numbers": List{1}, "set": Map{"points": 9}}).Refused(422, "idempotency_key_reused")

	first := c.bulk(retrying, body).Is(200).Has("items.#.task.points", List{2, 8, 8}).Has("items.#.task.version", List{3, 2, 2})
	c.ann.WaitMail("changed 3 tasks")
	c.boss.Patch(c.web.Path+"/tasks/3", Map{"points": 1}).Is(200)
	assert.JSONEq(t, first.Raw(), c.bulk(retrying, body).Is(200).Raw())
	c.boss.All(c.web.Path+"/tasks").Has("#.points", List{2, 8, 1})

	// A request that dies and is never retried still has its mail.
	c.CatchUp()
	faulty.failing.Store(true)
	c.bulk(c.boss, Map{"numbers": List{1, 2, 3}, "set": Map{"points": 5}}).Refused(503, "busy")
	c.Advance(time.Minute)
	c.ann.WaitMail("changed 2 tasks")
}

func TestBulkEditsAtOnceUnderOneKeyHaveOneEffect(t *testing.T) {
	c := startBoss(t, apitest.AnyEvents())
	ann := c.hire("ann", "contributor")
	body := Map{"numbers": List{c.web.Task().Number, c.web.Task().Number, c.web.Task().Number}, "assign": List{ann}, "columnId": "in_progress"}
	c.CatchUp()
	for _, answer := range c.AtOnce(3, func(int) *apitest.Response { return c.bulk(c.boss.With("Idempotency-Key", "once"), body) }) {
		answer.Is(200).Has("items.#.status", List{200, 200, 200}).Has("items.#.task.version", List{2, 2, 2})
	}
	assert.Len(t, ann.NewMail(), 1)
}

func TestABulkEditTakesItsStepsInAnOrderThatWorks(t *testing.T) {
	c := startCrew(t, apitest.AnyEvents())
	parent := c.web.Task()
	c.boss.Create(parent.Path+"/subtasks", Map{"title": "Part"})
	c.bulk(c.boss, Map{"numbers": List{2, 3}, "columnId": "done"}).Is(200).Has("items.#.task.status", List{"done", "done"})

	c.boss.Delete(c.org.Path + "/members/" + c.bob.ID).Is(204)
	c.bulk(c.boss, Map{"numbers": List{2, 3}, "columnId": "pending", "set": Map{"points": 5}, "unassign": List{c.bob}, "assign": List{c.ann}}).Is(200).
		Has("items.#.task.status", List{"pending", "pending"}).Has("items.#.task.points", List{5, 5}).Has("items.#.task.version", List{3, 3})
	c.ann.All("/v1/me/tasks?open=true").Has("#.number", List{1, 2, 3})
	c.boss.Get(parent.Path).Is(200).Has("subtasks", Map{"total": 1, "open": 1})
}

func TestABulkEditThatWouldNotFitACommitIsRefused(t *testing.T) {
	c := startBoss(t, apitest.AnyEvents(), apitest.Needs("fifty quick accounts"))
	var guests List
	for i := range 50 {
		guests = append(guests, c.hire(fmt.Sprint("guest", i), ""))
	}
	c.web.Task(Map{"assignees": guests[:25]})
	c.web.Task()
	c.bulk(c.boss, Map{"numbers": List{1, 2}, "unassign": guests[:25], "assign": guests[25:]}).Is(200).Has("items.#.code", List{"limit_reached", nil})
}
