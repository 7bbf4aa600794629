package eventspec

import (
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
)

func projectEvents() []entry {
	project := func(kind domain.EventType, meaning string, changes []domain.Change) entry {
		return event(kind, ann, projectKey, meaning, data{Name: projectName, Changes: changes})
	}
	step := func(kind domain.EventType, meaning, from, to string) entry {
		return project(kind, meaning, change("status", `"`+from+`"`, `"`+to+`"`))
	}
	member := func(kind domain.EventType, meaning, role string, changes []domain.Change) entry {
		return event(kind, ann, projectKey, meaning, data{Name: projectName, Role: role, Users: users(cleo), Changes: changes})
	}
	columns := func(firstName string) string {
		return `[{"id":"pending","name":"` + firstName + `","status":"pending"},` +
			`{"id":"in_progress","name":"In progress","status":"in_progress"},` +
			`{"id":"under_review","name":"Under review","status":"under_review"},{"id":"done","name":"Done","status":"done"}]`
	}
	return slices.Concat([]entry{
		project("project.created", "A project was made.", nil),
		project("project.updated", "A project was edited.", change("timezone", `"UTC"`, `"Europe/Lisbon"`)),
		step("project.started", "A planned project began.", "planned", "in_progress"),
		step("project.paused", "A project was paused.", "in_progress", "paused"),
		step("project.resumed", "A paused project went on.", "paused", "in_progress"),
		step("project.completed", "A project ended with all its work complete.", "in_progress", "completed"),
		step("project.closed", "A project ended as it stood.", "in_progress", "closed"),
		step("project.reopened", "A project that had ended went on.", "closed", "in_progress"),
		project("project.archived", "A project became read-only.", change("archived", `false`, `true`)),
		project("project.unarchived", "A project came out of the archive.", change("archived", `true`, `false`)),
		event("project.transferred", ann, projectKey, "A project passed to a new owner, who is also a manager.",
			data{Name: projectName, Users: users(bob), Changes: change("owner", jsonOf(ann), jsonOf(bob))}).orCleanup(),
		project("project.deleted", "A project was deleted. It can be restored for 30 days.", nil),
		project("project.restored", "A deleted project was restored.", nil),
		member("project.member_added", "Someone was given a role in a project.", "contributor", nil),
		member("project.member_updated", "Someone's role in a project changed.", "lead", change("role", `"contributor"`, `"lead"`)),
		member("project.member_removed", "A member or guest left a project, or was removed.", "contributor", nil),
		project("project.workflow_updated", "The board's columns changed.", change("columns", columns("To do"), columns("Backlog"))),
		project("project.recount_requested", "A manager asked for the statistics and the indexes to be rebuilt.", nil),
		event("project.cards_reordered", ann, projectKey, "A card was dragged within its column, or positions were respaced. It is only on the bus.",
			data{Numbers: []int{7}}).orCleanup(),
		event("project.bulk_edit_started", ann, projectKey, "A bulk edit changed its first task. It is only on the bus.", data{BulkEdit: bulkEditID}),
	},
		sectionEvents("phase", "01a3f0b9-e4a7-7810-bd52-c06f39a1e7d4", "Launch"),
		sectionEvents("collection", collectionID, "Content"),
	)
}

func sectionEvents(noun, id, name string) []entry {
	section := func(verb, meaning string, changes []domain.Change) entry {
		return event(domain.EventType(noun+"."+verb), ann, id, "A "+noun+" "+meaning, data{Name: name, Changes: changes})
	}
	return []entry{
		section("created", "was made.", nil),
		section("updated", "was edited.", change("dueDate", `"2027-03-19"`, `"2027-03-26"`)),
		section("completed", "was completed.", nil),
		section("reopened", "was reopened.", nil),
		section("deleted", "was deleted.", nil),
	}
}
