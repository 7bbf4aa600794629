package stress

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestTwentyPeopleAtOnce(t *testing.T) {
	t.Parallel()
	const crowd = 20
	busy := &busyTable{}
	app := apitest.Start(t, withoutWorkers(), apitest.WrapTable(func(inner table.Table) table.Table {
		busy.Table = inner
		return busy
	}))
	p := app.Org("acme").Project("WEB", Map{"mode": "open"})
	people := many(crowd, func(i int) *apitest.Person { return p.Add(numbered("lead", i), "lead") })

	// Everyone sends once: the retries are the product's own.
	atOnce := func(name string, collide bool, status, event string, send func(i int, who *apitest.Person) *Response) []*Response {
		busy.expect(crowd)
		responses := app.AtOnce(crowd, func(i int) *Response { return send(i, people[i]) })
		assert.Equal(t, map[string]int{status: crowd}, apitest.Outcomes(responses), name)
		app.Wrote(slices.Repeat([]string{event}, crowd)...)
		collisions, shared := busy.result()
		assert.Equal(t, collide, shared > 0, "%s: %d items are shared", name, shared)
		assert.Equal(t, collide, collisions > 0, "%s: %d collisions", name, collisions)
		count("contended requests", crowd)
		count("contended requests' collisions, each retried", collisions)
		return responses
	}
	for round := range size(1, 10) {
		phase := p.Phase()
		dated, undated := p.Collection(phase, year), p.Collection(phase)
		create := func(name string, fields Map) []*Response {
			made := atOnce(name, true, "201", "task.created", func(i int, who *apitest.Person) *Response {
				return who.Post(p.Path+"/tasks", with(fields, Map{"title": numbered(name, i)}))
			})
			numbers := many(crowd, func(i int) int { return made[i].Int("number") })
			assert.Len(t, slices.Compact(slices.Sorted(slices.Values(numbers))), crowd, "different numbers")
			return made
		}
		tasks := create("create", Map{"collectionId": dated.ID})
		create("create with dates in an undated collection", with(spring, Map{"collectionId": undated.ID}))

		each := func(name string, collide bool, status, event, method, suffix string, body func(i int, who *apitest.Person) Map) {
			atOnce(name, collide, status, event, func(i int, who *apitest.Person) *Response {
				return who.Do(method, tasks[i].Location()+suffix, body(i, who))
			})
		}
		same := func(body Map) func(int, *apitest.Person) Map { return func(int, *apitest.Person) Map { return body } }
		each("edit", false, "200", "task.updated", "PATCH", "", func(i int, _ *apitest.Person) Map {
			return Map{"title": numbered("Edited ", i), "description": "More.", "priority": "high", "points": round + 2, "labels": List{"copy"}}
		})
		each("assign", false, "200", "task.assigned", "POST", "/assignees", func(_ int, who *apitest.Person) Map { return Map{"users": List{who, p.Owner}} })
		each("start", false, "200", "task.status_changed", "PATCH", "/status", same(Map{"status": "in_progress"}))
		each("comment", false, "201", "comment.created", "POST", "/comments", same(Map{"content": "On it."}))
		each("change dates", true, "200", "task.updated", "PATCH", "", same(autumn))
		each("change parent", true, "200", "task.updated", "PATCH", "", same(Map{"collectionId": undated.ID}))
		each("complete", true, "200", "task.completed", "POST", "/complete", same(nil))
	}
	assert.Empty(t, brokenRules(app))
}
