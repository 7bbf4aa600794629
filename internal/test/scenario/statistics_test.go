package scenario

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// scoresAre checks a place's statistics in order, each as a name and then
// points, assigned, on time, late, approved and rejected.
func (c *crew) scoresAre(path string, want ...string) {
	c.T().Helper()
	c.Settle()
	var got []string
	for _, row := range c.boss.AllBy(1, path+"/statistics").Each("") {
		got = append(got, fmt.Sprintln(c.Plain(row.Str("user.username")), row.Int("totalPoints"), row.Int("assigned"),
			row.Int("doneOnTime"), row.Int("doneLate"), row.Int("approvedReports"), row.Int("rejectedReports")))
	}
	for i := range want {
		want[i] += "\n"
	}
	assert.Equal(c.T(), want, got, path)
}

// matchesRecount compares the project's counters with what its tasks and reports
// add up to. No task may be late.
func (c *crew) matchesRecount() {
	c.T().Helper()
	c.Settle()
	var overview domain.Overview
	want := map[string]*domain.Score{}
	scoreOf := func(username string) *domain.Score {
		if want[username] == nil {
			want[username] = &domain.Score{}
		}
		return want[username]
	}
	for _, task := range c.boss.All(c.web.Path + "/tasks").Each("") {
		var done int64
		if task.Str("status") == "done" {
			done = 1
		}
		overview.Tasks.Total++
		overview.Tasks.Open += 1 - done
		if done == 1 && task.Str("signOff.outcome") == "cancelled" {
			done = 0
			overview.Tasks.Cancelled++
		}
		overview.Tasks.DoneOnTime += done
		for _, username := range task.Strs("assignees.#.username") {
			score := scoreOf(username)
			score.Assigned++
			score.DoneOnTime += done
			score.TotalPoints += done * int64(task.Int("points"))
		}
	}
	for _, report := range c.boss.All(c.web.Path + "/reports").Each("") {
		switch author := report.Str("author.username"); report.Str("status") {
		case "pending":
			overview.Reports.Pending++
		case "approved":
			overview.Reports.Approved++
			scoreOf(author).ApprovedReports++
		case "rejected":
			overview.Reports.Rejected++
			scoreOf(author).RejectedReports++
		}
	}
	got := map[string]*domain.Score{}
	for _, row := range c.boss.All(c.web.Path + "/statistics").Each("") {
		var score domain.Score
		row.Decode(&score)
		got[row.Str("user.username")] = &score
	}
	assert.Equal(c.T(), want, got)
	c.boss.Get(c.web.Path+"/overview").Is(200).Has("", overview)
}

func TestStatisticsFollowTheWork(t *testing.T) {
	c := startCrew(t)
	c.org.Project("NEW")
	c.boss.Get(c.org.Path+"/projects/NEW/overview").Is(200).Has("", domain.Overview{})
	c.scoresAre(c.org.Path + "/projects/NEW")

	c.lead.Post(c.bob.Report(c.task).Path+"/reject", Map{"reason": "Not yet"}).Is(200, "report.rejected")
	c.approved(c.task, c.ann, c.bob)
	c.lead.Post(c.task.Path+"/complete", nil).Is(200, "task.completed")
	late := c.web.Task(Map{"points": 5, "dueDate": c.Date(-2), "assignees": List{c.bob}})
	c.approved(late, c.bob)
	c.boss.Post(late.Path+"/complete", nil).Is(200, "task.completed")
	c.ann.Report(c.web.Task(Map{"assignees": List{c.ann}}))

	c.scoresAre(c.web.Path, "bob 8 2 1 1 2 1", "ann 3 2 1 0 1 0")
	c.scoresAre(c.phase.Path, "ann 3 1 1 0 1 0", "bob 3 1 1 0 1 1")
	c.scoresAre(c.collection.Path, "ann 3 1 1 0 1 0", "bob 3 1 1 0 1 1")
	c.ann.Get(c.web.Path+"/overview").Is(200).Has("", Map{
		"tasks":   Map{"total": 3, "open": 1, "doneOnTime": 1, "doneLate": 1, "cancelled": 0},
		"reports": Map{"pending": 1, "approved": 3, "rejected": 1},
	})

	c.boss.Post(late.Path+"/reopen", nil).Is(200, "task.reopened")
	c.scoresAre(c.web.Path, "ann 3 2 1 0 1 0", "bob 3 2 1 0 2 1")
}

func TestStatisticsFollowSubtasksMovesAndDeletions(t *testing.T) {
	c := startCrew(t)
	next := c.web.Phase()
	elsewhere := c.web.Collection(next)
	sub := c.lead.Create(c.task.Path+"/subtasks", Map{"title": "Photos", "points": 2, "assignees": List{c.bob}}, "task.created", "task.assignees_moved_down")
	c.approved(sub, c.bob)
	c.lead.Post(sub.Path+"/complete", nil).Is(200, "task.completed")
	spare := c.lead.Create(c.task.Path+"/subtasks", Map{"title": "Spare", "assignees": List{c.ann}}, "task.created", "task.assignees_moved_down")
	c.matchesRecount()
	c.lead.Delete(spare.Path).Is(204, "task.deleted", "task.assignees_moved_back")
	c.scoresAre(c.collection.Path, "bob 2 1 1 0 1 0", "ann 0 1 0 0 0 0")

	c.lead.Patch(c.task.Path, Map{"collectionId": elsewhere.ID}).Is(200, "task.updated")
	c.scoresAre(c.collection.Path)
	c.scoresAre(c.phase.Path)
	c.scoresAre(next.Path, "bob 2 1 1 0 1 0", "ann 0 1 0 0 0 0")
	c.matchesRecount()
}

// On bbolt, moving this task changes more scores than one transaction holds.
func TestStatisticsFollowTheMoveOfAFullTask(t *testing.T) {
	c := startBoss(t)
	people := make([]*apitest.Person, apitest.Bulk(domain.MaxAssignees, 1))
	for i := range people {
		people[i] = c.hire("guest"+strconv.Itoa(i), "")
	}
	from, to := c.web.Collection(c.web.Phase()), c.web.Collection(c.web.Phase())
	task := c.web.Task(Map{"collectionId": from.ID, "assignees": people})
	c.Settle()
	c.boss.Patch(task.Path, Map{"collectionId": to.ID}).Is(200, "task.updated")
	c.scoresAre(from.Path)
	c.boss.All(to.Path+"/statistics").Has("#.assigned", slices.Repeat(List{1}, len(people)))
	c.matchesRecount()
}

func TestStatisticsJudgeLatenessInTheProjectsTimeZone(t *testing.T) {
	c := startBoss(t, apitest.At(inMarch(1, 12, 0)))
	c.boss.Patch(c.web.Path, Map{"timezone": "America/Sao_Paulo"}).Is(200, "project.updated")
	fields := Map{"dueDate": "2027-03-12", "assignees": List{c.boss}}
	first, second := c.web.Task(fields), c.web.Task(fields)

	c.SetNow(inMarch(13, 2, 30))
	c.boss.Post(first.Path+"/complete", nil).Is(200, "task.completed").Has("dueDate", "2027-03-12")
	c.SetNow(inMarch(13, 3, 0))
	c.boss.Post(second.Path+"/complete", nil).Is(200, "task.completed")
	c.scoresAre(c.web.Path, "boss 2 2 1 1 0 0")
}

func TestStatisticsCountWorkDoneAtOnce(t *testing.T) {
	c := startCrew(t, apitest.AnyEvents())
	for _, made := range c.AtOnce(apitest.Bulk(20, 6), func(i int) *apitest.Response {
		return c.lead.Post(c.web.Path+"/tasks", Map{"title": strconv.Itoa(i), "assignees": List{c.ann}})
	}) {
		made.Is(201)
	}
	c.matchesRecount()
}

func TestStatisticsAreRebuilt(t *testing.T) {
	gate := &busGate{}
	c := startCrew(t, apitest.WrapBus(gate.wrap))
	doomed := c.web.Task(Map{"assignees": List{c.lead}})
	c.Settle()

	// Some events are lost, and the counters are damaged.
	gate.hold()
	c.approved(c.task, c.ann, c.bob)
	c.lead.Post(c.task.Path+"/complete", nil).Is(200, "task.completed")
	c.boss.Delete(doomed.Path).Is(204, "task.deleted")
	c.Settle()
	gate.open()
	for item := range maps.Values(c.Items()) {
		if item.Kind == "score" || item.Kind == "overview" {
			require.NoError(t, c.Table().Commit(t.Context(), []table.Write{{Key: item.Key, Add: table.Counts{"late": 7}}}))
		}
	}
	c.scoresAre(c.web.Path, "ann 0 1 0 7 0 0", "bob 0 1 0 7 0 0", "lead 0 1 0 7 0 0")

	c.lead.Post(c.web.Path+"/statistics/rebuild", nil).Refused(403, "forbidden")
	c.boss.Post(c.web.Path+"/statistics/rebuild", nil).Is(202, "project.recount_requested")
	c.matchesRecount()
	c.scoresAre(c.collection.Path, "ann 3 1 1 0 1 0", "bob 3 1 1 0 1 0")
}

// unwritableItem fails every commit that writes to one item, once it has a key.
type unwritableItem struct {
	table.Table
	key atomic.Pointer[table.Key]
}

func (u *unwritableItem) Commit(ctx context.Context, writes []table.Write) error {
	if key := u.key.Load(); key != nil && slices.ContainsFunc(writes, func(w table.Write) bool { return w.Key == *key }) {
		return errors.New("the item cannot be written")
	}
	return u.Table.Commit(ctx, writes)
}

func TestATaskThatCannotBeCountedHoldsUpNoOtherInARebuild(t *testing.T) {
	gate, faulty := &busGate{}, &unwritableItem{}
	c := startCrew(t, apitest.AnyEvents(), apitest.WrapBus(gate.wrap),
		apitest.WrapTable(func(inner table.Table) table.Table { faulty.Table = inner; return faulty }))
	for key, item := range c.Items() {
		if item.Kind == "ledger" { // what the only task so far adds to the counters
			faulty.key.Store(&key)
		}
	}
	deleted := c.web.Task(Map{"assignees": List{c.lead}})
	c.Settle()

	gate.hold()
	c.boss.Delete(c.task.Path + "/assignees/" + c.bob.ID).Is(204)
	c.web.Task(Map{"assignees": List{c.ann}})
	c.boss.Delete(deleted.Path).Is(204)
	c.Settle()
	gate.open() // their events are lost

	c.boss.Post(c.web.Path+"/statistics/rebuild", nil).Is(202)
	c.scoresAre(c.web.Path, "ann 0 2 0 0 0 0", "bob 0 1 0 0 0 0")
	assert.Contains(t, c.Log(), "the item cannot be written")

	faulty.key.Store(nil)
	c.boss.Post(c.web.Path+"/statistics/rebuild", nil).Is(202)
	c.scoresAre(c.web.Path, "ann 0 2 0 0 0 0")
}
