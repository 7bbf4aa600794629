package scenario

import (
	"strconv"
	"testing"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// workCrew is the fewest people who can do a project's work: Ann manages it, Lee
// leads, and Bob contributes.
type workCrew struct {
	*apitest.Project
	app           *apitest.App
	ann, lee, bob *apitest.Person
}

func startWorkCrew(t *testing.T, with ...apitest.Option) workCrew {
	t.Helper()
	app := apitest.Start(t, with...)
	web := app.Org("acme").Project("WEB")
	return workCrew{Project: web, app: app, ann: web.Owner, lee: web.Add("lee", "lead"), bob: web.Add("bob", "contributor")}
}

// in returns the same people in a new project.
func (c workCrew) in(key string, fields ...Map) workCrew {
	c.app.T().Helper()
	c.Project = c.Org.Project(key, fields...)
	c.Join(c.lee, "lead")
	c.Join(c.bob, "contributor")
	return c
}

// assigned makes a task of Lee's with some assignees.
func (c workCrew) assigned(people ...*apitest.Person) apitest.Thing {
	c.app.T().Helper()
	return c.TaskOf(c.lee, Map{"assignees": people})
}

// subtaskOf has someone make a subtask.
func subtaskOf(who *apitest.Person, parent apitest.Thing, title string, fields ...Map) apitest.Thing {
	body := Map{}
	if len(fields) > 0 {
		body = fields[0]
	}
	body["title"] = title
	return who.Create(parent.Path+"/subtasks", body, "task.created")
}

// moveDown has someone make a subtask for people of whom at least one is assigned to the parent.
func moveDown(who *apitest.Person, parent apitest.Thing, title string, people ...*apitest.Person) apitest.Thing {
	return who.Create(parent.Path+"/subtasks", Map{"title": title, "assignees": people}, "task.created", "task.assignees_moved_down")
}

// actOn takes an action that needs no body and must succeed.
func actOn(who *apitest.Person, thing apitest.Thing, action, event string) *apitest.Response {
	return who.Post(thing.Path+"/"+action, nil).Is(200, event)
}

// taskNumbers returns the numbers of some tasks, as JSON.Strs gives them.
func taskNumbers(tasks ...apitest.Thing) []string {
	numbers := []string{}
	for _, task := range tasks {
		numbers = append(numbers, strconv.Itoa(task.Number))
	}
	return numbers
}

// personJSON is how answers show someone.
func personJSON(p *apitest.Person) Map { return Map{"id": p.ID, "username": p.Username} }
