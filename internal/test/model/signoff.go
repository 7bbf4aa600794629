package model

import (
	"net/http"
	"slices"
)

// completionOutcome returns the outcome of completing a task without a waiver.
func (n *node) completionOutcome() string {
	outcomes := mapped(n.children, func(subtask *node) string { return subtask.outcome })
	switch assignees := n.assignees(); {
	case len(assignees) > 0 && !slices.ContainsFunc(assignees, func(user string) bool { return n.validApprovalOf(user) == nil }):
		return "approved"
	case len(assignees) == 0 && !slices.Contains(outcomes, "unreviewed") && slices.ContainsFunc(outcomes, func(o string) bool { return o != "cancelled" }):
		return "subtasks"
	default:
		return "unreviewed"
	}
}

// owes reports whether an assignee needs an approved report in reviewed mode.
func (n *node) owes(user string) bool {
	turnedDown := slices.ContainsFunc(n.reportsIn("rejected"), func(r *report) bool { return r.author == user })
	return !n.ownedBy(user) || n.transferred || n.assignments[user].owes || turnedDown
}

// completable adds the refusals of completing that do not depend on who asks.
func (w *World) completable(s *Step, t *node) *Step {
	w.notBeforeStart(s.running(t).unlocked(t), t).nothingOpen(t)
	s.refuse(t.status() == "under_review", "409 report_pending", "under review")
	s.refuse(t.project.mode == "reviewed" && slices.ContainsFunc(t.assignees(), func(user string) bool {
		return t.owes(user) && t.validApprovalOf(user) == nil
	}), "409 reports_missing", "an assignee has no approval")
	s.refuse(t.project.everyTask && t.completionOutcome() == "unreviewed", "409 reports_missing", "every task is reviewed")
	return s
}

func (w *World) notBeforeStart(s *Step, t *node) *Step {
	s.refuse(t.start > w.today(t.project), "409 not_started", "starts later")
	return s
}

func (w *World) signOff(t *node, outcome, by string) {
	t.done, t.late, t.outcome, t.signedBy = true, t.due != "" && w.today(t.project) > t.due, outcome, by
	for _, r := range t.reportsIn("pending") {
		r.status = "withdrawn"
	}
}

func (w *World) completeTask(actor string, t *node) *Step {
	s := w.onTask(act(actor, t.path+"/complete", "task.completed"), t)
	s.refuse(!t.workedBy(actor), forbidden, "cannot complete")
	s.apply = func(string) { w.signOff(t, t.completionOutcome(), actor) }
	return w.showsTask(w.completable(s, t), t)
}

func (w *World) waive(actor string, t *node) *Step {
	s := w.asManager(request(actor, http.MethodPost, t.path+"/complete", Body{"waiver": "Seen in person"}, "task.completed"), t.project)
	w.notBeforeStart(s.running(t).unlocked(t), t).nothingOpen(t)
	s.apply = func(string) { w.signOff(t, "waived", actor) }
	return w.showsTask(s, t)
}

func (w *World) cancel(actor string, t *node) *Step {
	s := w.asRunner(request(actor, http.MethodPost, t.path+"/cancel", Body{"reason": "Not needed"}, "task.completed"), t)
	s.running(t).unlocked(t).nothingOpen(t)
	s.apply = func(string) { w.signOff(t, "cancelled", actor) }
	return w.showsTask(s, t)
}

func (w *World) reopenTask(actor string, t *node) *Step {
	s := w.asRunner(act(actor, t.path+"/reopen", "task.reopened"), t)
	s.running(t.parent).unlocked(t).refuse(!t.done, wrongMove, "open")
	s.apply = func(string) {
		t.done, t.started, t.outcome, t.signedBy = false, true, "", ""
		for _, r := range t.reportsIn("approved") {
			r.voided = true
		}
		people := len(t.assignees()) + len(t.reviewers)
		for _, a := range t.assignments {
			a.active = a.active && !a.lapsed
		}
		if t.project.dropReviewers(); len(t.assignees())+len(t.reviewers) < people {
			s.Slow, s.Reread = true, t.path
		}
	}
	return w.showsTask(s, t)
}

// Finish yields the steps by which an owner of each organization, as a manager, brings every open
// task to done or cancelled. ReadBack must have come first, since it restores what was deleted.
func (w *World) Finish(yield func(*Step) bool) {
	for _, p := range w.projects {
		manager := p.org.owners()[0]
		ifAllowed := func(s *Step) bool { return !s.Allowed() || yield(s) }
		if !ifAllowed(w.unarchive(manager, p)) || !ifAllowed(w.moveProject(manager, p, "start")) ||
			!ifAllowed(w.moveProject(manager, p, "resume")) || !ifAllowed(w.moveProject(manager, p, "reopen")) {
			return
		}
		for _, t := range slices.Backward(p.root.all(taskLevel)) { // subtasks first
			if t.done {
				continue
			}
			if !ifAllowed(w.unlock(manager, t)) {
				return
			}
			ways := []*Step{w.completeTask(manager, t), w.waive(manager, t), w.cancel(manager, t)}
			if i := slices.IndexFunc(ways, (*Step).Allowed); i >= 0 && !yield(ways[i]) {
				return
			}
		}
	}
}
