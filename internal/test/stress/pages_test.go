package stress

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

const lambdaPayload = 6_000_000

// Quotes double in size inside Lambda's payload, more than any other character.
var quotes = fillers["quotes"]

func (f *function) fits(who *apitest.Person, target string) (apitest.JSON, int) {
	body, bytes := f.get(who, target)
	assert.Less(f.app.T(), bytes, lambdaPayload, target)
	peak("largest Lambda payload, in bytes", bytes)
	return body, bytes
}

// pages reads a list by the hundred, and returns how many different items and bytes came.
func (f *function) pages(who *apitest.Person, list, id string) (items, bytes int) {
	seen := map[string]bool{}
	for target := list + "?limit=100"; ; {
		page, size := f.fits(who, target)
		for _, name := range page.Strs("items.#." + id) {
			assert.False(f.app.T(), seen[name], "%s has %s twice", list, name)
			seen[name] = true
		}
		if bytes += size; page.At("nextCursor").Null() {
			return len(seen), bytes
		}
		target = apitest.Query(list+"?limit=100", "cursor", page.Str("nextCursor"))
	}
}

// cut checks a list of up to 100 items that would not fit Lambda as one page.
func (f *function) cut(who *apitest.Person, list, id string, want int) {
	f.app.T().Helper()
	items, bytes := f.pages(who, list, id)
	assert.Equal(f.app.T(), want, items, list)
	assert.Greater(f.app.T(), bytes, lambdaPayload, "%s is too small to show anything", list)
}

func (f *function) whole(who *apitest.Person, list, id string, atLeast int) {
	f.app.T().Helper()
	items, _ := f.pages(who, list, id)
	assert.GreaterOrEqual(f.app.T(), items, atLeast, list)
}

func TestTheLargestPagesOfTasksFitLambda(t *testing.T) {
	sequential(t)
	app := apitest.Start(t, withoutWorkers())
	p, f := app.Org("acme").Project("WEB"), newFunction(app)
	ann, guest, c := p.Owner, p.Org.Add("guest", "member"), p.Collection(p.Phase())
	const n = 36
	for i := range n {
		p.Task(quotes.task(i), Map{"collectionId": c.ID, "assignees": List{guest}})
	}
	f.cut(ann, p.Path+"/tasks", "number", n)
	f.cut(ann, c.Path+"/tasks", "number", n)
	f.cut(guest, p.Path+"/tasks", "number", n) // a guest's lists are made another way
	f.cut(guest, "/v1/me/tasks", "number", n)

	parent := p.Task()
	for i := range n {
		ann.Create(parent.Path+"/subtasks", quotes.task(i), "task.created")
	}
	f.cut(ann, parent.Path+"/subtasks", "number", n)
}

func TestTheLargestPagesOfOtherListsFitLambda(t *testing.T) {
	sequential(t)
	app := apitest.Start(t, withoutWorkers())
	p, f := app.Org("acme").Project("WEB"), newFunction(app)
	ann, bob := p.Owner, p.Add("bob", "contributor")

	const n = 76
	phases := many(n, func(i int) apitest.Thing { return p.Phase(quotes.section(i)) })
	task := p.Task(Map{"assignees": List{bob}})
	for i := range n {
		p.Collection(phases[0], quotes.section(i))
		bob.Report(p.Task(Map{"assignees": List{bob}}), quotes.report())
		report := bob.Report(task, quotes.report())
		ann.Post(report.Path+"/reject", Map{"reason": "No."}).Is(200, "report.rejected")
	}
	f.cut(ann, p.Path+"/phases", "id", n)
	f.cut(ann, phases[0].Path+"/collections", "id", n)
	f.cut(ann, task.Path+"/reports", "id", n)
	f.cut(ann, p.Path+"/reports", "id", 2*n)
	f.cut(ann, "/v1/me/reviews", "id", n)

	controls, edited := fillers["six-byte escapes"], p.Task()
	for i := range 100 {
		ann.Comment(task, controls.textOf(10_000))
		ann.Patch(edited.Path, controls.card(i)).Is(200, "task.updated")
	}
	f.cut(ann, task.Path+"/comments", "id", 100)
	f.cut(ann, edited.Path+"/activity", "id", 101)
	f.whole(ann, p.Path+"/activity", "id", 200)
	f.whole(ann, p.Org.Path+"/audit", "id", 200)
}

// board fills the columns that a task can be moved to, and reads each to its end.
func board(t *testing.T, perColumn int, card func(i int) Map) (bytes int) {
	t.Helper()
	app := apitest.Start(t, withoutWorkers())
	p, f, all := app.Org("acme").Project("WEB"), newFunction(app), columns(20)
	p.Owner.Put(p.Path+"/workflow", Map{"columns": all}).Is(200, "project.workflow_updated")
	filled := slices.Concat(all[1:2], all[3:])
	for i := range perColumn * len(filled) {
		column, event := filled[i%len(filled)], "task.status_changed"
		if column["status"] == "done" {
			event = "task.completed"
		}
		p.Owner.Patch(p.Task(card(i)).Path+"/status", Map{"columnId": column["id"]}).Is(200, event)
	}

	first, bytes := f.fits(p.Owner, p.Path+"/board?limit=100")
	numbers := map[string]bool{}
	for _, column := range first.Each("columns") {
		for {
			for _, number := range column.Strs("items.#.number") {
				numbers[number] = true
			}
			if column.At("nextCursor").Null() {
				break
			}
			next, size := f.fits(p.Owner, apitest.Query(p.Path+"/board?limit=100&columnId="+column.Str("id"), "cursor", column.Str("nextCursor")))
			column, bytes = next.At("columns.0"), bytes+size
		}
	}
	assert.Len(t, numbers, perColumn*len(filled))
	return bytes
}

func TestTheLargestBoardFitsLambda(t *testing.T) {
	sequential(t)
	assert.Greater(t, board(t, 16, quotes.card), lambdaPayload, "the board is too small to show anything")
	if soak { // small cards grow most when they are shown
		board(t, 100, func(i int) Map { return Map{"title": numbered("T", i)} })
	}
}
