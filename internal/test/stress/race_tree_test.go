package stress

import (
	"maps"
	"testing"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func dates(start, due string) Map { return Map{"startDate": start, "dueDate": due} }

func with(body, more Map) Map {
	all := maps.Clone(body)
	maps.Copy(all, more)
	return all
}

var (
	year   = dates("2020-01-01", "2020-12-31")
	spring = dates("2020-03-01", "2020-05-31")
	autumn = dates("2020-09-01", "2020-11-30")
)

// family is an empty parent that runs for a year, and the way to give it a child.
type family struct {
	parent, parentKind string
	children           string // the path to post to
	child              Map
	childKind          string
	closed, gone       string // what a new child gets once the parent is complete, and deleted
}

var families = map[string]func(*stage) family{
	"phase in project": func(s *stage) family {
		p := s.project(year)
		return family{p.Path, "project", p.Path + "/phases", Map{"name": "Child"}, "phase", "409 project_not_running", "404 not_found"}
	},
	"task in project": func(s *stage) family {
		p := s.project(year)
		return family{p.Path, "project", p.Path + "/tasks", Map{"title": "Child"}, "task", "409 project_not_running", "404 not_found"}
	},
	"collection in phase": func(s *stage) family {
		phase := s.project().Phase(year)
		return family{phase.Path, "phase", phase.Path + "/collections", Map{"name": "Child"}, "collection", "409 already_completed", "404 not_found"}
	},
	"task in collection": func(s *stage) family {
		p := s.project()
		c := p.Collection(p.Phase(), year)
		child := Map{"title": "Child", "collectionId": c.ID}
		return family{c.Path, "collection", p.Path + "/tasks", child, "task", "409 already_completed", "422 validation_failed"}
	},
	"subtask in task": func(s *stage) family {
		task := s.project().Task(year)
		return family{task.Path, "task", task.Path + "/subtasks", Map{"title": "Child"}, "task", "409 already_completed", "404 not_found"}
	},
}

func (f family) create(s *stage, more Map, second string) side {
	return side{send: post(s.ann, f.children, with(f.child, more)), first: "201 " + f.childKind + ".created", second: second}
}

func (f family) existingChild(s *stage, more Map) apitest.Thing {
	return s.ann.Create(f.children, with(f.child, more), f.childKind+".created")
}

func (f family) complete(s *stage) side {
	return side{send: post(s.ann, f.parent+"/complete", nil), first: "200 " + f.parentKind + ".completed", second: "409 open_children"}
}

// shrink ends a parent before the autumn.
func shrink(s *stage, path, kind string) side {
	return side{send: patch(s.ann, path, spring), first: "200 " + kind + ".updated", second: "409 children_outside_dates"}
}

const outside = "422 dates_outside_parent"

func TestRacesBetweenParentAndChild(t *testing.T) {
	all := races{}
	for name, newFamily := range families {
		all[name+": create, complete the parent"] = func(s *stage) race {
			f := newFamily(s)
			return race{a: f.create(s, nil, f.closed), b: f.complete(s)}
		}
		all[name+": create, delete the parent"] = func(s *stage) race {
			f := newFamily(s)
			return race{
				a: f.create(s, nil, f.gone),
				b: side{send: remove(s.ann, f.parent), first: "204 " + f.parentKind + ".deleted", second: "409 not_empty"},
			}
		}
		all[name+": create, shrink the parent"] = func(s *stage) race {
			f := newFamily(s)
			return race{a: f.create(s, autumn, outside), b: shrink(s, f.parent, f.parentKind)}
		}
		all[name+": postpone, shrink the parent"] = func(s *stage) race {
			f := newFamily(s)
			child := f.existingChild(s, spring)
			return race{
				a: side{send: patch(s.ann, child.Path, autumn), first: "200 " + f.childKind + ".updated", second: outside},
				b: shrink(s, f.parent, f.parentKind),
			}
		}
		all[name+": reopen, complete the parent"] = func(s *stage) race {
			f := newFamily(s)
			child := f.existingChild(s, nil)
			s.ann.Post(child.Path+"/complete", nil).Is(200, f.childKind+".completed")
			return race{
				a: side{send: post(s.ann, child.Path+"/reopen", nil), first: "200 " + f.childKind + ".reopened", second: f.closed},
				b: f.complete(s),
			}
		}
	}
	all.run(t)
}

// move takes a task to a collection.
func move(s *stage, task, to apitest.Thing, second string) side {
	return side{send: patch(s.ann, task.Path, Map{"collectionId": to.ID}), first: "200 task.updated", second: second}
}

func TestRacesAcrossTheTree(t *testing.T) {
	races{
		"create a subtask, shrink the phase above two undated levels": func(s *stage) race {
			p := s.project()
			phase := p.Phase(year)
			task := p.Task(Map{"collectionId": p.Collection(phase).ID})
			return race{
				a: side{send: post(s.ann, task.Path+"/subtasks", with(autumn, Map{"title": "Child"})), first: "201 task.created", second: outside},
				b: shrink(s, phase.Path, "phase"),
			}
		},
		"move a task in, complete the collection": func(s *stage) race {
			p := s.project()
			c := p.Collection(p.Phase())
			return race{a: move(s, p.Task(), c, "409 already_completed"), b: family{parent: c.Path, parentKind: "collection"}.complete(s)}
		},
		"move a task in, delete the collection": func(s *stage) race {
			p := s.project()
			c := p.Collection(p.Phase())
			return race{
				a: move(s, p.Task(), c, "422 validation_failed"),
				b: side{send: remove(s.ann, c.Path), first: "204 collection.deleted", second: "409 not_empty"},
			}
		},
		"move an undated task with a dated subtask in, shrink the collection": func(s *stage) race {
			p := s.project()
			c, task := p.Collection(p.Phase(), year), p.Task()
			s.ann.Create(task.Path+"/subtasks", with(autumn, Map{"title": "Child"}), "task.created")
			return race{a: move(s, task, c, outside), b: shrink(s, c.Path, "collection")}
		},
		"move an undated task, give it a subtask that would not fit there": func(s *stage) race {
			p := s.project()
			c, task := p.Collection(p.Phase(), spring), p.Task()
			return race{
				a: move(s, task, c, outside),
				b: side{send: post(s.ann, task.Path+"/subtasks", with(autumn, Map{"title": "Child"})), first: "201 task.created", second: outside},
			}
		},
		// A parent finds its tasks by their titles, and half of a rename shows neither title.
		"rename a task, shrink its collection past it": func(s *stage) race {
			p := s.project()
			c := p.Collection(p.Phase(), year)
			task := p.Task(with(autumn, Map{"collectionId": c.ID}))
			return race{
				a: side{send: patch(s.ann, task.Path, Map{"title": "Renamed"}), first: "200 task.updated"},
				b: side{send: patch(s.ann, c.Path, spring), first: "409 children_outside_dates"},
			}
		},
		"move a task to two collections": func(s *stage) race {
			p := s.project()
			phase, task := p.Phase(), p.Task()
			return race{a: move(s, task, p.Collection(phase), ""), b: move(s, task, p.Collection(phase), "")}
		},
		"complete a task, move it": func(s *stage) race {
			p := s.project()
			c, task := p.Collection(p.Phase()), p.Task()
			return race{
				a: side{send: post(s.ann, task.Path+"/complete", nil), first: "200 task.completed"},
				b: move(s, task, c, "409 already_completed"),
			}
		},
	}.run(t)
}
