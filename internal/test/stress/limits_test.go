package stress

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// wide is one character, four bytes and two UTF-16 units.
const wide = "\U0001F600"

func TestLengthsAtTheirEdges(t *testing.T) {
	sequential(t)
	app := apitest.Start(t, apitest.AnyEvents(), withoutWorkers())
	p := app.Org("acme").Project("WEB")
	ann, bob, anyone, org := p.Owner, p.Add("bob", "contributor"), app.Anyone(), p.Org.Path
	phase, task := p.Phase(), p.Task()
	c, report := p.Collection(phase), bob.Report(p.Task(Map{"assignees": List{bob}}))
	made := 0
	signUp := func() Map {
		made++
		return Map{"username": numbered("new", made), "email": app.Email(numbered("new", made)), "password": apitest.Password}
	}

	for _, limit := range []struct {
		who          *apitest.Person
		method, path string
		body         Map
		field, char  string
		edge, step   int // the length that passes, and the way to one that does not
	}{
		{ann, "PATCH", "/v1/me", Map{}, "fullName", wide, 255, 1},
		{ann, "PATCH", org, Map{}, "name", wide, 255, 1},
		{ann, "POST", org + "/groups", Map{}, "name", wide, 255, 1},
		{ann, "POST", org + "/api-keys", Map{}, "name", wide, 255, 1},
		{ann, "PATCH", p.Path, Map{}, "name", wide, 255, 1},
		{ann, "PATCH", p.Path, Map{}, "description", wide, 20_000, 1},
		{ann, "PATCH", phase.Path, Map{}, "name", wide, 255, 1},
		{ann, "PATCH", phase.Path, Map{}, "description", wide, 20_000, 1},
		{ann, "POST", phase.Path + "/collections", Map{}, "name", wide, 255, 1},
		{ann, "PATCH", c.Path, Map{}, "description", wide, 20_000, 1},
		{ann, "POST", p.Path + "/tasks", Map{}, "title", wide, 255, 1},
		{ann, "PATCH", task.Path, Map{}, "description", wide, 20_000, 1},
		{ann, "PATCH", task.Path, Map{}, "reportFormat", wide, 20_000, 1},
		{ann, "POST", task.Path + "/comments", Map{}, "content", wide, 10_000, 1},
		{bob, "PATCH", report.Path, Map{}, "title", wide, 255, 1},
		{bob, "PATCH", report.Path, Map{}, "content", wide, 20_000, 1},
		{bob, "POST", report.Path + "/comments", Map{}, "content", wide, 10_000, 1},
		{ann, "POST", report.Path + "/reject", Map{}, "reason", wide, 10_000, 1},
		{ann, "POST", "/v1/orgs", Map{"name": "Short"}, "slug", "a", 2, -1},
		{ann, "POST", "/v1/orgs", Map{"name": "Long"}, "slug", "a", 50, 1},
		{ann, "POST", org + "/projects", Map{"name": "Short"}, "key", "A", 2, -1},
		{ann, "POST", org + "/projects", Map{"name": "Long"}, "key", "A", 10, 1},
		{anyone, "POST", "/v1/auth/signup", signUp(), "username", "a", 3, -1},
		{anyone, "POST", "/v1/auth/signup", signUp(), "username", "a", 32, 1},
		{anyone, "POST", "/v1/auth/signup", signUp(), "password", wide, 10, -1},
		{anyone, "POST", "/v1/auth/signup", signUp(), "password", wide, 256, 1},
	} {
		send := func(length int) *Response {
			return limit.who.Do(limit.method, limit.path, with(limit.body, Map{limit.field: strings.Repeat(limit.char, length)}))
		}
		send(limit.edge + limit.step).Invalid("body." + limit.field).Says(strconv.Itoa(limit.edge))
		if r := send(limit.edge); assert.Less(t, r.Status, 300, "%s", r) && r.Exists(limit.field) {
			r.Has(limit.field, strings.Repeat(limit.char, limit.edge))
		}
	}
}

func TestNumbersAndSizesAtTheirEdges(t *testing.T) {
	sequential(t)
	app := apitest.Start(t, withoutWorkers())
	p := app.Org("acme").Project("WEB")
	ann, task := p.Owner, p.Task()

	for edge, past := range map[int]int{0: -1, 1000: 1001} {
		ann.Patch(task.Path, Map{"points": edge}).Is(200, "task.updated").Has("points", edge)
		ann.Patch(task.Path, Map{"points": past}).Invalid("body.points").Says("= " + strconv.Itoa(edge))
	}
	for edge, past := range map[int]int{1: 0, 100: 101} {
		ann.Get(numbered(p.Path+"/tasks?limit=", edge)).Is(200)
		ann.Get(numbered(p.Path+"/tasks?limit=", past)).Invalid("query.limit").Says("= " + strconv.Itoa(edge))
	}

	labels := many(21, func(i int) string { return numbered("label", i) })
	ann.Patch(task.Path, Map{"labels": labels[:20]}).Is(200, "task.updated").Has("labels.#", 20)
	ann.Patch(task.Path, Map{"labels": labels}).Invalid("body.labels").Says("at most 20")

	ann.Put(p.Path+"/workflow", Map{"columns": columns(20)}).Is(200, "project.workflow_updated").Has("columns.#", 20)
	ann.Put(p.Path+"/workflow", Map{"columns": columns(21)}).Invalid("body.columns").Says("at most 20")

	padded := func(bytes int) string {
		const body = `{"points": 7}`
		return body + strings.Repeat(" ", bytes-len(body))
	}
	ann.Patch(task.Path, padded(1<<20)).Is(200, "task.updated")
	ann.Patch(task.Path, padded(1<<20+1)).Refused(413, "body_too_large").Says("1 MB")

	comment := func(keyLength int) *Response {
		return ann.With("Idempotency-Key", strings.Repeat("k", keyLength)).Post(task.Path+"/comments", Map{"content": "Hello"})
	}
	comment(255).Is(201, "comment.created")
	comment(256).Invalid("header.Idempotency-Key").Says("at most 255")
}

// fill makes as many things as a limit allows, sees the next refused by name,
// and then that deleting one makes room for another.
func fill(who *apitest.Person, path, kind string, limit int, things string, body func(i int) Map) {
	made := many(limit, func(i int) apitest.Thing { return who.Create(path, body(i), kind+".created") })
	who.Post(path, body(limit)).Refused(409, "limit_reached").Says(strconv.Itoa(limit) + " " + things)
	who.Delete(made[0].Path).Is(204, kind+".deleted")
	who.Create(path, body(limit), kind+".created")
}

func TestCountsOfThingsAtTheirEdges(t *testing.T) {
	sequential(t)
	app := apitest.Start(t, withoutWorkers())
	p, url := app.Org("acme").Project("WEB"), receiver(t)
	name := func(i int) Map { return Map{"name": numbered("Part ", i)} }

	// The task comes first, since it is a child of the project too, and no phase.
	fill(p.Owner, p.Task().Path+"/subtasks", "task", 100, "subtasks", func(i int) Map { return Map{"title": numbered("Part ", i)} })
	fill(p.Owner, p.Path+"/phases", "phase", 200, "phases", name)
	fill(p.Owner, p.Org.Project("APP").Phase().Path+"/collections", "collection", 200, "collections", name)
	fill(p.Owner, p.Org.Path+"/webhooks", "webhook", 20, "webhooks", func(int) Map { return Map{"url": url} })
}

func members(org *apitest.Org, n int, role string) []*apitest.Person {
	return many(n, func(i int) *apitest.Person { return org.Add(numbered(role, i), role) })
}

func TestCountsOfPeopleAtTheirEdges(t *testing.T) {
	sequential(t)
	app := apitest.Start(t, withoutWorkers())
	p := app.Org("acme").Project("WEB")
	ann, people, groups := p.Owner, members(p.Org, 201, "member"), p.Org.Path+"/groups"

	ann.Post(groups, Map{"name": "All", "members": people[:26]}).Invalid("body.members").Says("at most 25")
	group := ann.Create(groups, Map{"name": "All", "members": people[:25]}, "group.created")
	task := p.Task(Map{"groupId": group.ID})
	ann.Post(group.Path+"/members", Map{"members": people[25:51]}).Invalid("body.members").Says("at most 25")
	for i := 25; i < 200; i += 25 {
		ann.Post(group.Path+"/members", Map{"members": people[i : i+25]}).Is(200, "group.members_added").Has("members.#", i+25)
	}
	ann.Post(group.Path+"/members", Map{"members": people[200:]}).Refused(409, "limit_reached").Says("200 members")

	task.Has("assignees.#", 25)
	ann.Post(task.Path+"/assignees", Map{"users": people[25:26]}).Refused(409, "limit_reached").Says("25 assignees")
	ann.Post(p.Path+"/tasks", Map{"title": "Crowded", "assignees": people[:26]}).Invalid("body.assignees").Says("at most 25")
	ann.Post(p.Path+"/tasks", Map{"title": "Crowded", "groupId": group.ID}).Refused(409, "limit_reached").Says("25 assignees")
	p.Task(Map{"assignees": append(people[:25:25], people[0])}).Has("assignees.#", 25)

	mentions := many(21, func(i int) string { return "@" + people[i].Username })
	ann.Comment(task, strings.Join(mentions[:20], " ")).Has("mentions.#", 20)
	ann.Post(task.Path+"/comments", Map{"content": strings.Join(mentions, " ")}).Invalid("body.content").Says("at most 20 mentions")

	// A task remembers everyone who reported on it, so there is a limit to those too.
	busy := p.Task()
	for _, person := range people[:200] {
		ann.Post(busy.Path+"/assignees", Map{"users": List{person}}).Is(200, "task.assigned")
		person.Report(busy)
		ann.Delete(busy.Path+"/assignees/"+person.ID).Is(204, "task.unassigned", "report.withdrawn")
	}
	ann.Post(busy.Path+"/assignees", Map{"users": people[200:]}).Refused(409, "limit_reached").Says("200 present and former assignees")
}

func TestAGuestAtTheLimitOfAThousandTasksStillMovesToASubtask(t *testing.T) {
	sequential(t)
	app := apitest.Start(t, withoutWorkers())
	p := app.Org("acme").Project("WEB")
	guest := p.Org.Add("guest", "member")
	fill(p.Owner, p.Path+"/tasks", "task", 1000, "tasks", func(i int) Map { return Map{"title": numbered("Task ", i), "assignees": List{guest}} })
	// Moving down and back gives one task up for another.
	part := p.Owner.Create(p.Path+"/tasks/2/subtasks", Map{"title": "Part", "assignees": List{guest}}, "task.created", "task.assignees_moved_down")
	p.Owner.Delete(part.Path).Is(204, "task.deleted", "task.assignees_moved_back")
	guest.Get(p.Path+"/tasks/2").Is(200).Has("assignees.#", 1)
}

func TestTheLimitOfAThousandAdminsAtItsEdge(t *testing.T) {
	if !soak {
		t.Skip("takes thousands of requests: set SIGNOFF_SOAK=1")
	}
	sequential(t)
	org := apitest.Start(t, withoutWorkers()).Org("acme")
	member := org.Add("mia", "member")
	members(org, 999, "admin")
	org.Owner.Patch(memberPath(org, member), Map{"role": "admin"}).Refused(409, "limit_reached").Says("1000 owners and admins")
}
