package scenario

import (
	"slices"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

var (
	because = Map{"reason": "Not like this."}
	waiver  = Map{"waiver": "I have seen it myself."}
)

// policy has the boss change fields of the project's review policy.
func (c *crew) policy(fields Map) {
	c.T().Helper()
	c.boss.Patch(c.web.Path, Map{"reviewPolicy": fields}).Is(200, "project.updated")
}

// name has the boss replace a task's reviewers.
func (c *crew) name(task apitest.Thing, reviewers ...*apitest.Person) {
	c.T().Helper()
	c.boss.Patch(task.Path, Map{"reviewers": append([]*apitest.Person{}, reviewers...)}).Is(200, "task.updated")
}

// waitsOn settles, and checks a report's waitingOn and that it is in the queue of just those people.
func (c *crew) waitsOn(report apitest.Thing, people ...*apitest.Person) *apitest.Response {
	c.T().Helper()
	c.Settle()
	read := c.boss.Get(report.Path).Is(200).Has("waitingOn.#.username", append([]*apitest.Person{}, people...))
	for _, person := range c.everyone {
		queued := person.All("/v1/me/reviews").Exists(`#(id=="` + report.ID + `")`)
		assert.Equal(c.T(), slices.Contains(people, person), queued, "whether it is in the queue of %s", person)
	}
	return read
}

func completes(who *apitest.Person, task apitest.Thing, outcome string) *apitest.Response {
	return actOn(who, task, "complete", "task.completed").Has("signOff.outcome", outcome)
}

func cannotComplete(who *apitest.Person, task apitest.Thing, code string) *apitest.Response {
	who.Patch(task.Path+"/status", Map{"status": "done"}).Is(409)
	return who.Post(task.Path+"/complete", nil).Refused(409, code)
}
