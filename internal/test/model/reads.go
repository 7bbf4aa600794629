package model

import (
	"slices"
	"strconv"
)

func (w *World) readProject(actor string, p *project) *Step {
	return w.showsProject(w.inProject(read(actor, p.path()), p), p)
}

func (w *World) readTask(actor string, t *node) *Step {
	return w.showsTask(w.onTask(read(actor, t.path), t), t)
}

func (w *World) readReport(actor string, r *report) *Step {
	return w.showsReport(w.onReport(read(actor, r.path()), r), r)
}

// lists says that a step reads a list, which has exactly these values at a path.
func (s *Step) lists(path string, values []string) *Step {
	s.List, s.facts = true, func() Facts { return Facts{path: Set(values)} }
	return s
}

func visibleIDs(actor string, nodes []*node) []string {
	return mapped(filter(nodes, func(n *node) bool { return n.seenBy(actor) }), func(n *node) string { return n.id })
}

func (w *World) listTasks(actor string, p *project) *Step {
	return w.inProject(read(actor, p.path()+"/tasks"), p).lists("#.number", visibleIDs(actor, p.root.all(taskLevel)))
}

func (w *World) listPhases(actor string, p *project) *Step {
	return w.inProject(read(actor, p.path()+"/phases"), p).lists("#.id", visibleIDs(actor, p.root.all(phaseLevel)))
}

func (p *project) reports() []*report {
	return slices.Concat(mapped(p.root.below(), func(t *node) []*report { return t.reports })...)
}

func (w *World) listReports(actor string, p *project) *Step {
	visible := filter(p.reports(), func(r *report) bool { return r.seenBy(actor) })
	return w.inProject(read(actor, p.path()+"/reports"), p).lists("#.id", mapped(visible, func(r *report) string { return r.id }))
}

// listsRoles says that a step lists people with these roles.
func (s *Step) listsRoles(roles map[string]string) *Step {
	s.List, s.facts = true, func() Facts {
		f := Facts{}
		for _, user := range everyone {
			f[`#(user.username=="`+user+`").role`] = roles[user]
		}
		return f
	}
	return s
}

func (w *World) readAsMember(actor string, p *project, path string) *Step {
	s := w.inProject(read(actor, path), p)
	s.refuse(p.role(actor) == "guest", forbidden, "a guest")
	return s
}

func (w *World) listProjectMembers(actor string, p *project) *Step {
	return w.readAsMember(actor, p, p.path()+"/members").listsRoles(p.roles)
}

func (w *World) overview(actor string, p *project) *Step {
	s := w.readAsMember(actor, p, p.path()+"/overview")
	s.facts = func() Facts {
		tasks := p.root.all(taskLevel)
		f := outcomes(tasks, "tasks.")
		f["tasks.total"], f["tasks.open"] = count(tasks), count(filter(tasks, func(t *node) bool { return !t.done }))
		f["tasks.cancelled"] = count(filter(tasks, func(t *node) bool { return t.outcome == "cancelled" }))
		for _, status := range []string{"pending", "approved", "rejected"} {
			f["reports."+status] = count(filter(p.reports(), func(r *report) bool { return r.status == status }))
		}
		return f
	}
	return s
}

func (n *node) delivered() bool { return n.done && n.outcome != "cancelled" }

func outcomes(tasks []*node, prefix string) Facts {
	return Facts{
		prefix + "doneOnTime": count(filter(tasks, func(t *node) bool { return t.delivered() && !t.late })),
		prefix + "doneLate":   count(filter(tasks, func(t *node) bool { return t.delivered() && t.late })),
	}
}

// statistics counts everyone's score under a node from nothing.
func (w *World) statistics(actor string, n *node) *Step {
	s := w.readAsMember(actor, n.project, n.path+"/statistics")
	s.List, s.facts = true, func() Facts {
		f := Facts{}
		for _, user := range everyone {
			for field, value := range n.score(user) {
				if value == "0" {
					value = "" // a row of zeros is as good as none
				}
				f[`#(user.username=="`+user+`")#|#(`+field+`!=0).`+field] = value
			}
		}
		return f
	}
	return s
}

func (n *node) score(user string) Facts {
	held := filter(n.below(), func(t *node) bool { return t.assigned(user) })
	points := 0
	for _, t := range held {
		if t.delivered() {
			points += t.points
		}
	}
	f := outcomes(held, "")
	f["assigned"], f["totalPoints"] = count(held), strconv.Itoa(points)
	for _, status := range []string{"approved", "rejected"} {
		f[status+"Reports"] = count(filter(n.project.reports(), func(r *report) bool {
			return r.author == user && r.status == status && slices.Contains(r.task.upwards(), n)
		}))
	}
	return f
}

// ReadBack yields the steps that end a run: they bring back what was deleted, and
// then read everything. Each must be carried out before the next is asked for.
func (w *World) ReadBack(yield func(*Step) bool) {
	for _, o := range w.orgs {
		owner := o.owners()[0]
		if !yield(w.setPlatformRole(Root, owner, "user")) || !yield(w.restoreOrg(owner, o)) {
			return
		}
		for _, p := range w.projectsOf(o) {
			if !yield(w.restoreProject(owner, p)) {
				return
			}
		}
		for _, s := range w.everything(owner, o) {
			if !yield(s) {
				return
			}
		}
	}
}

func (w *World) everything(owner string, o *org) []*Step {
	steps := []*Step{
		read(owner, o.path()+"/members").listsRoles(o.roles),
		read(owner, o.path()+"/audit").lists(`#(actor.id)#.type`, o.events),
	}
	for _, p := range w.projectsOf(o) {
		steps = append(steps, w.readProject(owner, p), w.listProjectMembers(owner, p), w.overview(owner, p), w.statistics(owner, p.root))
		for _, user := range People {
			steps = append(steps, w.listTasks(user, p), w.listReports(user, p), w.listReviews(user))
		}
		for _, n := range p.root.below() {
			if n.level == taskLevel {
				steps = append(steps, w.readTask(owner, n), w.listAssignees(owner, n))
				steps = append(steps, mapped(n.reports, func(r *report) *Step { return w.readReport(owner, r) })...)
			} else {
				steps = append(steps, w.showsSection(read(owner, n.path), n), w.statistics(owner, n))
			}
		}
	}
	return steps
}
