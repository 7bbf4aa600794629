package model

import (
	"net/http"
	"slices"
)

var orgRoles = []string{"readonly", "member", "admin", "owner"}

// rank orders roles, and is negative for none.
func rank(role string) int { return slices.Index(orgRoles, role) }

func (o *org) has(user string) bool { return o.roles[user] != "" }

func (o *org) admin(user string) bool { return rank(o.roles[user]) >= rank("admin") }

func (o *org) owners() []string {
	return filter(People, func(user string) bool { return o.roles[user] == "owner" })
}

func (w *World) writes(o *org, user string) bool {
	return !w.readonly[user] && o.roles[user] != "readonly"
}

// role returns what someone acts as in a project, or nothing.
func (p *project) role(user string) string {
	switch {
	case !p.org.has(user):
		return ""
	case p.org.admin(user):
		return "manager"
	case p.roles[user] != "":
		return p.roles[user]
	case p.hasAssignmentFor(user):
		return "guest"
	default:
		return ""
	}
}

func (p *project) hasAssignmentFor(user string) bool {
	return slices.ContainsFunc(p.root.below(), func(t *node) bool { return t.heldBy(user) })
}

func (p *project) manager(user string) bool { return p.role(user) == "manager" }

func (p *project) createsTasks(user string) bool {
	role := p.role(user)
	return role == "manager" || role == "lead" || role == "contributor" && p.mode == "open"
}

// heldBy reports whether someone has an assignee's rights.
func (n *node) heldBy(user string) bool { return n.assigned(user) && !n.assignments[user].cut }

func (n *node) ownedBy(user string) bool { return n.owner == user && !n.ownerLeft }

func (n *node) runBy(user string) bool {
	owns := n.ownedBy(user) || n.subtask() && n.parent.ownedBy(user)
	return n.project.manager(user) || owns && n.project.createsTasks(user)
}

// workedBy reports whether someone may edit and complete a task.
func (n *node) workedBy(user string) bool {
	return n.runBy(user) || n.project.mode == "open" && n.heldBy(user)
}

func (n *node) seenBy(user string) bool {
	return n.project.role(user) != "guest" ||
		slices.ContainsFunc(append(n.below(), n), func(t *node) bool { return t.heldBy(user) })
}

func (r *report) seenBy(user string) bool {
	return r.task.reviewedBy(user) || r.author == user && r.task.heldBy(user)
}

// inOrg adds the refusals that any route of an organization has.
func (w *World) inOrg(s *Step, o *org) *Step {
	s.org = o
	s.refuse(s.Actor == Bot && !w.key.on, "401 unauthenticated", "the key is off")
	s.refuse(o.deleted, absent, "organization deleted")
	s.refuse(!o.has(s.Actor) && s.Actor != Root, absent, "not in the organization")
	s.refuse(s.Method != http.MethodGet && w.readonly[s.Actor], forbidden, "readonly on the platform")
	return s
}

// enter adds those that any route of a project has.
func (w *World) enter(s *Step, p *project) *Step {
	w.inOrg(s, p.org).byManager = p.manager(s.Actor)
	s.refuse(s.Actor == Root, absent, "a platform admin sees no project")
	s.refuse(p.deleted, absent, "project deleted")
	s.refuse(p.role(s.Actor) == "", forbidden, "no part in the project")
	return s
}

// inProject adds those of all but the few writes that any state allows.
func (w *World) inProject(s *Step, p *project) *Step {
	w.enter(s, p)
	if s.Method != http.MethodGet {
		s.refuse(p.org.roles[s.Actor] == "readonly", forbidden, "readonly in the organization")
		s.refuse(p.archived, "409 project_archived", "archived")
	}
	return s
}

func (w *World) asManager(s *Step, p *project) *Step {
	w.inProject(s, p).refuse(!p.manager(s.Actor), forbidden, "no manager")
	return s
}

func (w *World) onTask(s *Step, t *node) *Step {
	w.inProject(s, t.project).refuse(!t.seenBy(s.Actor), forbidden, "hidden from a guest")
	return s
}

func (w *World) asRunner(s *Step, t *node) *Step {
	w.onTask(s, t).refuse(!t.runBy(s.Actor), forbidden, "does not run the task")
	return s
}

// running refuses a change at or under a node where work has stopped.
func (s *Step) running(n *node) *Step {
	s.refuse(n.project.status == "planned" && n.project.planAhead, notRunning, "only planned ahead")
	return s.planning(n)
}

// planning is running for what a project that plans ahead takes before it starts.
func (s *Step) planning(n *node) *Step {
	p := n.project
	s.refuse(p.status != "in_progress" && (p.status != "planned" || !p.planAhead), notRunning, "not in progress")
	if i := slices.IndexFunc(n.upwards(), func(n *node) bool { return n.done }); i >= 0 {
		s.refuse(true, completed, string(n.upwards()[i].level)+" complete")
	}
	return s
}

func (s *Step) unlocked(t *node) *Step {
	s.refuse(t.locked, "409 task_locked", "locked")
	return s
}

// within refuses dates that cannot stand under a parent.
func (s *Step) within(parent *node, d dates) {
	s.refuse(d.backwards(), outside, "start after due")
	for _, above := range parent.upwards() {
		if !above.contain(d) {
			s.refuse(true, outside, "outside the "+string(above.level))
			return
		}
	}
}

// redate refuses a node's new dates if they do not nest.
func (s *Step) redate(n *node, d dates) {
	s.within(n.parent, d)
	for _, under := range n.below() {
		if !d.contain(under.dates) {
			s.refuse(true, "409 children_outside_dates", "shrinks past a "+string(under.level))
			return
		}
	}
}

func (s *Step) nothingOpen(n *node) {
	s.refuse(slices.ContainsFunc(n.below(), func(n *node) bool { return !n.done }), "409 open_children", "open work under it")
}
