package scenario

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestCleanupEndsOpenAssignments(t *testing.T) {
	for name, end := range map[string]func(*crew){
		"removed from the project": func(c *crew) {
			c.boss.Delete(c.web.Path+"/members/"+c.ann.ID).Is(204, "project.member_removed")
		},
		"removed while it is archived": func(c *crew) {
			c.boss.Post(c.web.Path+"/archive", nil).Is(200, "project.archived")
			c.boss.Delete(c.web.Path+"/members/"+c.ann.ID).Is(204, "project.member_removed")
		},
		"made a viewer": func(c *crew) {
			c.boss.Patch(c.web.Path+"/members/"+c.ann.ID, Map{"role": "viewer"}).Is(200, "project.member_updated")
		},
		"made read-only": func(c *crew) {
			c.boss.Patch(c.org.Path+"/members/"+c.ann.ID, Map{"role": "readonly"}).Is(200, "member.updated")
		},
		"made read-only everywhere": func(c *crew) { c.SetPlatformRole(c.ann, "readonly") },
		"left the organization":     func(c *crew) { c.ann.Delete(c.org.Path+"/members/"+c.ann.ID).Is(204, "member.removed") },
	} {
		t.Run(name, func(t *testing.T) {
			c := startCrew(t)
			done := c.web.Task(Map{"points": 5, "assignees": List{c.ann}})
			c.approved(done, c.ann)
			c.boss.Post(done.Path+"/complete", nil).Is(200, "task.completed")
			report := c.ann.Report(c.task)
			c.lead.Post(c.task.Path+"/lock", nil).Is(200, "task.locked")

			end(c)
			c.WorkersWrote("task.unassigned", "report.withdrawn")
			c.boss.Get(c.task.Path).Is(200).Has("assignees.#.username", List{c.bob}).Has("status", "in_progress").Has("locked", true)
			c.boss.Get(report.Path).Is(200).Has("status", "withdrawn")
			c.scoresAre(c.web.Path, "ann 5 1 1 0 1 0", "bob 0 1 0 0 0 0")
			c.boss.Get(c.web.Path+"/overview").Is(200).Has("reports.pending", 0)
		})
	}
}

func TestCleanupEndsTheAssignmentsOfAGuestWhoIsAddedAsAViewer(t *testing.T) {
	c := startBoss(t)
	viewer, contributor := c.hire("viewer", ""), c.hire("contributor", "")
	task := c.web.Task(Map{"assignees": List{viewer, contributor}})
	c.Settle()
	c.web.Join(viewer, "viewer")
	c.web.Join(contributor, "contributor")
	c.WorkersWrote("task.unassigned")
	c.boss.Get(task.Path).Is(200).Has("assignees.#.username", List{contributor})
}

func TestCleanupAfterLeavingTheOrganization(t *testing.T) {
	c := startCrew(t)
	own := c.org.ProjectOf(c.ann, "OWN")
	gone := c.org.ProjectOf(c.ann, "GONE")
	c.ann.Delete(gone.Path).Is(204, "project.deleted")
	asGuest := c.org.Project("APP").Task(Map{"assignees": List{c.ann}})
	group := c.bob.Create(c.org.Path+"/groups", Map{"name": "Writers", "members": List{c.ann, c.bob}}, "group.created")
	elsewhere := c.ann.Org("other").Project("WEB").Task(Map{"assignees": List{c.ann}})
	c.CatchUp()

	c.ann.Delete(c.org.Path+"/members/"+c.ann.ID).Is(204, "member.removed")
	c.WorkersWrote("task.unassigned", "task.unassigned", "project.transferred", "project.transferred", "group.member_removed")
	c.told(noticeOf("membership", "You now own the project Project OWN", c.boss))
	c.boss.Get(own.Path).Is(200).Has("owner.username", c.boss)
	c.boss.Post(gone.Path+"/restore", nil).Is(200, "project.restored").Has("owner.username", c.boss)
	c.boss.Get(asGuest.Path).Is(200).Has("assignees", List{})
	c.bob.Get(group.Path).Is(200).Has("members.#.username", List{c.bob})
	c.ann.Get(elsewhere.Path).Is(200).Has("assignees.#.username", List{c.ann})
}

func TestCleanupPassesOnTheGroupOfAnAdminWhoLeft(t *testing.T) {
	c := startCrew(t)
	group := c.lead.Create(c.org.Path+"/groups", Map{"name": "Writers", "members": List{c.bob}}, "group.created")
	c.CatchUp()
	removeFromOrg(c.org, c.lead, c.lead).Is(204, "member.removed")
	c.WorkersWrote("group.updated")
	c.bob.Get(group.Path).Is(200).Has("admin.username", c.boss).Has("members.#.username", List{c.bob})
}

func TestAnOwnerWhoLeavesAndJoinsAgainOwnsNothing(t *testing.T) {
	gate := &busGate{}
	c := startCrew(t, apitest.WrapBus(gate.wrap))
	lost, given := c.org.ProjectOf(c.lead, "LOST"), c.org.ProjectOf(c.lead, "GIVEN")
	c.Settle()

	gate.hold()
	removeFromOrg(c.org, c.boss, c.lead).Is(204, "member.removed")
	c.org.Join(c.lead, "member")
	c.boss.Post(lost.Path+"/members", Map{"user": c.lead, "role": "manager"}).Is(201, "project.member_added")
	c.lead.Post(lost.Path+"/transfer", Map{"user": c.ann}).Refused(403, "forbidden")
	c.boss.Post(given.Path+"/transfer", Map{"user": c.lead}).Is(200, "project.transferred")
	c.Settle()
	gate.deliver(t, gate.open()...)

	c.WorkersWrote("project.transferred")
	c.lead.Get(lost.Path).Is(200).Has("owner.username", c.boss)
	c.lead.Get(given.Path).Is(200).Has("owner.username", c.lead)
}

func TestANewRoleRevivesNoAssignmentOfAViewerWhoWasAnAdmin(t *testing.T) {
	gate := &busGate{}
	c := startCrew(t, apitest.WrapBus(gate.wrap))
	vic := c.hire("vic", "viewer")
	setOrgRole(c.org, c.boss, vic, "admin").Is(200, "member.updated")
	task := c.web.Task(Map{"assignees": List{vic}})
	c.Settle()

	gate.hold()
	setOrgRole(c.org, c.boss, vic, "member").Is(200, "member.updated")
	c.boss.Patch(c.web.Path+"/members/"+vic.ID, Map{"role": "contributor"}).Is(200, "project.member_updated")
	c.Settle()
	gate.deliver(t, gate.open()...)
	c.WorkersWrote("task.unassigned")
	c.boss.Get(task.Path).Is(200).Has("assignees", List{})
}

func TestCleanupCopiesANewNameToEveryMembership(t *testing.T) {
	c := startBoss(t)
	other := c.boss.Org("other")
	c.boss.Patch("/v1/me", Map{"fullName": "Marta Okafor"}).Is(200, "user.updated")
	c.WorkersWrote()
	for _, org := range []*apitest.Org{c.org, other} {
		c.Eventually("the new name", func() bool { return c.boss.All(org.Path+"/members?q=okaf").Int("#") == 1 })
	}
}

func TestCleanupThatComesLateSparesWhatIsNew(t *testing.T) {
	gate := &busGate{}
	c := startCrew(t, apitest.WrapBus(gate.wrap))
	second := c.web.Task(Map{"assignees": List{c.ann}})
	c.Settle()

	gate.hold()
	c.boss.Delete(c.org.Path+"/members/"+c.ann.ID).Is(204, "member.removed")
	c.web.Join(c.org.Join(c.ann, "member"), "contributor")
	c.boss.Post(second.Path+"/assignees", Map{"users": List{c.ann}}).Is(200, "task.assigned")
	report := c.ann.Report(second)
	c.Settle()
	held := gate.open()
	gate.deliver(t, slices.Concat(held, held)...)

	// Each of her old assignments ended once: the second when a request met it.
	c.WorkersWrote("task.unassigned", "task.unassigned")
	c.ann.Get(c.task.Path).Is(200).Has("assignees.#.username", List{c.bob})
	c.ann.Get(report.Path).Is(200).Has("status", "pending")
	c.matchesRecount()
}

func TestAGuestWhoBecomesReadonlyDoesNotWaitForCleanup(t *testing.T) {
	for name, setRole := range map[string]func(*crew, *apitest.Person, bool){
		"in the organization": func(c *crew, who *apitest.Person, readonly bool) {
			role := map[bool]string{true: "readonly", false: "member"}[readonly]
			c.boss.Patch(c.org.Path+"/members/"+who.ID, Map{"role": role}).Is(200, "member.updated")
		},
		"everywhere": func(c *crew, who *apitest.Person, readonly bool) {
			c.SetPlatformRole(who, map[bool]string{true: "readonly", false: "user"}[readonly])
		},
	} {
		t.Run(name, func(t *testing.T) {
			gate := &busGate{}
			c := startCrew(t, apitest.WrapBus(gate.wrap))
			gus := c.hire("gus", "")
			subtaskOf(c.lead, c.task, "Mine", Map{"assignees": List{gus}})
			done := c.web.Task(Map{"assignees": List{gus}})
			c.approved(done, gus)
			c.boss.Post(done.Path+"/complete", nil).Is(200, "task.completed")
			c.Settle()

			gate.hold()
			for _, readonly := range []bool{true, false} {
				setRole(c, gus, readonly)
				gus.Get(c.task.Path).Refused(403, "forbidden")
				gus.Post(c.task.Path+"/comments", Map{"content": "Still here?"}).Refused(403, "forbidden")
				gus.All(c.web.Path+"/tasks").Has("#.number", List{done.Number})
			}
			c.boss.Post(done.Path+"/reopen", nil).Is(200, "task.reopened")
			gus.Get(c.web.Path).Refused(403, "forbidden")
			gus.All("/v1/me/projects").Has("", List{})
		})
	}
}

func TestCleanupOfADoneTaskWaitsForItsReopening(t *testing.T) {
	c := startCrew(t)
	c.approved(c.task, c.ann, c.bob)
	c.lead.Post(c.task.Path+"/complete", nil).Is(200, "task.completed")
	c.boss.Delete(c.web.Path+"/members/"+c.ann.ID).Is(204, "project.member_removed")
	c.WorkersWrote()

	c.lead.Post(c.task.Path+"/reopen", nil).Is(200, "task.reopened")
	c.Settle()
	c.lead.Get(c.task.Path).Is(200).Has("assignees.#.username", List{c.bob})
	c.matchesRecount()
}

func TestARemovedPersonEarnsNothingFromAReopenedTask(t *testing.T) {
	gate := &busGate{}
	c := startCrew(t, apitest.WrapBus(gate.wrap))
	c.approved(c.task, c.ann, c.bob)
	c.lead.Post(c.task.Path+"/complete", nil).Is(200, "task.completed")
	c.boss.Patch(c.web.Path, Map{"mode": "open"}).Is(200, "project.updated")
	c.boss.Delete(c.web.Path+"/members/"+c.ann.ID).Is(204, "project.member_removed")
	c.WorkersWrote()

	gate.hold()
	c.lead.Post(c.task.Path+"/reopen", nil).Is(200, "task.reopened")
	c.lead.Post(c.task.Path+"/complete", nil).Is(200, "task.completed").Has("assignees.#.username", List{c.bob})
	c.Settle()
	gate.deliver(t, gate.open()...)
	c.WorkersWrote("task.unassigned")
	c.matchesRecount()
}

func TestCleanupRemovesTheCommentsOfWhatWasDeleted(t *testing.T) {
	c := startCrew(t, apitest.Needs("a table of its own"))
	report := c.ann.Report(c.task)
	c.ann.Comment(report, "On the report")
	withdrawn := c.bob.Report(c.task)
	c.lead.Comment(withdrawn, "On a report that is then withdrawn")
	c.bob.Delete(withdrawn.Path).Is(204, "report.withdrawn")
	c.lead.Comment(c.task, "On the task")
	kept := c.lead.Comment(c.web.Task(), "Elsewhere")
	c.ann.Delete(report.Path).Is(204, "report.deleted")
	c.lead.Delete(c.task.Path).Is(204, "task.deleted")
	c.Settle()

	var left []string
	for _, item := range c.Items() {
		if item.Kind == "comment" || item.Kind == "report" {
			left = append(left, c.JSON(item.Data).Str("id"))
		}
	}
	assert.Equal(t, []string{kept.ID}, left)
}
