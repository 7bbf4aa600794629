package scenario

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func assigneeRow(p *apitest.Person, state, review string) Map {
	return Map{"user": personJSON(p), "state": state, "review": review}
}

func TestAssigningPeople(t *testing.T) {
	t.Parallel()
	c := startWorkCrew(t)
	app, ann, lee, bob := c.app, c.ann, c.lee, c.bob
	gus, val, rob := c.Org.Add("gus", "member"), c.Add("val", "viewer"), c.Org.Add("rob", "readonly")

	app.Run("by id, username or email, each once", func(*testing.T) {
		task := c.assigned()
		added := lee.Post(task.Path+"/assignees", Map{"users": List{bob.ID, bob, strings.ToUpper(bob.Email), gus.Email}}).Is(200, "task.assigned")
		added.Has("assignees", List{personJSON(bob), personJSON(gus)}).Has("version", 2)
		added.Event().Has("data.users.#.username", List{bob, gus})
		lee.Post(task.Path+"/assignees", Map{"users": List{bob}}).Is(200).Has("version", 2)
		lee.Post(task.Path+"/assignees", Map{"users": List{}}).Invalid("body.users")
	})
	app.Run("one who cannot be assigned stops them all", func(*testing.T) {
		task := c.assigned()
		for _, who := range []string{val.Username, rob.Username, app.Person("out").Username, "nobody"} {
			lee.Post(task.Path+"/assignees", Map{"users": List{bob, who}}).Invalid("body.users").Says(who)
			lee.Post(c.Path+"/tasks", Map{"title": "Refused", "assignees": List{bob, who}}).Invalid("body.assignees").Says(who)
		}
		lee.Get(task.Path).Is(200).Has("assignees", List{})
	})
	app.Run("a group brings those who can, while it is active", func(*testing.T) {
		group := ann.Create(c.Org.Path+"/groups", Map{"name": "Writers", "members": List{bob, gus, val, rob}}, "group.created")
		c.TaskOf(lee, Map{"groupId": group.ID, "assignees": List{gus, lee}}).HasAll("assignees.#.username", bob, gus, lee)
		task := c.assigned(bob)
		lee.Post(task.Path+"/assignees", Map{"groupId": group.ID}).Is(200, "task.assigned").HasAll("assignees.#.username", bob, gus)

		ann.Patch(group.Path, Map{"active": false}).Is(200, "group.updated")
		lee.Post(task.Path+"/assignees", Map{"groupId": group.ID}).Refused(409, "group_inactive")
		lee.Post(c.Path+"/tasks", Map{"title": "Refused", "groupId": group.ID}).Refused(409, "group_inactive")
	})
	app.Run("removal keeps past reports and withdraws a pending one", func(*testing.T) {
		task := c.assigned(gus, bob)
		past := bob.Report(task)
		lee.Post(past.Path+"/reject", Map{"reason": "Not yet."}).Is(200, "report.rejected")
		pending := bob.Report(task)

		lee.Delete(task.Path+"/assignees/"+bob.Username).Is(204, "task.unassigned", "report.withdrawn")
		lee.Delete(task.Path+"/assignees/"+bob.ID).Refused(404, "not_found")
		lee.Get(task.Path).Is(200).Has("status", "in_progress").Has("assignees", List{personJSON(gus)})
		lee.AllBy(1, task.Path+"/assignees").Has("", List{assigneeRow(bob, "removed", "rejected"), assigneeRow(gus, "active", "none")})
		lee.All(task.Path+"/reports").Has("#.status", List{"rejected", "withdrawn"}).Has("1.reviewer", nil)
		lee.Post(pending.Path+"/approve", nil).Refused(409, "already_reviewed")
		bob.Get(past.Path).Refused(403, "forbidden")
		bob.Post(task.Path+"/reports", Map{"title": "Again", "content": "Done."}).Refused(403, "forbidden")

		lee.Post(task.Path+"/assignees", Map{"users": List{bob}}).Is(200, "task.assigned")
		lee.All(task.Path+"/assignees").Has("", List{assigneeRow(bob, "active", "rejected"), assigneeRow(gus, "active", "none")})
		bob.Report(task)
		bob.All(task.Path+"/reports").Has("#.status", List{"rejected", "withdrawn", "pending"})
	})
	app.Run("candidates are those who could be added", func(*testing.T) {
		task := c.assigned(bob)
		candidates := task.Path + "/candidates"
		lee.AllBy(2, candidates).Has("#.user.username", List{ann, gus, lee})
		lee.All(candidates+"?q="+strings.ToUpper(app.Name("g"))).Has("#.user.username", List{gus})
		bob.Get(candidates).Refused(403, "forbidden")

		lee.Post(task.Path+"/assignees", Map{"users": List{ann, gus, lee}}).Is(200, "task.assigned")
		lee.All(candidates).Has("", List{})
		gus.Report(task)
		lee.AllBy(2, candidates+"?for=subtask").Has("#.user.username", List{ann, bob, lee})
	})
}

func TestSubtasksTakeAssigneesAndGiveThemBack(t *testing.T) {
	t.Parallel()
	c := startWorkCrew(t)
	app, lee, bob, gus := c.app, c.lee, c.bob, c.Org.Add("gus", "member")

	app.Run("down and back", func(t *testing.T) {
		task := c.assigned(bob, gus)
		subtask := moveDown(lee, task, "Part", gus, lee)
		subtask.Has("number", task.Number+1).Has("parentNumber", task.Number).HasAll("assignees.#.username", gus, lee)
		lee.Get(task.Path).Is(200).Has("assignees.#.username", List{bob}).Has("version", 1)
		assert.Equal(t, taskNumbers(subtask), gus.All("/v1/me/tasks").Strs("#.number"))
		gus.Post(task.Path+"/reports", Map{"title": "Wrong task", "content": "Done."}).Refused(403, "forbidden")
		lee.Post(subtask.Path+"/subtasks", Map{"title": "Too deep"}).Invalid("path.number")

		actOn(lee, task, "lock", "task.locked")
		lee.Delete(subtask.Path).Refused(409, "task_locked")
		actOn(lee, task, "unlock", "task.unlocked")
		lee.Delete(subtask.Path).Is(204, "task.deleted", "task.assignees_moved_back")
		app.WorkersWrote()
		lee.Get(task.Path).Is(200).HasAll("assignees.#.username", bob, gus)
		assert.Equal(t, taskNumbers(task), gus.All("/v1/me/tasks").Strs("#.number"))
		gus.Report(task)
	})
	app.Run("whoever has reported on the parent stays", func(*testing.T) {
		task := c.assigned(bob, gus)
		lee.Post(bob.Report(task).Path+"/reject", Map{"reason": "Not yet."}).Is(200, "report.rejected")
		lee.Post(task.Path+"/subtasks", Map{"title": "Part", "assignees": List{gus, bob}}).Refused(409, "has_reports").Says(bob.Username)
		lee.Get(task.Path).Is(200).HasAll("assignees.#.username", bob, gus)
		moveDown(lee, task, "Part", gus)
	})
	app.Run("whoever was taken off the subtask does not move back", func(*testing.T) {
		task := c.assigned(bob)
		subtask := moveDown(lee, task, "Part", bob)
		lee.Delete(subtask.Path+"/assignees/"+bob.ID).Is(204, "task.unassigned")
		lee.Delete(subtask.Path).Is(204, "task.deleted")
		lee.Get(task.Path).Is(200).Has("assignees", List{})
	})
}

func TestASubtaskStaysWhileItsParentHasNoRoomForItsAssignees(t *testing.T) {
	t.Parallel()
	if apitest.LeftOut(t) {
		t.Skip("not in the rehearsal: it takes 26 people")
	}
	c := startWorkCrew(t)
	task := c.assigned(c.bob)
	subtask := moveDown(c.lee, task, "Part", c.bob)
	crowd := List{c.ann, c.lee}
	for len(crowd) < 25 {
		crowd = append(crowd, c.Org.Add("extra"+strconv.Itoa(len(crowd)), "member"))
	}
	c.lee.Post(task.Path+"/assignees", Map{"users": crowd}).Is(200, "task.assigned")
	assert.NotContains(t, c.lee.Get(subtask.Path).Is(200).Strs("allowedActions"), "delete")
	c.lee.Delete(subtask.Path).Refused(409, "limit_reached").Says("25")

	c.lee.Delete(task.Path+"/assignees/"+c.ann.ID).Is(204, "task.unassigned")
	c.lee.Delete(subtask.Path).Is(204, "task.deleted", "task.assignees_moved_back")
	c.lee.Get(task.Path).Is(200).Has("assignees.#", 25)
}

func TestAGuestReachesOnlyTheirOwnWork(t *testing.T) {
	t.Parallel()
	c := startWorkCrew(t)
	lee, bob, gus := c.lee, c.bob, c.Org.Add("gus", "member")
	parent, other := c.assigned(bob), c.assigned(bob)
	sibling := subtaskOf(lee, parent, "Theirs")
	gus.Get(c.Path).Refused(403, "forbidden")

	own := subtaskOf(lee, parent, "Mine", Map{"assignees": List{gus, lee}})
	gus.Get(c.Path).Is(200).Has("role", "guest").Has("allowedActions", List{})
	gus.All("/v1/me/projects").Has("#.role", List{"guest"})
	gus.Get(own.Path).Is(200).Has("assignees", List{personJSON(gus)})
	gus.All(own.Path+"/assignees").Has("", List{assigneeRow(gus, "active", "none")})
	gus.Get(parent.Path).Is(200).Has("assignees", List{}).Has("allowedActions", List{"comment", "attach"})
	gus.All(parent.Path+"/assignees").Has("", List{})
	gus.All(c.Path+"/tasks?assignee="+bob.Username).Has("", List{})
	for _, path := range []string{
		other.Path, other.Path + "/comments", other.Path + "/assignees", other.Path + "/subtasks", other.Path + "/reports", sibling.Path,
		c.Path + "/members", c.Path + "/statistics", c.Path + "/activity",
	} {
		gus.Get(path).Refused(403, "forbidden")
	}

	actOn(lee, gus.Report(own), "approve", "report.approved")
	actOn(lee, own, "complete", "task.completed")
	gus.Comment(own, "Still here.")
	actOn(lee, own, "reopen", "task.reopened")

	lee.Delete(own.Path+"/assignees/"+gus.ID).Is(204, "task.unassigned")
	for _, path := range []string{c.Path, parent.Path, own.Path} {
		gus.Get(path).Refused(403, "forbidden")
	}
	gus.All("/v1/me/projects").Has("", List{})

	// Being given a role keeps the assignment that made them a guest.
	lee.Post(other.Path+"/assignees", Map{"users": List{gus}}).Is(200, "task.assigned")
	c.Join(gus, "contributor")
	gus.Get(sibling.Path).Is(200)
	gus.Report(other)
}

func TestAGuestLosesADeletedTaskOnTheNextRequest(t *testing.T) {
	t.Parallel()
	c := startWorkCrew(t)
	lee, gus := c.lee, c.Org.Add("gus", "member")
	own, other := c.assigned(gus), c.assigned(c.bob)
	movedDown := moveDown(lee, own, "Moved down", gus)
	borrowed := subtaskOf(lee, other, "Borrowed", Map{"assignees": List{gus}})
	gus.All(c.Path+"/tasks").Has("#.number", List{own.Number, other.Number, movedDown.Number, borrowed.Number})

	lee.Delete(borrowed.Path).Is(204, "task.deleted")
	gus.Get(other.Path).Refused(403, "forbidden")
	lee.Delete(movedDown.Path).Is(204, "task.deleted", "task.assignees_moved_back")
	gus.All(c.Path+"/tasks").Has("#.number", List{own.Number}).Has("0.assignees", List{personJSON(gus)})

	lee.Delete(own.Path).Is(204, "task.deleted")
	gus.Get(c.Path).Refused(403, "forbidden")
	gus.All("/v1/me/projects").Has("", List{})
}
