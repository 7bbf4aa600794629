package scenario

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestPhasesAndCollections(t *testing.T) {
	t.Parallel()
	c := startWorkCrew(t)
	app, ann := c.app, c.ann

	for kind, parent := range map[string]string{"phase": c.Path, "collection": c.Phase().Path} {
		app.Run("the life of a "+kind, func(t *testing.T) {
			list := parent + "/" + kind + "s"
			c.lee.Post(list, Map{"name": "Mine"}).Refused(403, "forbidden")
			ann.Post(list, Map{"name": " "}).Invalid("body.name")

			made := ann.Create(list, Map{"name": " Launch ", "description": " Go live\n", "startDate": "2027-03-01"}, kind+".created")
			made.Has("name", "Launch").Has("description", " Go live\n").Has("startDate", "2027-03-01").Has("dueDate", nil).
				Has("completedAt", nil).Has("owner", personJSON(ann)).Has("version", 1)
			assert.Equal(t, c.Path+"/"+kind+"s/"+made.ID, made.Path)
			assert.JSONEq(t, made.Raw(), ann.Get(made.Path).Is(200).Raw())

			ann.Patch(made.Path, Map{}).Is(200).Has("version", 1)
			ann.Patch(made.Path, Map{"name": "Launch"}).Is(200).Has("version", 1)
			ann.Patch(made.Path, Map{"name": nil}).Invalid("body.name")
			ann.Patch(made.Path, Map{"completedAt": nil}).Invalid("body.completedAt")
			edited := ann.With("If-Match", `"1"`).Patch(made.Path, Map{"name": "Beta", "description": nil}).Is(200, kind+".updated")
			edited.Has("name", "Beta").Has("description", nil).Has("startDate", "2027-03-01").Has("version", 2)
			edited.Event().Has("data.changes.0", Map{"field": "name", "from": "Launch", "to": "Beta"})
			ann.With("If-Match", `"1"`).Patch(made.Path, Map{"name": "Late"}).Refused(412, "version_mismatch")

			ann.Post(made.Path+"/reopen", nil).Refused(409, "invalid_transition")
			assert.NotEmpty(t, actOn(ann, made, "complete", kind+".completed").Str("completedAt"))
			actOn(ann, made, "reopen", kind+".reopened").Has("completedAt", nil)
			ann.Delete(made.Path).Is(204, kind+".deleted")
			ann.Get(made.Path).Refused(404, "not_found")
		})
	}

	app.Run("an id names one level only", func(*testing.T) {
		phase := c.Phase()
		collection := c.Collection(phase)
		collection.Has("phaseId", phase.ID)
		ann.Get(c.Path+"/collections/"+phase.ID).Refused(404, "not_found")
		ann.Post(c.Path+"/phases/"+collection.ID+"/collections", Map{"name": "Deep"}).Refused(404, "not_found")
		ann.Post(c.Path+"/tasks", Map{"title": "Shallow", "collectionId": phase.ID}).Invalid("body.collectionId")
	})
}

func TestWorkIsCompletedAndDeletedBottomUp(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	web := app.Org("acme").Project("WEB")
	ann, phase := web.Owner, web.Phase()
	collection := web.Collection(phase)
	task := web.Task(Map{"collectionId": collection.ID})
	subtask := subtaskOf(ann, task, "Part")
	levels := []apitest.Thing{subtask, task, collection, phase, {Path: web.Path}}
	kinds := []string{"task", "task", "collection", "phase", "project"}

	for i, level := range levels {
		for _, above := range levels[i+1:] {
			ann.Post(above.Path+"/complete", nil).Refused(409, "open_children")
			ann.Get(above.Path).Is(200).Has("version", 1)
		}
		actOn(ann, level, "complete", kinds[i]+".completed")
	}
	ann.Post(phase.Path+"/reopen", nil).Refused(409, "project_not_running")
	for i := len(levels) - 1; i >= 0; i-- {
		actOn(ann, levels[i], "reopen", kinds[i]+".reopened")
		for _, below := range levels[:max(i-1, 0)] {
			ann.Post(below.Path+"/reopen", nil).Refused(409, "already_completed")
		}
	}
	for i, level := range levels {
		for _, above := range levels[i+1:] {
			ann.Delete(above.Path).Refused(409, "not_empty")
		}
		ann.Delete(level.Path).Is(204, kinds[i]+".deleted")
	}
}

func TestATaskStraightUnderTheProjectHoldsItOpen(t *testing.T) {
	t.Parallel()
	web := apitest.Start(t).Org("acme").Project("WEB")
	ann, task := web.Owner, web.Task()
	ann.Post(web.Path+"/complete", nil).Refused(409, "open_children")
	ann.Delete(web.Path).Refused(409, "not_empty")
	actOn(ann, task, "complete", "task.completed")
	ann.Delete(web.Path).Refused(409, "not_empty")
	ann.Post(web.Path+"/complete", nil).Is(200, "project.completed")
}

func TestIdsFromElsewhereReachNothing(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	ann := app.Person("ann")
	acme := ann.Org("acme")
	web := acme.Project("WEB")
	task := web.Task(Map{"assignees": List{ann}})

	// Ann manages all three, so only the scope of an id can stop her.
	for _, other := range []*apitest.Project{ann.Org("other").Project("WEB"), acme.Project("APP")} {
		phase := other.Phase()
		collection := other.Collection(phase)
		theirs := other.Task(Map{"assignees": List{ann}})
		report, comment := ann.Report(theirs), ann.Comment(theirs, "Theirs")

		for _, path := range []string{web.Path + "/phases/" + phase.ID, web.Path + "/collections/" + collection.ID, task.Path + "/reports/" + report.ID} {
			ann.Get(path).Refused(404, "not_found")
			ann.Patch(path, Map{}).Refused(404, "not_found")
			ann.Delete(path).Refused(404, "not_found")
		}
		ann.Post(web.Path+"/phases/"+phase.ID+"/complete", nil).Refused(404, "not_found")
		ann.Post(web.Path+"/phases/"+phase.ID+"/collections", Map{"name": "In"}).Refused(404, "not_found")
		ann.Get(web.Path+"/collections/"+collection.ID+"/tasks").Refused(404, "not_found")
		ann.Post(task.Path+"/reports/"+report.ID+"/approve", nil).Refused(404, "not_found")
		ann.Post(task.Path+"/reports/"+report.ID+"/comments", Map{"content": "In"}).Refused(404, "not_found")
		ann.Delete(task.Path+"/comments/"+comment.ID).Refused(404, "not_found")

		ann.Post(web.Path+"/tasks", Map{"title": "In", "collectionId": collection.ID}).Invalid("body.collectionId")
		ann.Patch(task.Path, Map{"collectionId": collection.ID}).Invalid("body.collectionId")
		ann.Post(task.Path+"/comments", Map{"content": "In", "replyTo": comment.ID}).Invalid("body.replyTo")
		if other.Org != acme {
			group := ann.Create(other.Org.Path+"/groups", Map{"name": "Theirs", "members": List{ann}}, "group.created")
			ann.Post(web.Path+"/tasks", Map{"title": "In", "groupId": group.ID}).Invalid("body.groupId")
			ann.Post(task.Path+"/assignees", Map{"groupId": group.ID}).Invalid("body.groupId")
		}
	}
	assert.JSONEq(t, task.Raw(), ann.Get(task.Path).Is(200).Raw())
}
