package scenario

import (
	"bytes"
	"context"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestAProjectStartsWithItsCreatorAndDefaults(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	bob, projects := org.Add("bob", "member"), org.Path+"/projects"
	for field, values := range map[string]List{
		"key":    {"W", "ELEVENCHARS", "W-B", "WÉB", nil},
		"name":   {" ", nil},
		"status": {"paused", "completed"},
		"owner":  {org.Owner},
	} {
		for _, value := range values {
			body := Map{"key": "WEB", "name": "Website"}
			body[field] = value
			bob.Post(projects, body).Invalid("body." + field)
		}
	}
	bob.Post(projects, Map{"key": "WEB", "name": "Website", "startDate": "2040-02-01", "dueDate": "2040-01-31"}).Invalid("body.dueDate")

	web := bob.Create(projects, Map{"key": "WEB", "name": "Website"}, "project.created")
	web.Has("status", "in_progress").Has("mode", "reviewed").Has("timezone", "UTC").Has("archived", false).
		Has("owner.username", bob).Has("role", "manager")
	bob.All(web.Path+"/members").Has("#.user.username", List{bob}).Has("#.role", List{"manager"})
	bob.Get(web.Path+"/workflow").Is(200).Has("columns.#.status", List{"pending", "in_progress", "under_review", "done"})

	bob.Post(projects, Map{"key": "web", "name": "Other"}).Refused(409, "key_taken")
	bob.Post(projects, Map{"key": "SHOP", "name": "WEBSITE"}).Refused(409, "name_taken")
	shop := org.ProjectOf(bob, "SHOP", Map{"status": "planned", "mode": "open", "timezone": "America/Sao_Paulo", "dueDate": "2027-03-12"})
	bob.Get(shop.Path).Is(200).Has("status", "planned").Has("mode", "open").Has("timezone", "America/Sao_Paulo").Has("dueDate", "2027-03-12")
	bob.Org("other").Project("WEB", Map{"name": "Website"})

	bob.Patch(shop.Path, Map{"name": "website"}).Refused(409, "name_taken")
	bob.Patch(web.Path, Map{"name": "WEBSITE"}).Is(200, "project.updated")
	bob.Patch(web.Path, Map{"name": "Old site"}).Is(200, "project.updated")
	bob.Patch(shop.Path, Map{"name": "Website"}).Is(200, "project.updated")
}

func TestMembersSeeSummariesOfProjectsTheyAreNotIn(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	ann, projects := org.Owner, org.Path+"/projects"
	web, secret := org.Project("WEB"), org.Project("SECRET", Map{"description": "The plan"})
	bob, reader := web.Add("bob", "lead"), web.Join(org.Add("reader", "readonly"), "viewer")
	old, gone := org.Project("OLD"), org.Project("GONE")
	ann.Post(old.Path+"/archive", nil).Is(200, "project.archived")
	ann.Delete(gone.Path).Is(204, "project.deleted")

	list := bob.AllBy(1, projects).Has("#.key", List{"SECRET", "WEB"}).Has("#.role", List{nil, "lead"}).Has("0.allowedActions", List{})
	assert.NotContains(t, list.Raw(), "The plan")
	bob.Get(secret.Path).Refused(403, "forbidden")
	reader.All(projects).Has("#.key", List{"WEB"})

	bob.All(projects+"?archived=true").Has("#.key", List{"OLD"})
	ann.All(projects+"?deleted=true").Has("#.key", List{"GONE"})
	bob.All(projects+"?deleted=true").Has("", List{})
	ann.Get(projects + "?archived=perhaps").Invalid("query.archived")
}

func TestAProjectsDatesMustContainAllItsWork(t *testing.T) {
	t.Parallel()
	web := apitest.Start(t).Org("acme").Project("WEB")
	dates := func(start, due any) *apitest.Response {
		return web.Owner.Patch(web.Path, Map{"startDate": start, "dueDate": due})
	}
	web.Phase(Map{"startDate": "2040-03-01", "dueDate": "2040-03-31"})
	// Neither parent has dates, so it is the project's that bound this task.
	web.Task(Map{"collectionId": web.Collection(web.Phase()).ID, "dueDate": "2040-06-30"})

	dates("2040-03-02", nil).Refused(409, "children_outside_dates")
	dates(nil, "2040-06-29").Refused(409, "children_outside_dates")
	dates("2040-03-01", "2040-06-30").Is(200, "project.updated")
	web.Owner.Patch(web.Path, Map{"startDate": "2040-07-01"}).Refused(422, "dates_outside_parent")
	web.Owner.Post(web.Path+"/tasks", Map{"title": "Late", "dueDate": "2040-07-01"}).Refused(422, "dates_outside_parent")
	dates(nil, nil).Is(200, "project.updated")
}

func TestWorkflowColumnsAreReplacedAsAWhole(t *testing.T) {
	t.Parallel()
	web := apitest.Start(t).Org("acme").Project("WEB")
	ann, workflow := web.Owner, web.Path+"/workflow"
	first := ann.Get(workflow).Is(200)
	var defaults []Map
	first.At("columns").Decode(&defaults)
	put := func(columns ...[]Map) *apitest.Response {
		return ann.Put(workflow, Map{"columns": slices.Concat(columns...)})
	}
	backlog := []Map{{"name": " Backlog ", "status": "pending"}}

	put(defaults).Is(200).Has("version", first.Int("version"))
	put(defaults[:3]).Invalid("body.columns").Says("done")
	put(defaults, defaults[:1]).Invalid("body.columns[4].id")
	put(defaults, []Map{{"name": "Blocked", "status": "blocked"}}).Invalid("body.columns[4].status")
	put(defaults, []Map{{"name": " ", "status": "done"}}).Invalid("body.columns[4].name")
	put([]Map{{"id": defaults[0]["id"], "name": "Done", "status": "done"}}, backlog, defaults[1:]).Invalid("body.columns[0].status")
	put(defaults, slices.Repeat(backlog, 17)).Invalid("body.columns").Says("20")
	put(defaults, slices.Repeat(backlog, 16)).Is(200, "project.workflow_updated").Has("columns.#", 20)
	ann.With("If-Match", first.ETag()).Put(workflow, Map{"columns": defaults}).Refused(412, "version_mismatch")

	id := put(backlog, defaults).Is(200, "project.workflow_updated").Has("columns.0.name", "Backlog").Str("columns.0.id")
	task := web.Task()
	task.Has("columnId", id)
	put(defaults).Refused(409, "not_empty")
	ann.Patch(task.Path+"/status", Map{"columnId": defaults[0]["id"]}).Is(200, "task.status_changed")
	put(defaults).Is(200, "project.workflow_updated")
	ann.Get(workflow).Is(200).Has("columns", defaults)
	ann.Patch(task.Path+"/status", Map{"columnId": id}).Invalid("body.columnId")
}

// overtakenTable lets another request in just before the first commit that holds some text.
type overtakenTable struct {
	table.Table
	text     string
	overtake atomic.Pointer[func()]
}

func (o *overtakenTable) Commit(ctx context.Context, writes []table.Write) error {
	if slices.ContainsFunc(writes, func(w table.Write) bool { return w.Put != nil && bytes.Contains(w.Put.Data, []byte(o.text)) }) {
		if overtake := o.overtake.Swap(nil); overtake != nil {
			(*overtake)()
		}
	}
	return o.Table.Commit(ctx, writes)
}

func TestATaskThatRacesIntoADroppedColumnShowsInTheFirstOfItsStatus(t *testing.T) {
	t.Parallel()
	race := overtakenTable{text: "task.status_changed"}
	app := apitest.Start(t, apitest.WrapTable(func(inner table.Table) table.Table { race.Table = inner; return &race }))
	web := app.Org("acme").Project("WEB")
	ann, workflow, task := web.Owner, web.Path+"/workflow", web.Task()
	with, without := renamedColumns("Column"), renamedColumns("Column")
	with["columns"] = append(with["columns"].(List), Map{"id": "testing", "name": "Testing", "status": "in_progress"})
	ann.Put(workflow, with).Is(200, "project.workflow_updated")

	var dropped *apitest.Response
	race.overtake.Store(new(func() { dropped = ann.Put(workflow, without) }))
	ann.Patch(task.Path+"/status", Map{"columnId": "testing"}).Is(200, "task.status_changed")
	dropped.Is(200, "project.workflow_updated")

	ann.Get(task.Path).Is(200).Has("columnId", "in_progress")
	ann.Get(web.Path+"/board").Is(200).Has("columns.#.items.#", List{0, 1, 0, 0})
}
