package scenario

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestAProjectMovesOnlyAlongItsLifecycle(t *testing.T) {
	t.Parallel()
	web := apitest.Start(t).Org("acme").Project("WEB", Map{"status": "planned"})
	steps := map[string]struct{ from, to, event string }{
		"start":    {"planned", "in_progress", "project.started"},
		"pause":    {"in_progress", "paused", "project.paused"},
		"resume":   {"paused", "in_progress", "project.resumed"},
		"complete": {"in_progress paused", "completed", "project.completed"},
		"close":    {"planned in_progress paused", "closed", "project.closed"},
		"reopen":   {"completed closed", "in_progress", "project.reopened"},
	}
	walk := func(project *apitest.Project, status, route string) {
		checked := map[string]bool{}
		for name := range strings.FieldsSeq(route) {
			if !checked[status] {
				checked[status] = true
				for other, step := range steps {
					if !slices.Contains(strings.Fields(step.from), status) {
						project.Owner.Post(project.Path+"/"+other, nil).Refused(409, "invalid_transition")
					}
				}
				if status != "in_progress" {
					project.Owner.Post(project.Path+"/tasks", Map{"title": "Launch"}).Refused(409, "project_not_running")
				}
			}
			status = steps[name].to
			project.Owner.Post(project.Path+"/"+name, nil).Is(200, steps[name].event).Has("status", status)
		}
	}
	walk(web, "planned", "start pause resume complete reopen close reopen pause complete reopen pause close")
	walk(web.Org.Project("IDEA", Map{"status": "planned"}), "planned", "close reopen")
}

func TestCompletingAProjectNeedsAllItsWorkAndClosingNone(t *testing.T) {
	t.Parallel()
	web := apitest.Start(t).Org("acme").Project("WEB")
	ann, phase, task := web.Owner, web.Phase(), web.Task()
	ann.Post(web.Path+"/close", nil).Is(200, "project.closed")
	ann.Post(web.Path+"/reopen", nil).Is(200, "project.reopened")

	ann.Post(phase.Path+"/complete", nil).Is(200, "phase.completed")
	ann.Post(web.Path+"/complete", nil).Refused(409, "open_children")
	ann.Post(task.Path+"/complete", nil).Is(200, "task.completed")
	ann.Post(phase.Path+"/reopen", nil).Is(200, "phase.reopened")
	ann.Post(web.Path+"/complete", nil).Refused(409, "open_children")
	ann.Delete(phase.Path).Is(204, "phase.deleted")
	ann.Post(web.Path+"/complete", nil).Is(200, "project.completed")
	ann.Post(task.Path+"/reopen", nil).Refused(409, "project_not_running")
}

func TestAnArchivedProjectIsReadOnly(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	web := app.Org("acme").Project("WEB")
	ann, bob, task := web.Owner, web.Add("bob", "lead"), web.Task()
	membership := web.Path + "/members/" + bob.Username
	ann.Post(web.Path+"/unarchive", nil).Refused(409, "invalid_transition")
	ann.Post(web.Path+"/archive", nil).Is(200, "project.archived").Has("archived", true).Has("status", "in_progress")

	for _, write := range []*apitest.Response{
		ann.Patch(web.Path, Map{"name": "New"}),
		ann.Post(web.Path+"/pause", nil),
		ann.Post(web.Path+"/archive", nil),
		ann.Post(web.Path+"/transfer", Map{"user": bob}),
		ann.Delete(web.Path + "?force=true"),
		ann.Put(web.Path+"/workflow", Map{"columns": json.RawMessage(ann.Get(web.Path + "/workflow").Is(200).At("columns").Raw())}),
		ann.Post(web.Path+"/members", Map{"user": bob}),
		ann.Patch(membership, Map{"role": "viewer"}),
		ann.Post(web.Path+"/phases", Map{"name": "Design"}),
		ann.Patch(task.Path, Map{"title": "New"}),
		bob.Post(task.Path+"/comments", Map{"content": "Hello"}),
	} {
		write.Refused(409, "project_archived")
	}
	bob.Get(task.Path).Is(200).Has("allowedActions", List{})
	ann.Delete(membership).Is(204, "project.member_removed")

	ann.Post(web.Path+"/unarchive", nil).Is(200, "project.unarchived").Has("archived", false)
	ann.Patch(task.Path, Map{"title": "New"}).Is(200, "task.updated")
}

func TestOnlyAnEmptyProjectIsDeletedWithoutForce(t *testing.T) {
	t.Parallel()
	web := apitest.Start(t).Org("acme").Project("WEB")
	ann := web.Owner
	blockedBy := func(path, event string) {
		t.Helper()
		ann.Delete(web.Path).Refused(409, "not_empty")
		ann.Delete(web.Path+"?force=false").Refused(409, "not_empty")
		ann.Delete(path).Is(204, event)
	}
	blockedBy(web.Phase().Path, "phase.deleted")
	blockedBy(web.Task().Path, "task.deleted")
	bob := web.Add("bob", "viewer")
	blockedBy(web.Path+"/members/"+bob.Username, "project.member_removed")
	web.Join(bob, "viewer")
	blockedBy(web.Org.Path+"/members/"+bob.Username, "member.removed")
	ann.Delete(web.Path).Is(204, "project.deleted")
}

func TestADeletedProjectIsGoneUntilRestored(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	ann, web, projects := org.Owner, org.Project("WEB"), org.Path+"/projects"
	bob := web.Add("bob", "lead")
	task := web.Task(Map{"assignees": List{bob}})
	ann.Post(web.Path+"/restore", nil).Refused(409, "invalid_transition")

	ann.Delete(web.Path+"?force=true").Is(204, "project.deleted")
	for _, who := range []*apitest.Person{ann, bob} {
		who.Get(web.Path).Refused(404, "not_found")
		who.Get(task.Path).Refused(404, "not_found")
		who.All(projects).Has("", List{})
	}
	bob.Post(web.Path+"/restore", nil).Refused(404, "not_found")
	ann.Post(projects, Map{"key": "WEB", "name": "Other"}).Refused(409, "key_taken")
	ann.All(projects+"?deleted=true").Has("#.key", List{"WEB"}).Has("0.allowedActions", List{"restore"})

	ann.Post(web.Path+"/restore", nil).Is(200, "project.restored")
	bob.Get(task.Path).Is(200).Has("assignees.#.username", List{bob})

	app.Run("for 30 days", func(*testing.T) {
		ann.Delete(web.Path+"?force=true").Is(204, "project.deleted")
		app.Advance(30*apitest.Day - time.Hour)
		ann.All(projects+"?deleted=true").Has("#", 1)
		app.Advance(time.Hour + time.Second)
		ann.All(projects+"?deleted=true").Has("", List{})
		ann.Post(web.Path+"/restore", nil).Refused(404, "not_found")

		app.RunJobs()
		ann.Post(projects, Map{"key": "WEB", "name": "Other"}).Refused(409, "key_taken")
		org.Project("NEW", Map{"name": "Project WEB"})
	})
}
