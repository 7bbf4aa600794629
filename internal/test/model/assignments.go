package model

import (
	"net/http"
	"slices"
)

func (w *World) assign(actor string, t *node, users []string) *Step {
	s := w.asRunner(request(actor, http.MethodPost, t.path+"/assignees", Body{"users": users}, "task.assigned"), t)
	w.assignable(s.planning(t).unlocked(t), t.project, users)
	s.changes(slices.ContainsFunc(users, func(user string) bool { return !t.assigned(user) }))
	s.apply = func(string) { t.take(users) }
	return w.showsTask(s, t)
}

func (w *World) assignable(s *Step, p *project, users []string) {
	for _, user := range users {
		s.refuse(!p.org.has(user), invalid, "assigns an outsider")
		s.refuse(!w.writes(p.org, user), invalid, "assigns someone readonly")
		s.refuse(p.role(user) == "viewer", invalid, "assigns a viewer")
		s.refuse(p.removed[user], invalid, "assigns someone removed")
		s.mayRefuse(p.left[user], invalid, "assigns someone who left and came back")
	}
}

func (w *World) unassign(actor string, t *node, user string) *Step {
	s := w.asRunner(request(actor, http.MethodDelete, t.path+"/assignees/"+user, nil, "task.unassigned"), t)
	s.planning(t).unlocked(t)
	if t.pendingOf(user) != nil {
		s.Event += " report.withdrawn"
	}
	// Whoever is refused anyway need not learn who is assigned.
	if s.Allowed() {
		s.refuse(!t.assigned(user), absent, "not assigned")
	} else {
		s.mayRefuse(!t.assigned(user), absent, "not assigned")
	}
	s.apply = func(string) { t.release(user) }
	return s
}

func (n *node) take(users []string) {
	for _, user := range users {
		if earlier := n.assignments[user]; !n.assigned(user) {
			n.assignments[user] = &assignment{active: true, owes: earlier != nil && earlier.owes}
		}
	}
}

// release ends an assignment, and withdraws a pending report with it.
func (n *node) release(user string) {
	n.assignments[user].active = false
	if r := n.pendingOf(user); r != nil {
		r.status = "withdrawn"
	}
}

func (w *World) listAssignees(actor string, t *node) *Step {
	s := w.onTask(read(actor, t.path+"/assignees"), t)
	s.List, s.facts = true, func() Facts {
		f := Facts{}
		for user := range t.assignments {
			path := `#(user.username=="` + user + `").review`
			if f[path] = ""; (&report{task: t, author: user}).seenBy(actor) {
				f[path] = t.review(user)
			}
		}
		return f
	}
	return s
}

// review says where someone's reporting on a task stands.
func (n *node) review(user string) string {
	decided := filter(n.reports, func(r *report) bool { return r.author == user && (r.status == "approved" || r.status == "rejected") })
	switch {
	case n.pendingOf(user) != nil:
		return "pending"
	case len(decided) == 0 || decided[len(decided)-1].voided:
		return "none"
	default:
		return decided[len(decided)-1].status
	}
}
