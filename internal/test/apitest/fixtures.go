package apitest

import (
	"maps"
	"net/http"
	"strconv"
)

// Org is an organization that a fixture made.
type Org struct {
	Slug, Path string
	Owner      *Person
	App        *App
}

// Org makes an organization, and as its owner a new person named NAME-owner.
func (a *App) Org(name string) *Org {
	a.t.Helper()
	return a.Person(name + "-owner").Org(name)
}

// Org makes an organization that the person owns.
func (p *Person) Org(name string) *Org {
	p.app.t.Helper()
	slug := p.app.Name(name)
	made := p.Post("/v1/orgs", Map{"slug": slug, "name": "Org " + name}).Is(http.StatusCreated, "org.created")
	return &Org{Slug: slug, Path: made.Location(), Owner: p, App: p.app}
}

// Add makes a new person who is in the organization.
func (o *Org) Add(name, role string) *Person {
	o.App.t.Helper()
	return o.Join(o.App.Person(name), role)
}

// Join has a platform admin add someone, of which the owners are told.
func (o *Org) Join(p *Person, role string) *Person {
	o.App.t.Helper()
	o.App.operator().Post(o.Path+"/members", Map{"user": p.ID, "role": role}).Is(http.StatusCreated, "member.added")
	return p
}

// Project is a project that a fixture made.
type Project struct {
	Key, Path string
	Org       *Org
	Owner     *Person

	app  *App
	made int
}

// Project makes a project that the organization's owner owns. Fields add to its body.
func (o *Org) Project(key string, fields ...Map) *Project {
	o.App.t.Helper()
	return o.ProjectOf(o.Owner, key, fields...)
}

// ProjectOf makes a project that someone else owns.
func (o *Org) ProjectOf(owner *Person, key string, fields ...Map) *Project {
	o.App.t.Helper()
	body := merged(Map{"key": key, "name": "Project " + key}, fields)
	made := owner.Post(o.Path+"/projects", body).Is(http.StatusCreated, "project.created")
	return &Project{Key: key, Path: made.Location(), Org: o, Owner: owner, app: o.App}
}

// Add makes a new person who is a member of the organization, with a role in the project.
func (p *Project) Add(name, role string) *Person {
	p.app.t.Helper()
	return p.Join(p.Org.Add(name, "member"), role)
}

// Join gives a member of the organization a role in the project.
func (p *Project) Join(who *Person, role string) *Person {
	p.app.t.Helper()
	p.Owner.Post(p.Path+"/members", Map{"user": who.ID, "role": role}).Is(http.StatusCreated, "project.member_added")
	return who
}

// Thing is something that was created, as it was then.
type Thing struct {
	JSON
	Path   string
	ID     string // of all but a task
	Number int    // of a task
}

// Create posts a body, and expects a 201 with these events.
func (p *Person) Create(path string, body any, events ...string) Thing {
	p.app.t.Helper()
	made := p.Post(path, body).Is(http.StatusCreated, events...)
	return Thing{JSON: made.JSON, Path: made.Location(), ID: made.value.Get("id").Str, Number: int(made.value.Get("number").Int())}
}

// Phase has the project's owner make a phase.
func (p *Project) Phase(fields ...Map) Thing {
	p.app.t.Helper()
	return p.Owner.Create(p.Path+"/phases", merged(Map{"name": p.unique("Phase")}, fields), "phase.created")
}

// Collection has the project's owner make a collection in a phase.
func (p *Project) Collection(phase Thing, fields ...Map) Thing {
	p.app.t.Helper()
	return p.Owner.Create(phase.Path+"/collections", merged(Map{"name": p.unique("Collection")}, fields), "collection.created")
}

// Task has the project's owner make a task.
func (p *Project) Task(fields ...Map) Thing {
	p.app.t.Helper()
	return p.TaskOf(p.Owner, fields...)
}

// TaskOf makes a task that someone else owns.
func (p *Project) TaskOf(owner *Person, fields ...Map) Thing {
	p.app.t.Helper()
	return owner.Create(p.Path+"/tasks", merged(Map{"title": p.unique("Task")}, fields), "task.created")
}

// Report hands in a report on a task.
func (p *Person) Report(task Thing, fields ...Map) Thing {
	p.app.t.Helper()
	return p.Create(task.Path+"/reports", merged(Map{"title": "My report", "content": "It is done."}, fields), "report.created")
}

// Comment comments on a task or a report.
func (p *Person) Comment(on Thing, content string, fields ...Map) Thing {
	p.app.t.Helper()
	return p.Create(on.Path+"/comments", merged(Map{"content": content}, fields), "comment.created")
}

func (p *Project) unique(noun string) string {
	p.app.mu.Lock()
	defer p.app.mu.Unlock()
	p.made++
	return noun + " " + strconv.Itoa(p.made)
}

func merged(body Map, more []Map) Map {
	for _, fields := range more {
		maps.Copy(body, fields)
	}
	return body
}
