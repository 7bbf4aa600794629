package scenario

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// boardCards reads the board, follows each column to its end, and returns the
// cards by column id.
func boardCards(who *apitest.Person, project *apitest.Project, limit string) map[string][]apitest.JSON {
	board, cards := project.Path+"/board?limit="+limit, map[string][]apitest.JSON{}
	for _, column := range who.Get(board).Is(200).Each("columns") {
		id := column.Str("id")
		cards[id] = column.Each("items")
		for !column.At("nextCursor").Null() {
			next := apitest.Query(board+"&columnId="+id, "cursor", column.Str("nextCursor"))
			column = who.Get(next).Is(200).Has("columns.#.id", List{id}).At("columns.0")
			cards[id] = append(cards[id], column.Each("items")...)
		}
	}
	return cards
}

func TestTasksThatTieArePagedOnceEach(t *testing.T) {
	t.Parallel()
	web := apitest.Start(t).Org("acme").Project("WEB")
	ann, collection := web.Owner, web.Collection(web.Phase())
	var tasks []apitest.Thing
	for range apitest.Bulk(120, 9) {
		tasks = append(tasks, web.Task(Map{"collectionId": collection.ID, "priority": "high", "assignees": List{ann}}, marchDays(1, 12)))
	}
	lists := []string{web.Path + "/tasks", web.Path + "/tasks?priority=high", collection.Path + "/tasks", "/v1/me/tasks"}
	for i, list := range lists {
		assert.Equal(t, taskNumbers(tasks...), ann.AllBy(7, list).Strs("#.number"), list)

		cursor := ann.Get(apitest.Query(list, "limit", "7")).Is(200).Has("items.#", 7).Str("nextCursor")
		ann.Get(apitest.Query(list, "cursor", cursor[:len(cursor)-2])).Refused(422, "invalid_cursor")
		ann.Get(apitest.Query(lists[(i+1)%len(lists)], "cursor", cursor)).Refused(422, "invalid_cursor")
	}
	ann.Get(lists[0]).Is(200).Has("items.#", min(len(tasks), 50))
	ann.Get(lists[0] + "?limit=0").Invalid("query.limit")
	ann.Get(lists[0] + "?limit=101").Invalid("query.limit")

	var onBoard []string
	for _, card := range boardCards(ann, web, "7")["pending"] {
		onBoard = append(onBoard, card.Str("number"))
	}
	assert.Equal(t, taskNumbers(tasks...), onBoard)
	board := ann.Get(web.Path+"/board?limit=7").Is(200).Has("columns.#.status", List{"pending", "in_progress", "under_review", "done"})
	paged := apitest.Query(web.Path+"/board", "cursor", board.Str("columns.0.nextCursor"))
	ann.Get(paged).Refused(422, "invalid_cursor")
	ann.Get(paged+"&columnId=done").Refused(422, "invalid_cursor")
	ann.Get(web.Path + "/board?columnId=nowhere").Invalid("query.columnId")

	// A cursor outlives the task that it follows.
	cursor := ann.Get(lists[2] + "?limit=7").Is(200).Str("nextCursor")
	ann.Delete(tasks[6].Path).Is(204, "task.deleted")
	ann.Get(apitest.Query(lists[2], "cursor", cursor)).Is(200).Has("items.0.number", tasks[7].Number)
}

func TestFilteringTasks(t *testing.T) {
	t.Parallel()
	c := startWorkCrew(t)
	bob, collection := c.bob, c.Collection(c.Phase())
	menu := c.Task(Map{"title": "Print the CAFÉ menu", "priority": "high", "labels": List{"Copy", "print"}, "collectionId": collection.ID}, marchDays(0, 10))
	logo := c.Task(Map{"title": "Draw a logo", "description": "For the café", "assignees": List{bob, c.lee}}, marchDays(0, 11))
	font := subtaskOf(c.ann, menu, "Pick a font", Map{"priority": "high", "assignees": List{bob}})
	ink := subtaskOf(c.ann, logo, "100% ink", Map{"labels": List{"copyright"}})
	bob.Report(logo)
	c.ann.Delete(logo.Path+"/assignees/"+c.lee.ID).Is(204, "task.unassigned")

	for query, want := range map[string][]apitest.Thing{
		"status=pending":                  {menu, font, ink},
		"status=under_review":             {logo},
		"priority=high":                   {menu, font},
		"assignee=" + bob.Username:        {logo, font},
		"assignee=" + bob.ID:              {logo, font},
		"assignee=me":                     {logo, font},
		"assignee=" + c.lee.Username:      nil,
		"label=copy":                      {menu},
		"collectionId=" + collection.ID:   {menu, font},
		"dueBefore=2097-03-11":            {menu},
		"q=cafe%CC%81":                    {menu},
		"q=%25":                           {ink},
		"priority=high&assignee=me&q=ONT": {font},
	} {
		for _, limit := range []int{1, 50} {
			assert.Equal(t, taskNumbers(want...), bob.AllBy(limit, c.Path+"/tasks?"+query).Strs("#.number"), query)
		}
	}
	bob.Get(c.Path + "/tasks?status=open").Invalid("query.status")
	bob.Get(c.Path + "/reports?status=open").Invalid("query.status")
}
