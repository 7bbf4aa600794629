package scenario

import (
	"maps"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// stocked is a project with work in every state, made out of order. It says
// what each list holds for someone who sees everything.
type stocked struct {
	lists   map[string][]apitest.Thing // by path
	columns map[string][]apitest.Thing // by id
	// What holds the guest's work, and so is in their lists, by path.
	guestSections map[string]bool
	guestTasks    []apitest.Thing
}

func stock(team *apitest.Team) stocked {
	web, manager, lead, bob, guest := team.Project, team.Manager, team.Lead, team.Contributor, team.Guest
	day := func(n string) Map { return Map{"startDate": "2020-01-" + n} }
	sealedPhase, latePhase, earlyPhase := web.Phase(day("01")), web.Phase(day("20")), web.Phase(day("10"))
	sealed := web.Collection(sealedPhase)
	finished, late, main := web.Collection(earlyPhase, day("10")), web.Collection(earlyPhase, day("20")), web.Collection(earlyPhase, day("11"))
	in, to := Map{"collectionId": main.ID}, func(people ...*apitest.Person) Map { return Map{"assignees": people} }
	low, high := Map{"priority": "low"}, Map{"priority": "high"}

	first := team.Task
	done := web.TaskOf(lead, in, day("11"), to(guest))
	undated := web.Task(in, high, Map{"description": "Long", "reportFormat": "Long"})
	parent := web.TaskOf(lead, in, day("12"), low, to(bob))
	locked := web.Task(in, day("12"), high, Map{"dueDate": "2097-03-02"}, to(bob, team.Admin))
	loose := web.TaskOf(lead, high, Map{"dueDate": "2097-03-01"})
	buried := web.Task(Map{"collectionId": sealed.ID}, low)
	hidden := subtaskOf(lead, parent, "Hidden")
	held := subtaskOf(manager, parent, "Held", Map{"assignees": List{guest, lead}, "dueDate": "2097-03-03"})
	ticked := subtaskOf(lead, parent, "Ticked", Map{"priority": "high"})

	bobsOnLocked, bobsFirst := bob.Report(locked), bob.Report(first)
	lead.Post(bobsFirst.Path+"/reject", Map{"reason": "Not yet."}).Is(200, "report.rejected")
	guestsFirst, bobsSecond, guestsDone := guest.Report(first), bob.Report(first), guest.Report(done)
	guestsHeld := guest.Report(held)
	actOn(lead, guestsDone, "approve", "report.approved")
	actOn(manager, locked, "lock", "task.locked")
	for _, task := range []apitest.Thing{done, buried, ticked} {
		actOn(manager, task, "complete", "task.completed")
	}
	actOn(manager, finished, "complete", "collection.completed")
	actOn(manager, sealed, "complete", "collection.completed")
	actOn(manager, sealedPhase, "complete", "phase.completed")

	return stocked{
		lists: map[string][]apitest.Thing{
			web.Path + "/phases":              {earlyPhase, latePhase, team.Phase, sealedPhase},
			earlyPhase.Path + "/collections":  {main, late, finished},
			sealedPhase.Path + "/collections": {sealed},
			web.Path + "/tasks":               {first, done, undated, parent, locked, loose, buried, hidden, held, ticked},
			web.Path + "/tasks?priority=high": {undated, locked, loose, ticked},
			main.Path + "/tasks":              {locked, parent, undated, done},
			sealed.Path + "/tasks":            {buried},
			parent.Path + "/subtasks":         {hidden, held, ticked},
			first.Path + "/reports":           {bobsFirst, guestsFirst, bobsSecond},
			held.Path + "/reports":            {guestsHeld},
			web.Path + "/reports":             {bobsFirst, guestsFirst, bobsSecond, guestsDone, bobsOnLocked, guestsHeld},

			web.Path + "/reports?status=pending": {guestsFirst, bobsSecond, bobsOnLocked, guestsHeld},
		},
		columns: map[string][]apitest.Thing{
			"pending": {loose, undated, hidden, parent}, "in_progress": {},
			"under_review": {locked, held, first}, "done": {ticked, done, buried},
		},
		guestSections: map[string]bool{team.Phase.Path: true, earlyPhase.Path: true, main.Path: true},
		guestTasks:    []apitest.Thing{first, done, parent, held},
	}
}

// teamRoles returns everyone in a team by the name of their role.
func teamRoles(team *apitest.Team) map[string]*apitest.Person {
	return map[string]*apitest.Person{
		"owner": team.Owner, "admin": team.Admin, "member": team.Member, "readonly": team.Readonly, "manager": team.Manager,
		"lead": team.Lead, "contributor": team.Contributor, "viewer": team.Viewer, "guest": team.Guest, "outsider": team.Outsider,
	}
}

// Whole items are compared, so a list's allowedActions are those of a single read.
func TestListsShowWhatEachRoleCanReadSingly(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	team := app.Team()
	s, web := stock(team), team.Project
	app.Settle() // progress may lag
	roles := teamRoles(team)
	maps.DeleteFunc(roles, func(role string, _ *apitest.Person) bool {
		return apitest.Bulk(false, role != "lead" && role != "guest")
	})

	for role, who := range roles {
		app.Run(role, func(t *testing.T) {
			readable := singleReads(t, who)
			for path, things := range s.lists {
				want := readable(things...)
				if refusal := who.Get(path); refusal.Status != 200 {
					assert.Contains(t, []int{403, 404}, refusal.Status, "%s", refusal)
					assert.Empty(t, want, "%s", refusal)
					continue
				}
				if role == "guest" && things[0].Exists("phaseId") {
					assert.Len(t, want, len(things), "a guest reads any section singly")
					want = readable(thingsWhere(things, func(thing apitest.Thing) bool { return s.guestSections[thing.Path] })...)
				}
				assert.Equal(t, want, decodedItems(who.AllBy(2, path).Each("")), path)
			}
			if role == "member" || role == "outsider" {
				assert.Equal(t, who.Get(team.Task.Path).Outcome(), who.Get(web.Path+"/board").Outcome())
				return
			}
			board := boardCards(who, web, "2")
			assert.Len(t, board, len(s.columns))
			for id, tasks := range s.columns {
				want := readable(tasks...)
				for i, task := range want {
					want[i] = maps.Clone(task)
					delete(want[i], "description")
					delete(want[i], "reportFormat")
					delete(want[i], "sourceKey")
					delete(want[i], "editableFields")
				}
				assert.Equal(t, want, decodedItems(board[id]), id)
			}
			assigned := thingsWhere(s.lists[web.Path+"/tasks"], func(task apitest.Thing) bool {
				return task.Exists(`assignees.#(id=="` + who.ID + `")`)
			})
			assert.ElementsMatch(t, readable(assigned...), decodedItems(who.AllBy(2, "/v1/me/tasks").Each("")))
			toReview := thingsWhere(s.lists[web.Path+"/reports?status=pending"], func(report apitest.Thing) bool {
				return s.lists[web.Path+"/tasks"][report.Int("taskNumber")-1].Str("owner.id") == who.ID
			})
			assert.ElementsMatch(t, readable(toReview...), decodedItems(who.AllBy(2, "/v1/me/reviews").Each("")))
		})
	}

	// Lists and single reads could also be wrong together.
	assert.Equal(t, taskNumbers(s.guestTasks...), team.Guest.All(web.Path+"/tasks").Strs("#.number"))
	for who, count := range map[*apitest.Person]int{team.Admin: 6, team.Lead: 5, team.Contributor: 3, team.Guest: 3, team.Viewer: 0} {
		who.All(web.Path+"/reports").Has("#", count)
	}
}

// singleReads returns a function that reads things one by one, each only once,
// and keeps those that a person may read.
func singleReads(t *testing.T, who *apitest.Person) func(...apitest.Thing) []Map {
	answers := map[string]*apitest.Response{}
	return func(things ...apitest.Thing) []Map {
		var read []apitest.JSON
		for _, thing := range things {
			if answers[thing.Path] == nil {
				answers[thing.Path] = who.Get(thing.Path)
			}
			answer := answers[thing.Path]
			require.Contains(t, []int{200, 403, 404}, answer.Status, "%s", answer)
			if answer.Status == 200 {
				read = append(read, answer.JSON)
			}
		}
		return decodedItems(read)
	}
}

func decodedItems(items []apitest.JSON) []Map {
	decoded := make([]Map, len(items))
	for i, item := range items {
		item.Decode(&decoded[i])
	}
	return decoded
}

func thingsWhere(things []apitest.Thing, keep func(apitest.Thing) bool) (kept []apitest.Thing) {
	for _, thing := range things {
		if keep(thing) {
			kept = append(kept, thing)
		}
	}
	return kept
}
