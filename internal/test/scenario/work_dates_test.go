package scenario

import (
	"fmt"
	"testing"
	"time"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// marchDays returns the dates from one day to another, in a March far ahead.
// Zero leaves an end unset.
func marchDays(start, due int) Map {
	day := func(n int) any {
		if n == 0 {
			return nil
		}
		return fmt.Sprintf("2097-03-%02d", n)
	}
	return Map{"startDate": day(start), "dueDate": day(due)}
}

// datedLevel is one level of a chain from the project down to a subtask.
type datedLevel struct {
	kind, path string
	// sibling creates another like it with some dates.
	sibling func(dates Map) *apitest.Response
}

func datedChain(web *apitest.Project) []datedLevel {
	phase := web.Phase()
	collection := web.Collection(phase)
	task := web.Task(Map{"collectionId": collection.ID})
	in := func(list string, body Map) func(Map) *apitest.Response {
		return func(dates Map) *apitest.Response {
			body["startDate"], body["dueDate"] = dates["startDate"], dates["dueDate"]
			return web.Owner.Post(list, body)
		}
	}
	return []datedLevel{
		{"project", web.Path, nil},
		{"phase", phase.Path, in(web.Path+"/phases", Map{"name": "Another"})},
		{"collection", collection.Path, in(phase.Path+"/collections", Map{"name": "Another"})},
		{"task", task.Path, in(web.Path+"/tasks", Map{"title": "Another", "collectionId": collection.ID})},
		{"task", subtaskOf(web.Owner, task, "Part").Path, in(task.Path+"/subtasks", Map{"title": "Another"})},
	}
}

// Each pair of levels has dates in turn, and those between them have none.
func TestDatesNestBetweenAnyTwoLevels(t *testing.T) {
	t.Parallel()
	web := apitest.Start(t).Org("acme").Project("WEB")
	ann, chain := web.Owner, datedChain(web)
	set := func(level datedLevel, start, due int) {
		t.Helper()
		ann.Patch(level.path, marchDays(start, due)).Is(200, level.kind+".updated")
	}
	for i, upper := range chain[:len(chain)-1] {
		if i%apitest.Bulk(1, 2) != 0 {
			continue
		}
		set(upper, 10, 20)
		for _, lower := range apitest.Bulk(chain[i+1:], chain[len(chain)-1:]) {
			for _, dates := range []Map{marchDays(9, 20), marchDays(10, 21), marchDays(21, 0), marchDays(0, 9), marchDays(15, 14)} {
				lower.sibling(dates).Refused(422, "dates_outside_parent")
				ann.Patch(lower.path, dates).Refused(422, "dates_outside_parent")
			}
			ann.Patch(lower.path, marchDays(9, 20)).Invalid("body.startDate").Says("from 2097-03-10 to 2097-03-20")
			ann.Delete(lower.sibling(marchDays(10, 20)).Is(201, lower.kind+".created").Location()).Is(204, lower.kind+".deleted")

			set(lower, 12, 18)
			for _, dates := range []Map{marchDays(13, 20), marchDays(10, 17), marchDays(19, 0), marchDays(0, 11)} {
				ann.Patch(upper.path, dates).Refused(409, "children_outside_dates")
			}
			set(upper, 12, 18)
			set(upper, 10, 20)
			set(lower, 0, 0)
		}
		set(upper, 0, 0)
	}
}

func TestDatesAtTheirCorners(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	web := app.Org("acme").Project("WEB", marchDays(1, 30))
	ann := web.Owner

	app.Run("each end comes from the nearest ancestor that has it", func(*testing.T) {
		phase := web.Phase(marchDays(0, 20))
		collection := web.Collection(phase, marchDays(10, 0))
		task := web.Task(Map{"collectionId": collection.ID})
		ann.Patch(task.Path, marchDays(9, 20)).Invalid("body.startDate")
		ann.Patch(task.Path, marchDays(10, 21)).Invalid("body.dueDate")
		ann.Patch(task.Path, marchDays(10, 20)).Is(200, "task.updated")
		ann.Patch(phase.Path, marchDays(0, 19)).Refused(409, "children_outside_dates")
	})
	app.Run("a task with no collection is bounded by the project, also once done", func(*testing.T) {
		ann.Post(web.Path+"/tasks", Map{"title": "Late", "dueDate": "2097-03-31"}).Refused(422, "dates_outside_parent")
		actOn(ann, web.Task(marchDays(0, 30)), "complete", "task.completed")
		ann.Patch(web.Path, marchDays(1, 29)).Refused(409, "children_outside_dates")
	})
	app.Run("one end is checked against the other that stays", func(*testing.T) {
		task := web.Task(marchDays(15, 15))
		ann.Patch(task.Path, Map{"dueDate": "2097-03-14"}).Refused(422, "dates_outside_parent")
		ann.Patch(task.Path, Map{"startDate": "2097-03-16"}).Refused(422, "dates_outside_parent")
	})
	app.Run("other spellings are refused by naming the form", func(*testing.T) {
		for _, day := range []string{"", "2097-3-12", "12/03/2097", "2097-02-30", "2097-03-12T00:00:00Z"} {
			ann.Post(web.Path+"/tasks", Map{"title": "When", "dueDate": day}).Invalid("body.dueDate").Says("YYYY-MM-DD")
			ann.Post(web.Path+"/phases", Map{"name": "When", "startDate": day}).Invalid("body.startDate").Says("YYYY-MM-DD")
		}
		ann.Post(web.Path+"/tasks", Map{"title": "When", "dueDate": 20270312}).Invalid("body.dueDate").Says("YYYY-MM-DD")
		ann.Get(web.Path + "/tasks?dueBefore=tomorrow").Invalid("query.dueBefore").Says("YYYY-MM-DD")
	})
}

func TestDaysAreThoseOfTheProjectsTimeZone(t *testing.T) {
	t.Parallel()
	utc := func(day, hour, minute int) time.Time {
		return time.Date(2027, time.March, day, hour, minute, 0, 0, time.UTC)
	}
	c := startWorkCrew(t, apitest.At(utc(12, 2, 30))) // 23:30 on the 11th in São Paulo
	c.ann.Patch(c.Path, Map{"timezone": "America/Sao_Paulo"}).Is(200, "project.updated")
	day := Map{"startDate": "2027-03-12", "dueDate": "2027-03-12"}
	punctual, late := c.Task(day, Map{"assignees": List{c.bob}}), c.Task(day)

	c.bob.Post(punctual.Path+"/reports", Map{"title": "Early", "content": "Done."}).Refused(409, "not_started")
	c.ann.Post(late.Path+"/complete", nil).Refused(409, "not_started")
	c.ann.Patch(late.Path+"/status", Map{"status": "done"}).Refused(409, "not_started")

	c.app.SetNow(utc(12, 3, 0))
	actOn(c.ann, c.bob.Report(punctual), "approve", "report.approved")
	c.app.SetNow(utc(13, 2, 30))
	actOn(c.ann, punctual, "complete", "task.completed").Has("dueDate", "2027-03-12")
	c.app.Settle()
	c.ann.Get(c.Path+"/overview").Is(200).Has("tasks", Map{"total": 2, "open": 1, "doneOnTime": 1, "doneLate": 0, "cancelled": 0})

	c.app.SetNow(utc(13, 3, 0))
	actOn(c.ann, late, "complete", "task.completed")
	c.app.Settle()
	c.ann.Get(c.Path+"/overview").Is(200).Has("tasks", Map{"total": 2, "open": 0, "doneOnTime": 1, "doneLate": 1, "cancelled": 0})
}
