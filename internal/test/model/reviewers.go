package model

import (
	"net/http"
	"slices"
)

// names reports whether someone is a named reviewer of a task, and has not lost that since.
func (n *node) names(user string) bool {
	return slices.ContainsFunc(n.reviewers, func(r *reviewer) bool {
		return r.user == user && !r.removed && (!r.asAdmin || n.project.org.admin(user))
	})
}

func (n *node) reviewedBy(user string) bool { return n.runBy(user) || n.names(user) }

func (n *node) reviewerNames() []string {
	return mapped(n.reviewers, func(r *reviewer) string { return r.user })
}

// dropReviewers takes those who have lost their part off the open tasks.
func (p *project) dropReviewers() {
	for _, t := range p.root.all(taskLevel) {
		t.reviewers = filter(t.reviewers, func(r *reviewer) bool { return t.done || t.names(r.user) })
	}
}

func (w *World) nameReviewers(actor string, t *node, users []string) *Step {
	p := t.project
	s := w.onTask(request(actor, http.MethodPatch, t.path, Body{"reviewers": users}, "task.updated"), t).planning(t).unlocked(t)
	users = slices.Compact(slices.Sorted(slices.Values(users)))
	changes := Set(users) != Set(t.reviewerNames())
	s.refuse(!t.workedBy(actor), forbidden, "cannot edit")
	for _, user := range filter(users, func(user string) bool { return !t.names(user) }) {
		s.refuse(!p.org.has(user), invalid, "names an outsider")
		s.refuse(p.role(user) == "" || p.role(user) == "guest", invalid, "names someone without a role")
		s.refuse(!w.writes(p.org, user), invalid, "names someone readonly")
	}
	// Only the body shows that more than editing is asked, so other refusals may come first.
	if changes && !t.runBy(actor) {
		s.refusals = append(s.refusals, refusal{outcome: forbidden, why: "does not run the task", optional: !s.Allowed()})
	}
	s.changes(changes)
	s.Slow = true
	s.apply = func(string) {
		t.reviewers = filter(t.reviewers, func(r *reviewer) bool { return slices.Contains(users, r.user) })
		for _, user := range filter(users, func(user string) bool { return !t.names(user) }) {
			t.reviewers = append(t.reviewers, &reviewer{user: user, asAdmin: p.roles[user] == ""})
		}
	}
	return w.showsTask(s, t)
}

// own reports whether a report counts as someone's own.
func (w *World) own(r *report, user string) bool {
	person := w.countsAs(user)
	return r.author == user || r.author == person || r.task.project.everyTask && slices.Contains(r.keyCreators, person)
}

func (w *World) hasApproved(r *report, user string) bool {
	return slices.ContainsFunc(r.approvals, func(a approval) bool { return a.by == user || a.countsAs == w.countsAs(user) })
}

// waitingOn returns who is asked to review a report, and whether they are too few.
func (w *World) waitingOn(r *report) (asked []string, stalled bool) {
	if r.status != "pending" {
		return nil, false
	}
	t, p := r.task, r.task.project
	entitled := filter(everyone, func(user string) bool {
		return w.acts(p.org, user) && t.reviewedBy(user) && !w.own(r, user) && !w.hasApproved(r, user)
	})
	asked = filter(entitled, t.names)
	people := func() []string { return slices.Compact(slices.Sorted(slices.Values(mapped(asked, w.countsAs)))) }
	tooFew := func() bool { return len(people())+len(r.approvals) < r.required }
	for _, next := range []func(user string) bool{
		t.ownedBy,
		func(user string) bool { return t.subtask() && t.parent.ownedBy(user) },
		func(user string) bool { return user == p.owner },
		func(user string) bool { return p.roles[user] == "manager" },
		func(user string) bool { return p.org.roles[user] == "owner" },
		p.org.admin,
	} {
		if tooFew() {
			asked = append(asked, filter(entitled, func(user string) bool { return next(user) && user != Bot && !slices.Contains(people(), user) })...)
		}
	}
	return asked, tooFew()
}

func (w *World) listReviews(actor string) *Step {
	queue := filter(aReport(w), func(r *report) bool {
		asked, _ := w.waitingOn(r)
		return slices.Contains(asked, actor) && !r.task.project.deleted && !r.task.project.org.deleted
	})
	s := read(actor, "/v1/me/reviews").lists("#.id", mapped(queue, func(r *report) string { return r.id }))
	s.refuse(actor == Bot && !w.key.on, "401 unauthenticated", "the key is off")
	return s
}
