package model

import (
	"net/http"
	"slices"
)

func (w *World) handIn(actor string, t *node) *Step {
	r := &report{task: t, author: actor, status: "pending", content: "Done", created: w.now, required: t.project.approvals}
	s := w.onTask(create(actor, t.path+"/reports", Body{"title": "Report", "content": r.content}, "report.created"), t)
	s.refuse(!t.heldBy(actor), forbidden, "not assigned")
	s.mayRefuse(t.heldBy(actor) && t.assignments[actor].lapsed, forbidden, "the assignment has lapsed")
	w.notBeforeStart(s.running(t).unlocked(t), t)
	s.refuse(t.pendingOf(actor) != nil, "409 report_pending", "one is pending")
	s.refuse(t.assigned(actor) && t.validApprovalOf(actor) != nil, "409 already_approved", "approved")
	s.apply = func(id string) {
		r.id, t.reports, t.started = id, append(t.reports, r), true
		w.noteWriter(r)
	}
	return w.showsReport(s, r)
}

func (w *World) onReport(s *Step, r *report) *Step {
	w.onTask(s, r.task).refuse(!r.seenBy(s.Actor), forbidden, "hidden report")
	return s
}

func (s *Step) pending(r *report) *Step {
	s.running(r.task).refuse(r.status != "pending", "409 already_reviewed", r.status)
	return s
}

func (w *World) asAuthor(s *Step, r *report) *Step {
	w.onReport(s, r).refuse(r.author != s.Actor, forbidden, "not its author")
	s.mayRefuse(!r.task.heldBy(s.Actor), forbidden, "no longer assigned")
	return s.pending(r).unlocked(r.task)
}

func (w *World) editReport(actor string, r *report, content string) *Step {
	s := w.asAuthor(request(actor, http.MethodPatch, r.path(), Body{"content": content}, "report.updated"), r)
	s.changes(content != r.content)
	s.apply = func(string) {
		if content != r.content {
			r.content, r.approvals = content, nil
			w.noteWriter(r)
		}
	}
	return w.showsReport(s, r)
}

func (w *World) deleteReport(actor string, r *report) *Step {
	s := w.asAuthor(request(actor, http.MethodDelete, r.path(), nil, "report.deleted"), r)
	s.apply = func(string) { r.task.reports = filter(r.task.reports, func(other *report) bool { return other != r }) }
	if r.feedback {
		s.Event, s.apply = "report.withdrawn", func(string) { r.status = "withdrawn" }
	}
	return s
}

func (w *World) commentOnTask(actor string, t *node) *Step {
	return w.onTask(create(actor, t.path+"/comments", Body{"content": "Noted"}, "comment.created"), t)
}

func (w *World) commentOnReport(actor string, r *report) *Step {
	s := w.onReport(create(actor, r.path()+"/comments", Body{"content": "Noted"}, "comment.created"), r).running(r.task)
	s.apply = func(string) { r.feedback = r.feedback || actor != r.author }
	return s
}

func (w *World) noteWriter(r *report) {
	if r.author == Bot {
		r.keyCreators = append(r.keyCreators, w.key.creator)
	}
}

func (n *node) reportOf(user string, wanted func(*report) bool) *report {
	if i := slices.IndexFunc(n.reports, func(r *report) bool { return r.author == user && wanted(r) }); i >= 0 {
		return n.reports[i]
	}
	return nil
}

func (n *node) pendingOf(user string) *report {
	return n.reportOf(user, func(r *report) bool { return r.status == "pending" })
}

func (n *node) validApprovalOf(user string) *report {
	return n.reportOf(user, (*report).validlyApproved)
}

func (r *report) validlyApproved() bool { return r.status == "approved" && !r.voided }

func (w *World) asReviewer(s *Step, r *report) *Step {
	w.onTask(s, r.task).refuse(!r.task.reviewedBy(s.Actor), forbidden, "does not review the task")
	s.refuse(w.own(r, s.Actor), "403 own_report", "its author")
	return w.showsReport(s, r)
}

func (w *World) approve(actor string, r *report, complete bool) *Step {
	t := r.task
	s := w.asReviewer(request(actor, http.MethodPost, r.path()+"/approve", Body{"complete": complete}, "report.approval_added"), r).pending(r)
	s.refuse(w.hasApproved(r, actor), "409 already_approved", "has approved")
	last := r.status == "pending" && len(r.approvals)+1 == r.required
	if last {
		s.Event, r.status = "report.approved", "approved" // for a moment, to see what would then be in the way
		if complete = complete && w.completable(&Step{}, t).Allowed(); complete {
			s.Event += " task.completed"
		}
		r.status = "pending"
	}
	s.apply = func(string) {
		person := w.countsAs(actor)
		r.approvals, r.feedback = append(r.approvals, approval{actor, person, slices.Contains(r.keyCreators, person)}), true
		if last {
			if r.status = "approved"; complete {
				w.signOff(t, t.completionOutcome(), actor)
			}
		}
	}
	return s
}

func (w *World) reject(actor string, r *report) *Step {
	s := w.asReviewer(request(actor, http.MethodPost, r.path()+"/reject", Body{"reason": "Not yet"}, "report.rejected"), r).pending(r)
	s.apply = func(string) { r.status = "rejected" }
	return s
}

func (w *World) revoke(actor string, r *report) *Step {
	s := w.asReviewer(request(actor, http.MethodPost, r.path()+"/revoke", Body{"reason": "On second thought"}, "report.revoked"), r).running(r.task)
	s.refuse(!r.validlyApproved(), wrongMove, "no standing approval")
	s.apply = func(string) { r.voided, r.task.assignments[r.author].owes = true, true }
	return s
}
