package model

import (
	"net/http"
	"slices"
)

func (w *World) handIn(actor string, t *node) *Step {
	r := &report{task: t, author: actor, status: "pending", content: "Done"}
	s := w.onTask(create(actor, t.path+"/reports", Body{"title": "Report", "content": r.content}, "report.created"), t)
	s.refuse(!t.heldBy(actor), forbidden, "not assigned")
	s.mayRefuse(t.heldBy(actor) && t.assignments[actor].lapsed, forbidden, "the assignment has lapsed")
	w.begun(s.running(t).unlocked(t), t)
	s.refuse(slices.ContainsFunc(t.reportsIn("pending"), func(r *report) bool { return r.author == actor }), "409 report_pending", "one is pending")
	s.refuse(t.assigned(actor) && t.assignments[actor].approved, "409 already_approved", "approved")
	s.apply = func(id string) { r.id, t.reports, t.started = id, append(t.reports, r), true }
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
	s.apply = func(string) { r.content = content }
	return w.showsReport(s, r)
}

func (w *World) deleteReport(actor string, r *report) *Step {
	s := w.asAuthor(request(actor, http.MethodDelete, r.path(), nil, "report.deleted"), r)
	s.apply = func(string) { r.task.reports = those(r.task.reports, func(other *report) bool { return other != r }) }
	return s
}

func (w *World) approve(actor string, r *report) *Step {
	return w.review(act(actor, r.path()+"/approve", "report.approved"), r, "approved")
}

func (w *World) reject(actor string, r *report) *Step {
	return w.review(request(actor, http.MethodPost, r.path()+"/reject", Body{"reason": "Not yet"}, "report.rejected"), r, "rejected")
}

func (w *World) review(s *Step, r *report, verdict string) *Step {
	w.asRunner(s, r.task).pending(r).refuse(r.author == s.Actor, "403 own_report", "its author")
	s.apply = func(string) { r.status, r.task.assignments[r.author].approved = verdict, verdict == "approved" }
	return w.showsReport(s, r)
}

func (w *World) commentOnTask(actor string, t *node) *Step {
	return w.onTask(create(actor, t.path+"/comments", Body{"content": "Noted"}, "comment.created"), t)
}

func (w *World) commentOnReport(actor string, r *report) *Step {
	return w.onReport(create(actor, r.path()+"/comments", Body{"content": "Noted"}, "comment.created"), r).running(r.task)
}
