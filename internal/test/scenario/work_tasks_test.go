package scenario

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestCreatingAndEditingTasks(t *testing.T) {
	t.Parallel()
	c := startWorkCrew(t)
	app, lee, tasks := c.app, c.lee, c.Path+"/tasks"

	app.Run("a title is enough", func(t *testing.T) {
		task := lee.Create(tasks, Map{"title": "  Write the post "}, "task.created")
		assert.Equal(t, tasks+"/1", task.Path)
		for field, want := range (Map{
			"number": 1, "key": "WEB-1", "title": "Write the post", "description": nil, "reportFormat": nil,
			"status": "pending", "columnId": "pending", "priority": "medium", "points": 1, "labels": List{},
			"startDate": nil, "dueDate": nil, "collectionId": nil, "parentNumber": nil, "owner": personJSON(lee),
			"assignees": List{}, "locked": false, "completedAt": nil, "version": 1,
		}) {
			task.Has(field, want)
		}
		assert.JSONEq(t, task.Raw(), lee.Get(task.Path).Is(200).Raw())
	})
	app.Run("every field reads back as it was sent", func(*testing.T) {
		fields := Map{
			"title": `<b>Tom & Jerry's</b> Zoë 李`, "description": "  two\r\nlines ", "reportFormat": "A link", "priority": "high",
			"points": 0, "labels": List{"copy", "Bug"}, "startDate": "2027-03-01", "dueDate": "2027-03-12",
			"collectionId": c.Collection(c.Phase()).ID,
		}
		read := c.bob.Get(c.TaskOf(lee, fields).Path).Is(200)
		for field, want := range fields {
			read.Has(field, want)
		}
	})
	app.Run("bad fields are named, and spend no number", func(*testing.T) {
		last := c.Task()
		for field, values := range map[string]List{
			"title": {"", " ", "two\nlines", strings.Repeat("é", 256), 7}, "priority": {"urgent"},
			"points": {-1, 1001, 1.5, "3"}, "labels": {"copy"}, "collectionId": {"none"}, "number": {9},
		} {
			for _, value := range values {
				body := Map{"title": "Fine"}
				body[field] = value
				lee.Post(tasks, body).Invalid("body." + field)
				lee.Patch(tasks+"/1", body).Invalid("body." + field)
			}
		}
		lee.Post(tasks, Map{"title": "Fine", "assignees": List{"nobody"}}).Invalid("body.assignees")
		lee.Post(tasks, Map{"title": last.Str("title")}).Refused(409, "title_taken")
		c.ann.Delete(last.Path).Is(204, "task.deleted")
		c.Task().Has("number", last.Number+1)
	})
	app.Run("a title is unique among siblings, in any case and normal form", func(*testing.T) {
		first, other := c.TaskOf(lee, Map{"title": "Café"}), c.TaskOf(lee)
		lee.Post(tasks, Map{"title": " CAFE\u0301"}).Refused(409, "title_taken")
		lee.Patch(other.Path, Map{"title": "café"}).Refused(409, "title_taken")
		lee.Patch(first.Path, Map{"title": "CAFÉ"}).Is(200, "task.updated")

		c.Task(Map{"title": "Café", "collectionId": c.Collection(c.Phase()).ID})
		subtaskOf(lee, other, "Café")
		lee.Post(other.Path+"/subtasks", Map{"title": "café"}).Refused(409, "title_taken")

		lee.Patch(first.Path, Map{"title": "Tea"}).Is(200, "task.updated")
		lee.Delete(c.TaskOf(lee, Map{"title": "Café"}).Path).Is(204, "task.deleted")
		lee.Patch(other.Path, Map{"title": "Café"}).Is(200, "task.updated")
	})
	app.Run("a PATCH changes only what it names", func(t *testing.T) {
		task := c.TaskOf(lee, Map{"dueDate": "2027-03-12", "description": "Why", "labels": List{"copy", "COPY"}})
		task.Has("labels", List{"copy"})
		for _, nothing := range []Map{{}, {"title": task.Str("title"), "labels": List{"copy"}, "startDate": nil, "collectionId": nil}} {
			assert.JSONEq(t, task.Raw(), lee.Patch(task.Path, nothing).Is(200).Raw())
		}
		for _, required := range []string{"title", "priority", "points"} {
			lee.Patch(task.Path, Map{required: nil}).Invalid("body." + required)
		}
		cleared := lee.Patch(task.Path, Map{"dueDate": nil}).Is(200, "task.updated")
		cleared.Has("dueDate", nil).Has("description", "Why").Has("version", 2)
		cleared.Event().Has("data.changes", List{Map{"field": "dueDate", "from": "2027-03-12", "to": nil}})

		lee.With("If-Match", `"1"`).Patch(task.Path, Map{"points": 5}).Refused(412, "version_mismatch")
		lee.With("If-Match", `"1"`).Delete(task.Path).Refused(412, "version_mismatch")
		lee.With("If-Match", cleared.ETag()).Patch(task.Path, Map{"description": nil, "labels": nil}).Is(200, "task.updated").
			Has("description", nil).Has("labels", List{})
		lee.Patch(task.Path, Map{"labels": List{}}).Is(200)
	})
	app.Run("PATCHes of different fields all survive", func(*testing.T) {
		task := c.TaskOf(lee)
		edits := []Map{{"points": 8}, {"priority": "low"}, {"description": "Why"}}
		app.AtOnce(len(edits), func(i int) *apitest.Response { return lee.Patch(task.Path, edits[i]) })
		app.Wrote("task.updated", "task.updated", "task.updated")
		lee.Get(task.Path).Is(200).Has("points", 8).Has("priority", "low").Has("description", "Why").Has("version", 4)
	})
}

func TestTwentyTasksAtOnceGetTwentyNumbers(t *testing.T) {
	t.Parallel()
	web := apitest.Start(t, apitest.AnyEvents()).Org("acme").Project("WEB")
	app, ann := web.Org.App, web.Owner
	made := app.AtOnce(20, func(i int) *apitest.Response {
		return ann.Post(web.Path+"/tasks", Map{"title": strings.Repeat("I", i+1)})
	})
	var numbers []string
	for _, answer := range made {
		numbers = append(numbers, answer.Is(201).Str("number"))
	}
	assert.ElementsMatch(t, numbers, ann.All(web.Path+"/tasks").Strs("#.number"))
}

func TestMovingATask(t *testing.T) {
	t.Parallel()
	web := apitest.Start(t).Org("acme").Project("WEB")
	ann, phase := web.Owner, web.Phase()
	from, to := web.Collection(phase), web.Collection(phase)
	task := web.Task(Map{"title": "Mover", "collectionId": from.ID})
	subtask := subtaskOf(ann, task, "Part", marchDays(10, 20))
	subtask.Has("collectionId", from.ID)

	full, sealed := web.Collection(phase), web.Collection(phase)
	early := web.Collection(web.Phase(marchDays(1, 19)))
	web.Task(Map{"title": "MOVER", "collectionId": full.ID})
	actOn(ann, sealed, "complete", "collection.completed")
	ann.Patch(task.Path, Map{"collectionId": full.ID}).Refused(409, "title_taken")
	ann.Patch(task.Path, Map{"collectionId": sealed.ID}).Refused(409, "already_completed")
	ann.Patch(task.Path, Map{"collectionId": early.ID}).Refused(422, "dates_outside_parent")
	ann.Patch(subtask.Path, Map{"collectionId": to.ID}).Invalid("body.collectionId")
	ann.Patch(subtask.Path, Map{"collectionId": from.ID}).Is(200)

	ann.Patch(task.Path, Map{"collectionId": to.ID}).Is(200, "task.updated").Has("collectionId", to.ID)
	ann.Get(subtask.Path).Is(200).Has("collectionId", to.ID)
	assert.Equal(t, taskNumbers(task, subtask), ann.All(web.Path+"/tasks?collectionId="+to.ID).Strs("#.number"))
	assert.Equal(t, taskNumbers(task), ann.All(to.Path+"/tasks").Strs("#.number"))
	ann.All(from.Path+"/tasks").Has("", List{})
	ann.Post(to.Path+"/complete", nil).Refused(409, "open_children")
	ann.Patch(to.Path, marchDays(1, 19)).Refused(409, "children_outside_dates")
	ann.Delete(from.Path).Is(204, "collection.deleted")

	ann.Patch(task.Path, Map{"collectionId": full.ID, "title": "Renamed"}).Is(200, "task.updated")
	ann.Patch(task.Path, Map{"collectionId": nil}).Is(200, "task.updated").Has("collectionId", nil)
	ann.Get(subtask.Path).Is(200).Has("collectionId", nil)
	ann.Delete(to.Path).Is(204, "collection.deleted")
}

func TestOwnersDeleteForTwelveHoursAndManagersForEver(t *testing.T) {
	t.Parallel()
	c := startWorkCrew(t, apitest.Needs("the clock"))
	young, old := c.assigned(c.bob), c.assigned(c.bob)
	c.bob.Delete(young.Path).Refused(403, "forbidden")

	c.app.Advance(11*time.Hour + 50*time.Minute)
	c.lee.Delete(young.Path).Is(204, "task.deleted")
	c.lee.Get(young.Path).Refused(404, "not_found")
	assert.Contains(t, c.lee.Get(old.Path).Is(200).Strs("allowedActions"), "delete")

	c.app.Advance(10 * time.Minute)
	c.lee.Delete(old.Path).Refused(403, "delete_window_passed")
	assert.NotContains(t, c.lee.Get(old.Path).Is(200).Strs("allowedActions"), "delete")
	c.ann.Delete(old.Path).Is(204, "task.deleted")
	c.bob.All("/v1/me/tasks").Has("", List{})
}
