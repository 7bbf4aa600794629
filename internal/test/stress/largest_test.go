package stress

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// filler is the characters that make texts as large as they can get in one way.
type filler struct{ line, text string }

var fillers = map[string]filler{
	"four bytes": {wide, wide},
	// JSON spells a control character in six bytes, and so does Go a < on its way to the bus.
	"six-byte escapes": {"<", "\x01"},
	// An escape is escaped again when JSON is put inside JSON.
	"quotes": {`"`, `"`},
}

// lineOf returns the longest name, a different one for each number.
func (f filler) lineOf(i int) string { return fmt.Sprintf("%03d", i) + strings.Repeat(f.line, 252) }

func (f filler) textOf(length int) string { return strings.Repeat(f.text, length) }

func (f filler) card(i int) Map {
	return Map{"title": f.lineOf(i), "labels": many(20, func(label int) string { return f.lineOf(i%2*20 + label) })}
}

func (f filler) task(i int) Map {
	return with(f.card(i), Map{"description": f.textOf(20_000), "reportFormat": f.textOf(20_000)})
}

func (f filler) section(i int) Map { return Map{"name": f.lineOf(i), "description": f.textOf(20_000)} }
func (f filler) report() Map       { return Map{"title": f.lineOf(0), "content": f.textOf(20_000)} }

// uploads returns as many as a report takes, with the longest names and types.
func (f filler) uploads(who *apitest.Person, p *apitest.Project) []string {
	return many(20, func(i int) string {
		return who.Upload(p.Path, f.lineOf(i), "x", Map{"contentType": "a/" + strings.Repeat("b", 253)}).ID
	})
}

// scale weighs commits for the soak's figures. The engines enforce the limits.
type scale struct{ table.Table }

func (s scale) Commit(ctx context.Context, writes []table.Write) error {
	total := 0
	for _, write := range writes {
		if item := write.Apply(nil); item != nil {
			total += item.Size()
			peak("largest item, in bytes", item.Size())
		}
	}
	peak("largest transaction, in bytes", total)
	peak("largest transaction, in actions", len(writes))
	return s.Table.Commit(ctx, writes)
}

func TestTheLargestRequestsFitDynamoDB(t *testing.T) {
	sequential(t)
	options := onDynamoIfPossible(t, withoutWorkers(), apitest.WrapTable(func(inner table.Table) table.Table { return scale{inner} }))
	app := apitest.Start(t, options...)
	org := app.Person("ann").Org(strings.Repeat("o", 50-len(app.Name(""))))
	guests := many(25, func(i int) *apitest.Person {
		return org.Add(fmt.Sprintf("%0*d", 32-len(app.Name("")), i), "member")
	})
	keyed := func(who *apitest.Person) *apitest.Person {
		return who.With("Idempotency-Key", domain.NewID()+strings.Repeat("k", 255-36))
	}
	ann, projects := org.Owner, 0

	for name, f := range fillers {
		app.Run(name, func(*testing.T) {
			projects++
			p := org.Project(numbered("PROJECTNO", projects), f.section(projects))
			wideColumns := columns(20)
			for i, column := range wideColumns {
				column["name"] = f.lineOf(i)
			}
			ann.Put(p.Path+"/workflow", Map{"columns": wideColumns}).Is(200, "project.workflow_updated")

			// With no dates above, the dates of a subtask are checked against all four of its ancestors.
			phase := keyed(ann).Create(p.Path+"/phases", f.section(0), "phase.created")
			from := keyed(ann).Create(phase.Path+"/collections", f.section(0), "collection.created")
			to := p.Collection(p.Phase())
			reviewers := many(5, func(i int) *apitest.Person { return p.Add(numbered(numbered("reviewer", projects)+"-", i), "viewer") })
			crowded := Map{"assignees": guests, "reviewers": reviewers, "dueDate": "2030-01-01"}
			task := keyed(ann).Create(p.Path+"/tasks", with(with(f.task(0), crowded), Map{"collectionId": from.ID}), "task.created")
			subtask := keyed(ann).Create(task.Path+"/subtasks", with(f.task(0), crowded), "task.created", "task.assignees_moved_down")
			ann.Get(task.Path).Is(200).Has("assignees.#", 0)
			ann.Delete(subtask.Path).Is(204, "task.deleted", "task.assignees_moved_back")
			ann.Patch(task.Path, with(f.card(1), Map{"collectionId": to.ID, "dueDate": "2029-01-01"})).
				Is(200, "task.updated").Has("assignees.#", 25).Has("description", f.textOf(20_000))

			mentions := strings.Join(many(20, func(i int) string { return "@" + guests[i].Username + " " }), "")
			keyed(ann).Comment(task, mentions+f.textOf(10_000-len(mentions))).Has("mentions.#", 20)
			report := keyed(guests[0]).Report(task, with(f.report(), Map{"uploads": f.uploads(guests[0], p)}))
			guests[0].Patch(report.Path, Map{"uploads": f.uploads(guests[0], p), "removeAttachments": report.Strs("attachments.#.id")}).Is(200, "report.updated")
			keyed(ann).Post(report.Path+"/reject", Map{"reason": f.textOf(10_000)}).Is(200, "report.rejected")
			ann.Patch(p.Path, Map{"mode": "open"}).Is(200, "project.updated")
			keyed(ann).Post(task.Path+"/complete", nil).Is(200, "task.completed")
		})
	}

	// The bus has a limit of its own, which the real client checks.
	for i, err := range newCloud(t).eventBridge(nowhere).Publish(t.Context(), app.Events()) {
		assert.NoError(t, err, app.Events()[i].Type)
	}
	assert.Empty(t, brokenRules(app))
}

// The most that one sign-off touches: a subtask with 25 guests, each with the longest report, each
// of which waits on 25 people.
func TestTheLargestSignOffsFitDynamoDB(t *testing.T) {
	sequential(t)
	app := apitest.Start(t, onDynamoIfPossible(t, apitest.WrapTable(func(inner table.Table) table.Table { return scale{inner} }))...)
	p, f := app.Org("acme").Project("WEB", Map{"reviewPolicy": Map{"approvals": 2}}), fillers["six-byte escapes"]
	ann, guests := p.Owner, members(p.Org, 25, "member")
	managers := many(26, func(i int) *apitest.Person { return p.Add(numbered("manager", i), "manager") })
	keyed := func(who *apitest.Person) *apitest.Person { return who.With("Idempotency-Key", domain.NewID()) }
	task := ann.Create(p.Task(f.task(0)).Path+"/subtasks", with(f.task(0), Map{"assignees": guests}), "task.created")
	handIn := func() []apitest.Thing {
		return many(25, func(i int) apitest.Thing { return guests[i].Report(task, f.report()) })
	}

	// A report with the most files comes and goes while it waits on the most people.
	full := keyed(guests[0]).Report(task, with(f.report(), Map{"uploads": f.uploads(guests[0], p)}))
	guests[0].Patch(full.Path, Map{"uploads": f.uploads(guests[0], p), "removeAttachments": full.Strs("attachments.#.id")}).
		Is(200, "report.updated").Has("waitingOn.#", 25)
	guests[0].Delete(full.Path).Is(204, "report.deleted")

	handIn()[0].Has("waitingOn.#", 25)
	app.Settle()
	keyed(ann).Post(task.Path+"/cancel", Map{"reason": f.textOf(10_000)}).Is(200, "task.completed")
	ann.All(task.Path+"/reports?status=withdrawn").Has("#", 25)
	app.WorkersWrote(slices.Repeat([]string{"report.withdrawn"}, 25)...)
	ann.Get(p.Path+"/overview").Is(200).Has("tasks.cancelled", 1).Has("reports.pending", 0)
	assert.Empty(t, brokenRules(app))

	// A single approval ends the last report, empties 25 queues and completes the task.
	keyed(ann).Post(task.Path+"/reopen", nil).Is(200, "task.reopened")
	ann.Patch(p.Path, Map{"reviewPolicy": Map{"approvals": 1}}).Is(200, "project.updated")
	app.SetPlatformRole(ann, "readonly") // so that the reports wait on the other managers
	reports := handIn()
	for _, report := range reports[1:] {
		managers[0].Post(report.Path+"/approve", nil).Is(200, "report.approved")
	}
	reports[0].Has("waitingOn.#", 25)
	keyed(managers[0]).Post(reports[0].Path+"/approve", Map{"complete": true}).Is(200, "report.approved", "task.completed")
	keyed(managers[0]).Post(task.Path+"/reopen", nil).Is(200, "task.reopened")
	app.Settle()
	managers[0].All(task.Path+"/reports?status=approved").Has("#.voidReason", slices.Repeat(List{"The task was reopened."}, 25))
	assert.Empty(t, brokenRules(app))
}
