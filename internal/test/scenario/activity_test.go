package scenario

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// listsTypes waits for a list of events, which may lag, to hold exactly some types in order.
func (c *crew) listsTypes(person *apitest.Person, path string, want ...string) (events apitest.JSON) {
	c.T().Helper()
	c.Eventually(path+" to fill", func() bool {
		events = person.AllBy(2, path)
		return events.Int("#") >= len(want)
	})
	assert.Equal(c.T(), append([]string{}, want...), events.Strs("#.type"), "%s for %s", path, person)
	return events
}

func TestActivityShowsChangesFieldByField(t *testing.T) {
	c := startCrew(t)
	edit := c.lead.Patch(c.task.Path, Map{
		"title": "Article", "points": 3, "dueDate": "2099-03-12", "description": strings.Repeat("é", 5000),
	}).Is(200, "task.updated")
	c.web.Task()

	events := c.listsTypes(c.ann, c.task.Path+"/activity", "task.updated", "task.created").Has("0", edit.Events[0])
	events.Has("0.actor.username", c.lead).Has("0.subject", Map{"type": "task", "id": "WEB-1"}).HasAll("0.data.changes",
		Map{"field": "title", "from": "Post", "to": "Article"},
		Map{"field": "dueDate", "from": nil, "to": "2099-03-12"},
		Map{"field": "description", "from": nil, "to": strings.Repeat("é", 200) + "…"})

	c.listsTypes(c.ann, c.web.Path+"/activity", "task.created", "task.updated", "task.created", "collection.created", "phase.created",
		"project.member_added", "project.member_added", "project.member_added", "project.created")
}

func TestActivityHidesReportsAndTheirComments(t *testing.T) {
	c := startCrew(t)
	report := c.ann.Report(c.task, Map{"title": "Hush title", "content": "Hush content"})
	c.lead.Comment(report, "Hush comment")
	c.lead.Post(report.Path+"/reject", Map{"reason": "Hush reason"}).Is(200, "report.rejected")

	for _, person := range []*apitest.Person{c.boss, c.lead, c.ann} {
		c.listsTypes(person, c.task.Path+"/activity", "report.rejected", "comment.created", "report.created", "task.created")
		assert.Contains(t, person.All(c.web.Path+"/activity").Raw(), "Hush")
	}
	c.lead.Delete(c.task.Path+"/assignees/"+c.ann.ID).Is(204, "task.unassigned")
	for _, person := range []*apitest.Person{c.bob, c.ann, c.hire("lena", "lead")} {
		c.listsTypes(person, c.task.Path+"/activity", "task.unassigned", "task.created")
		assert.NotContains(t, person.AllBy(2, c.web.Path+"/activity").Raw(), "Hush")
	}
}

func TestActivityShowsAGuestOnlyTheirOwnPart(t *testing.T) {
	c := startCrew(t)
	guest, other := c.hire("guest", ""), c.web.Task()
	c.lead.Post(c.task.Path+"/assignees", Map{"users": List{guest}}).Is(200, "task.assigned")
	c.lead.Delete(c.task.Path+"/assignees/"+c.bob.ID).Is(204, "task.unassigned")

	events := c.listsTypes(guest, c.task.Path+"/activity", "task.assigned", "task.created")
	assert.NotContains(t, events.Raw(), c.ann.ID)
	assert.NotContains(t, events.Raw(), c.bob.ID)
	for _, path := range []string{
		other.Path + "/activity", c.web.Path + "/activity", c.web.Path + "/overview", c.web.Path + "/statistics",
		c.phase.Path + "/statistics", c.collection.Path + "/statistics",
	} {
		guest.Get(path).Refused(403, "forbidden")
	}
}

func TestAuditIsForAdminsAndFilters(t *testing.T) {
	c := startCrew(t)
	audit := c.org.Path + "/audit"
	c.boss.Org("other").Project("WEB").Task()
	c.ann.Comment(c.task, "Hello")
	c.ann.Create(c.org.Path+"/groups", Map{"name": "Writers", "members": List{c.bob}}, "group.created")
	c.lead.Post(c.task.Path+"/lock", nil).Is(200, "task.locked")

	c.lead.Get(audit).Refused(403, "forbidden")
	c.listsTypes(c.boss, audit, "task.locked", "group.created", "comment.created", "task.created", "collection.created", "phase.created",
		"project.member_added", "member.added", "project.member_added", "member.added", "project.member_added", "member.added",
		"project.created", "org.created")
	for _, name := range []string{c.ann.ID, strings.ToUpper(c.ann.Username)} {
		c.listsTypes(c.boss, audit+"?actor="+name, "group.created", "comment.created")
	}
	c.listsTypes(c.boss, audit+"?type=task.*", "task.locked", "task.created")
	c.listsTypes(c.boss, audit+"?type=task.created&actor="+c.lead.Username, "task.created")
	c.listsTypes(c.boss, audit+"?actor=nobody")
	c.boss.Get(audit + "?type=task.exploded").Invalid("query.type")

	c.boss.Delete(c.org.Path+"/members/"+c.ann.ID).Is(204, "member.removed")
	c.listsTypes(c.boss, audit+"?actor="+c.ann.Username, "group.created", "comment.created")
}
