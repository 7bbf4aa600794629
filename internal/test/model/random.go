package model

import (
	"slices"
	"time"
)

// Few names and days, so that requests often collide.
var (
	slugs        = []string{"acme", "acme", "acme", "globex"}
	projectKeys  = []string{"WEB", "APP"}
	projectNames = []string{"Web", "WEB", "App"}
	titles       = []string{"Draft", "DRAFT", "Build", "Test", "Ship", "Tidy"}
	modes        = []string{"reviewed", "reviewed", "open"}
	zones        = []*time.Location{time.UTC, time.FixedZone("Pacific/Honolulu", -10*3600), time.FixedZone("Pacific/Kiritimati", 14*3600)}
	projectRoles = []string{"manager", "lead", "lead", "contributor", "contributor", "viewer"}
	joiningRoles = []string{"owner", "admin", "readonly", "member", "member", "member", "member", "member", "member"}
	statuses     = []string{"pending", "in_progress", "under_review", "done"}
	// No sum of these is 12 hours, the very edge of the window for deleting.
	waits = []time.Duration{5 * time.Hour, 11 * time.Hour, 13 * time.Hour, 24 * time.Hour, 49 * time.Hour}
)

func pick[T any](w *World, from []T) T { return from[w.generator.IntN(len(from))] }

// some applies a step to one of some things, if there are any.
func some[T any](w *World, from []T, step func(T) *Step) *Step {
	if len(from) == 0 {
		return nil
	}
	return step(pick(w, from))
}

func (w *World) oneIn(n int) bool { return w.generator.IntN(n) == 0 }

func (w *World) person() string { return pick(w, People) }

// worker is a person or, once there is one, the API key.
func (w *World) worker() string {
	if w.key.org != nil && w.oneIn(5) {
		return Bot
	}
	return w.person()
}

// people may name someone twice.
func (w *World) people(least int) []string {
	return mapped(make([]string, least+w.generator.IntN(3-least)), func(string) string { return w.worker() })
}

// day returns a day in a range around today, or quite often none.
func (w *World) day(from, to int) string {
	if w.oneIn(3) {
		return ""
	}
	return w.now.AddDate(0, 0, from+w.generator.IntN(to-from+1)).Format(time.DateOnly)
}

// dates are wider the higher their level, so that work can fit under them.
func (w *World) dates(l level) dates {
	wider := map[level]int{projectLevel: 6, phaseLevel: 3, collectionLevel: 2}[l]
	if w.oneIn(4) {
		return dates{}
	}
	return dates{start: w.day(-3-wider, 1-wider/2), due: w.day(-1+wider/2, 3+wider)}
}

func (w *World) nodes(levels ...level) (all []*node) {
	for _, p := range w.projects {
		all = append(all, filter(append(p.root.below(), p.root), func(n *node) bool { return slices.Contains(levels, n.level) })...)
	}
	return all
}

func (w *World) newProject(actor string, o *org) *Step {
	p := &project{org: o, key: pick(w, projectKeys), mode: pick(w, modes), status: pick(w, []string{"in_progress", "planned"}), zone: pick(w, zones), policy: w.policy()}
	return w.createProject(actor, p, pick(w, projectNames), w.dates(projectLevel))
}

func (w *World) policy() policy {
	return policy{approvals: pick(w, []int{1, 1, 2, 2, 3}), remindAfterDays: pick(w, []int{0, 1, 1}), everyTask: w.oneIn(3), planAhead: w.oneIn(2)}
}

func (w *World) changeProject(actor string, p *project) *Step {
	if w.oneIn(2) {
		return w.editProject(actor, p, p.root.name, p.mode, w.dates(pick(w, []level{projectLevel, taskLevel})))
	}
	return w.editProject(actor, p, pick(w, projectNames), pick(w, modes), p.root.dates)
}

// newSection and newTask keep the tree small, or its work would never be finished.
func (w *World) newSection(actor string, parent *node) *Step {
	l := map[level]level{projectLevel: phaseLevel, phaseLevel: collectionLevel}[parent.level]
	if len(parent.all(l)) >= 2 {
		return nil
	}
	return w.createSection(actor, parent, w.dates(l))
}

// finishSection seldom takes an empty one, which could then never be filled.
func (w *World) finishSection(actor string, n *node) *Step {
	if len(n.children) == 0 && !w.oneIn(tries) {
		return nil
	}
	return w.completeSection(actor, n)
}

func (w *World) newTask(actor string, parent *node) *Step {
	if len(parent.project.root.all(taskLevel)) >= 8 {
		return nil
	}
	return w.createTask(actor, parent, &node{name: pick(w, titles), dates: w.dates(taskLevel), points: w.generator.IntN(9)}, w.people(0))
}

func (w *World) changeTask(actor string, t *node) *Step {
	to := *t
	switch w.generator.IntN(6) {
	case 0:
		to.name = pick(w, titles)
	case 1:
		to.points = w.generator.IntN(9)
	case 2:
		to.priority = pick(w, []string{"low", "medium", "high"})
	case 3:
		to.due = w.dates(taskLevel).due
	default:
		to.dates = w.dates(taskLevel)
	}
	return w.editTask(actor, t, to)
}

func (w *World) moveTask(actor string, t *node) *Step {
	to := *t
	to.parent = pick(w, append(t.project.root.all(collectionLevel), t.project.root))
	if slices.Contains(t.upwards()[:min(3, len(t.upwards()))], to.parent) && (t.subtask() || to.parent == t.parent) {
		return nil // it is there already
	}
	if w.oneIn(3) {
		to.dates = w.dates(taskLevel)
	}
	return w.editTask(actor, t, to)
}

// wait stops short of the 30 days after which deleted things are erased.
func (w *World) wait(string) *Step {
	if w.now.Sub(Epoch) > 25*24*time.Hour {
		return nil
	}
	s := &Step{Wait: pick(w, waits)}
	s.apply = func(string) { w.now = w.now.Add(s.Wait) }
	return s
}
