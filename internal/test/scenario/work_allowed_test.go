package scenario

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// A script says how to build a scene: it names the kind of thing to act on,
// then the steps of sceneSteps that lead to its state, then perhaps a halt.
var allowedScripts = map[string][]string{
	"reviewed": {
		"phase: phase", "phase: phase collection", "phase: phase collection endCollection", "phase: phase endPhase", "phase: phase paused",
		"collection: phase collection", "collection: phase collection task", "collection: phase collection endCollection",
		"collection: phase collection endCollection endPhase", "collection: phase collection archived",
		"task: task", "task: task assign", "task: task assign future", "task: task assign lock", "task: task assign report",
		"task: task assign report reject", "task: task assign report approve", "task: task assign report approve end",
		"task: phase collection task end endCollection", "task: task subtask up", "task: task subtask assign",
		"task: task subtask end", "task: task subtask end up end down", "task: task subtask up lock down",
		"task: task assign paused", "task: task assign archived",
		"report: task assign report", "report: task assign guestReport", "report: task ownReport", "report: task subtask assign report",
		"report: task assign report lock", "report: task assign report reject", "report: task assign report unassign",
		"report: task assign report approve", "report: task assign report approve lock", "report: task assign report approve end", "report: task assign report paused",
		"attachment: task assign attach", "attachment: task assign attach lock", "attachment: task assign attach report approve",
		"attachment: task attach end", "attachment: task attach paused", "attachment: task attach archived",
		"taskComment: task assign comment", "taskComment: task comment end closed", "taskComment: task comment archived",
		"reportComment: task assign report reply", "reportComment: task assign report reply unassign", "reportComment: task assign report reply paused",
	},
	"open": {
		"collection: phase collection", "task: task assign", "task: task assign guestReport", "task: task assign end",
		"task: ownTask subtask", "report: ownTask assign guestReport",
	},
}

// sceneSteps act on the things that earlier steps have made.
func sceneSteps(team *apitest.Team, web *apitest.Project, things map[string]apitest.Thing) map[string]func() {
	manager, bob := team.Manager, team.Contributor
	task := func(owner *apitest.Person) func() {
		return func() {
			fields := Map{}
			if collection, ok := things["collection"]; ok {
				fields["collectionId"] = collection.ID
			}
			things["task"] = web.TaskOf(owner, fields)
		}
	}
	assign := func(people ...*apitest.Person) {
		manager.Post(things["task"].Path+"/assignees", Map{"users": people}).Is(200, "task.assigned")
	}
	act := func(kind, action, event string) func() {
		return func() { actOn(manager, things[kind], action, event) }
	}
	swap := func() { things["task"], things["other"] = things["other"], things["task"] }
	return map[string]func(){
		"phase":      func() { things["phase"] = web.Phase() },
		"collection": func() { things["collection"] = web.Collection(things["phase"]) },
		"task":       task(team.Lead),
		"ownTask":    task(bob),
		"subtask":    func() { things["other"], things["task"] = things["task"], subtaskOf(manager, things["task"], "Part") },
		"up":         swap,
		"down":       swap,

		"assign":   func() { assign(bob, team.Guest) },
		"unassign": func() { manager.Delete(things["task"].Path+"/assignees/"+bob.ID).Is(204, "task.unassigned") },
		"future":   func() { manager.Patch(things["task"].Path, marchDays(1, 0)).Is(200, "task.updated") },
		"lock":     act("task", "lock", "task.locked"),

		"report":      func() { things["report"] = bob.Report(things["task"]) },
		"guestReport": func() { things["report"] = team.Guest.Report(things["task"]) },
		"ownReport":   func() { assign(team.Lead); things["report"] = team.Lead.Report(things["task"]) },
		"reject":      func() { manager.Post(things["report"].Path+"/reject", Map{"reason": "No."}).Is(200, "report.rejected") },
		"approve": func() { // and frees the task of the guest, who has not reported
			actOn(manager, things["report"], "approve", "report.approved")
			manager.Delete(things["task"].Path+"/assignees/"+team.Guest.ID).Is(204, "task.unassigned")
		},
		"attach":  func() { things["attachment"] = bob.Attach(things["task"], "notes.txt", "Notes") },
		"comment": func() { things["taskComment"] = bob.Comment(things["task"], "A remark") },
		"reply":   func() { things["reportComment"] = bob.Comment(things["report"], "A remark") },

		"end":           act("task", "complete", "task.completed"),
		"endCollection": act("collection", "complete", "collection.completed"),
		"endPhase":      act("phase", "complete", "phase.completed"),
	}
}

func playScript(team *apitest.Team, stage *workStage, steps []string) workScene {
	return stage.set(steps[len(steps)-1], func() workScene {
		things := map[string]apitest.Thing{}
		known := sceneSteps(team, stage.Project, things)
		for _, step := range steps {
			if _, halts := projectHalts[step]; !halts {
				known[step]()
			}
		}
		return workScene{things: things, assignee: team.Contributor, spare: team.Admin}
	})
}

// offered returns a thing's allowedActions, and none if it cannot be read.
func offered(who *apitest.Person, thing apitest.Thing) []string {
	if answer := who.Get(thing.Path); answer.Status != 403 && answer.Status != 404 {
		return answer.Is(200).Strs("allowedActions")
	}
	return nil
}

func TestAnActionIsOfferedExactlyWhenItSucceeds(t *testing.T) {
	t.Parallel()
	stride := apitest.Bulk(1, 5) // the slow engines play every fifth script, in one role
	for _, mode := range apitest.Bulk([]string{"reviewed", "open"}, []string{"reviewed"}) {
		t.Run(mode, func(t *testing.T) {
			t.Parallel()
			app := apitest.Start(t, apitest.AnyEvents())
			team := app.Team(Map{"mode": mode})
			stage, roles := &workStage{Project: team.Project}, teamRoles(team)
			for i, script := range allowedScripts[mode] {
				if i%stride != 0 {
					continue
				}
				app.Run(script, func(t *testing.T) {
					kind, steps, _ := strings.Cut(script, ": ")
					inTurn := []string{"manager", "contributor", "lead", "guest"}[i%4]
					var scene workScene
					spent := true
					stand := func() workScene {
						if spent {
							scene, spent = playScript(team, stage, strings.Fields(steps)), false
						}
						return scene
					}
					for _, role := range apitest.Bulk(slices.Sorted(maps.Keys(roles)), []string{inTurn}) {
						promised := offered(roles[role], stand().things[kind])
						var succeeded []string
						for _, action := range workActions() {
							if action.kind != kind {
								continue
							}
							if answer := action.send(roles[role], stand()); answer.Status == action.success() {
								succeeded, spent = append(succeeded, action.name), !action.harmless()
							} else {
								assert.Contains(t, []int{403, 404, 409, 422}, answer.Status, "%s", answer)
							}
						}
						slices.Sort(succeeded)
						assert.Equal(t, strings.Join(slices.Sorted(slices.Values(promised)), " "), strings.Join(succeeded, " "),
							"what %s is offered, and what succeeds; a new action goes in work_actions_test.go", role)
					}
				})
			}
		})
	}
}
