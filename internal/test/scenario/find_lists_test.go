package scenario

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// numbersAt returns those of a list's tasks, over all pages.
func numbersAt(who *apitest.Person, path string) (numbers []int) {
	who.AllBy(2, path).At("#.number").Decode(&numbers)
	return numbers
}

// fillBacklog adds tasks 2 to 5 to the crew's task 1. Task 4 is a done subtask of that.
func (c *crew) fillBacklog() {
	c.web.Task(Map{"title": "Éclair", "priority": "high", "points": 8, "dueDate": c.Date(-1), "labels": List{"Copy", "a,b"}, "assignees": List{c.bob}})
	c.web.Task(Map{"title": "banner", "priority": "low", "dueDate": c.Date(3), "labels": List{"copy"}, "reviewers": List{c.lead}, "columnId": "in_progress"})
	photos := c.lead.Create(c.task.Path+"/subtasks", Map{"title": "Photos", "labels": List{"art", "copy"}}, "task.created")
	c.lead.Post(photos.Path+"/cancel", Map{"reason": "No time"}).Is(200, "task.completed")
	c.web.Task(Map{"title": "Zebra", "priority": "high", "dueDate": c.Date(0)})
	c.Settle()
}

func TestFiltersTakeAnyOfTheirValues(t *testing.T) {
	c := startCrew(t)
	c.fillBacklog()
	ann, bob, lead := c.ann.Username, c.bob.Username, c.lead.Username
	for query, want := range map[string][]int{
		"assignee=" + ann + "," + bob: {1, 2}, "assignee=" + c.bob.ID + "&assignee=nobody": {1, 2}, "assignee=me": {1},
		"status=in_progress,done": {3, 4}, "status=done&status=in_progress&priority=low,high": {3},
		"label=a,b": {2}, "label=ART&label=a,b": {2, 4}, "label=a": {},
		"owner=" + lead: {1, 4}, "owner=" + c.lead.ID + "&topLevel=true": {1}, "reviewer=" + strings.ToUpper(lead): {3},
		"outcome=cancelled,waived": {4}, "outcome=approved": {}, "open=true": {1, 2, 3, 5}, "open=false": {1, 2, 3, 4, 5},
		"unassigned=true": {3, 4, 5}, "overdue=true": {2}, "dueAfter=" + c.Date(0): {3}, "dueBefore=" + c.Date(3): {2, 5},
		"phaseId=" + c.phase.ID: {1, 4}, "collectionId=" + c.collection.ID: {1, 4},
	} {
		assert.Equal(t, want, append([]int{}, numbersAt(c.ann, c.web.Path+"/tasks?"+query)...), query)
		c.ann.Get(c.web.Path+"/tasks?sort=number&limit=1&"+query).Is(200).Has("total", len(want))
		var cards []int
		c.ann.Get(c.web.Path + "/board?" + query).Is(200).At("columns.#.items.#.number|@flatten").Decode(&cards)
		assert.ElementsMatch(t, want, cards, query)
	}
	c.ann.Get(c.web.Path + "/tasks?status=done,lost").Invalid("query.status")
	c.ann.Get(c.web.Path + "/tasks?sort=colour").Invalid("query.sort")
}

func TestSortsKeepUndatedTasksLastAndTiesByNumber(t *testing.T) {
	c := startCrew(t)
	c.fillBacklog()
	tasks := c.web.Path + "/tasks"
	c.boss.Patch(tasks+"/2", Map{"points": 9}).Is(200, "task.updated")
	c.Settle()
	for sort, want := range map[string][]int{
		"number": {1, 2, 3, 4, 5}, "-number": {5, 4, 3, 2, 1}, "priority": {2, 5, 1, 4, 3}, "-priority": {3, 1, 4, 2, 5},
		"dueDate": {2, 5, 3, 1, 4}, "-dueDate": {3, 5, 2, 1, 4}, "points": {3, 4, 5, 1, 2}, "-points": {2, 1, 3, 4, 5},
		"title": {3, 2, 4, 1, 5}, "-title": {5, 1, 4, 2, 3},
	} {
		assert.Equal(t, want, numbersAt(c.ann, tasks+"?sort="+sort), sort)
	}
	page := c.ann.Get(tasks+"?sort=-updatedAt&limit=1&view=card").Is(200).Has("items.0.number", 2).Has("total", 5)
	assert.False(t, page.Exists("items.0.description"))
	c.ann.Get(apitest.Query(tasks+"?sort=title", "cursor", page.Str("nextCursor"))).Refused(422, "invalid_cursor")
	assert.False(t, c.ann.Get(tasks).Is(200).Exists("total"))
}

func TestTheBoardHasTotalsAndPagesItsFilters(t *testing.T) {
	c := startCrew(t)
	c.fillBacklog()
	board := c.web.Path + "/board?limit=1"
	c.ann.Get(board).Is(200).Has("columns.#.total", List{3, 1, 0, 1}).Has("columns.3.items.0.subtasks", Map{"total": 0, "open": 0})
	c.ann.Get(c.task.Path).Is(200).Has("subtasks", Map{"total": 1, "open": 0})

	first := c.ann.Get(board+"&priority=high").Is(200).Has("columns.#.total", List{2, 0, 0, 0}).Has("columns.0.items.#.number", List{2})
	next := apitest.Query(board+"&columnId=pending", "cursor", first.Str("columns.0.nextCursor"))
	c.ann.Get(next+"&priority=high").Is(200).Has("columns.0.items.#.number", List{5}).Has("columns.0.total", 2).Has("columns.0.nextCursor", nil)
	c.ann.Get(next).Refused(422, "invalid_cursor")
}

func TestCountsHoldOnlyWhatAGuestSees(t *testing.T) {
	c := startCrew(t)
	c.fillBacklog()
	guest, outsider := c.hire("guest", ""), c.hire("outsider", "")
	captions := c.lead.Create(c.task.Path+"/subtasks", Map{"title": "Captions", "labels": List{"words"}, "assignees": List{guest}}, "task.created")
	c.approved(captions, guest)
	c.lead.Post(captions.Path+"/complete", nil).Is(200, "task.completed")
	spare := c.web.Collection(c.web.Phase())
	c.Settle()

	for who, want := range map[*apitest.Person]struct{ project, section, subtasks, labels, collections, today any }{
		c.ann: {
			Map{"total": 6, "done": 2}, Map{"total": 3, "done": 2}, Map{"total": 2, "open": 0},
			List{Map{"name": "copy", "count": 3}, Map{"name": "a,b", "count": 1}, Map{"name": "art", "count": 1}, Map{"name": "words", "count": 1}},
			List{c.collection.ID, spare.ID}, Map{"date": c.Date(0), "open": 4, "done": 2},
		},
		guest: {
			Map{"total": 2, "done": 1}, Map{"total": 2, "done": 1}, Map{"total": 1, "open": 0},
			List{Map{"name": "words", "count": 1}}, List{c.collection.ID}, Map{"date": c.Date(0), "open": 1, "done": 1},
		},
	} {
		who.Get(c.web.Path).Is(200).Has("progress", want.project)
		who.All(c.org.Path+"/projects").Has("0.progress", want.project)
		who.All("/v1/me/projects").Has("0.progress", want.project)
		who.Get(c.phase.Path).Is(200).Has("progress", want.section)
		who.Get(c.collection.Path).Is(200).Has("progress", want.section)
		who.All(c.web.Path+"/phases").Has("0.progress", want.section)
		who.All(c.phase.Path+"/collections").Has("0.progress", want.section)
		who.AllBy(1, c.web.Path+"/collections").Has("#.id", want.collections).Has("0.progress", want.section)
		who.Get(c.task.Path).Is(200).Has("subtasks", want.subtasks)
		who.AllBy(1, c.web.Path+"/labels").Has("", want.labels)
		who.Get(c.web.Path+"/trend").Is(200).Has("items.#", 30).Has("items.29", want.today)
	}
	// To the guest, the parent has no assignee.
	assert.Equal(t, []int{1}, numbersAt(guest, c.web.Path+"/tasks?unassigned=true"))
	guest.Get(c.web.Path+"/tasks?sort=title&assignee="+c.ann.Username).Is(200).Has("total", 0)
	outsider.All(c.org.Path+"/projects").Has("0.progress", nil)

	c.lead.Patch(c.task.Path, Map{"collectionId": spare.ID}).Is(200, "task.updated")
	c.Settle()
	c.ann.All(c.web.Path+"/collections").Has("#.progress.total", List{0, 3})
	assert.Equal(t, []int{1, 4, 6}, numbersAt(c.ann, c.web.Path+"/tasks?sort=number&collectionId="+spare.ID))
}

func TestTheTrendGoesByTheProjectsDays(t *testing.T) {
	c := startBoss(t, apitest.At(inMarch(1, 18, 0)))
	c.boss.Patch(c.web.Path, Map{"timezone": "Asia/Kathmandu"}).Is(200, "project.updated") // where it is 23:45
	first := c.web.Task()
	c.Advance(20 * time.Minute)
	c.web.Task()
	c.Advance(2 * apitest.Day)
	c.boss.Post(first.Path+"/complete", nil).Is(200, "task.completed")
	c.Settle()

	c.boss.Get(c.web.Path+"/trend?days=5").Is(200).Has("items.0.date", "2027-02-28").
		Has("items.#.open", List{0, 1, 2, 2, 1}).Has("items.#.done", List{0, 0, 0, 0, 1})
	c.boss.Get(c.web.Path+"/trend?days=1").Is(200).Has("items", List{Map{"date": "2027-03-04", "open": 1, "done": 1}})
	c.boss.Get(c.web.Path + "/trend?days=366").Invalid("query.days")
}

func TestLabelsTooLongForASummaryStillCount(t *testing.T) {
	c := startBoss(t)
	var labels List
	for _, letter := range "甲乙丙丁" {
		labels = append(labels, strings.Repeat(string(letter), 255))
	}
	c.web.Task(Map{"labels": labels})
	c.web.Task()
	c.Settle()
	c.boss.AllBy(1, c.web.Path+"/labels").HasAll("#.name", labels...)
	assert.Equal(t, []int{1}, numbersAt(c.boss, apitest.Query(c.web.Path+"/tasks?sort=title", "label", labels[3].(string))))
}

func TestAListThatLagsShowsNoTaskWrongly(t *testing.T) {
	gate := &busGate{}
	c := startCrew(t, apitest.WrapBus(gate.wrap))
	c.fillBacklog()
	tasks := c.web.Path + "/tasks"
	gate.hold()
	c.boss.Patch(tasks+"/2/status", Map{"status": "in_progress"}).Is(200, "task.status_changed")
	c.boss.Patch(tasks+"/3", Map{"title": "Zebra crossing"}).Is(200, "task.updated")
	c.boss.Delete(tasks+"/5").Is(204, "task.deleted")
	c.web.Task(Map{"title": "Zebras"})

	c.ann.Get(tasks+"?sort=number&status=pending").Is(200).Has("items.#.number", List{1}).Has("total", 1)
	c.ann.Get(c.web.Path+"/board?order=manual").Is(200).Has("columns.#.items.#.number", List{List{1}, List{2, 3}, List{}, List{4}})
	// What release 1 could ask of the list by number is always current.
	assert.Equal(t, []int{3, 6}, numbersAt(c.ann, tasks+"?q=zebra"))
	assert.Empty(t, numbersAt(c.ann, tasks+"?q=banner"))
	assert.Equal(t, []int{2, 3}, numbersAt(c.ann, tasks+"?status=in_progress"))
}
