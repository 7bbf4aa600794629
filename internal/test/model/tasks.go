package model

import (
	"net/http"
	"slices"
	"strings"
	"time"
)

// createTask takes a task with its name, dates and points, for under a project,
// a collection or another task.
func (w *World) createTask(actor string, parent, t *node, users []string) *Step {
	p := parent.project
	t.project, t.level, t.owner, t.priority, t.created = p, taskLevel, actor, "medium", w.now
	t.parent, t.assignments = parent, map[string]*assignment{}
	s := create(actor, p.path()+"/tasks", t.into(Body{"title": t.name, "points": t.points, "assignees": users}), "task.created")
	if parent.level == taskLevel {
		s.Path = parent.path + "/subtasks"
		w.asRunner(s, parent).unlocked(parent).refuse(parent.subtask(), invalid, "a third level")
	} else {
		w.inProject(s, p).refuse(!p.createsTasks(actor), forbidden, "cannot create tasks")
	}
	if parent.level == collectionLevel {
		s.Body["collectionId"] = parent.id
	}
	s.running(parent).within(parent, t.dates)
	s.unique(parent, t, t.name)
	w.assignable(s, p, users)
	moving := those(parent.assignees(), func(user string) bool { return slices.Contains(users, user) })
	s.refuse(slices.ContainsFunc(parent.reports, func(r *report) bool { return slices.Contains(moving, r.author) }),
		reported, "reported on the parent")
	s.apply = func(number string) {
		t.id, t.path = number, p.path()+"/tasks/"+number
		t.attach(parent)
		t.take(users)
		for _, user := range moving {
			parent.release(user)
			t.assignments[user].movedDown = true
		}
	}
	return w.showsTask(s, t)
}

func (s *Step) unique(parent, t *node, title string) {
	s.refuse(slices.ContainsFunc(parent.children, func(other *node) bool {
		return other != t && other.level == taskLevel && strings.EqualFold(other.name, title)
	}), "409 title_taken", "a sibling's title")
}

// editTask takes a changed copy of the task.
func (w *World) editTask(actor string, t *node, to node) *Step {
	body := to.over(t.dates, Body{"title": to.name, "points": to.points, "priority": to.priority})
	s := w.onTask(request(actor, http.MethodPatch, t.path, body, "task.updated"), t)
	s.refuse(!t.workedBy(actor), forbidden, "cannot edit")
	s.running(t).unlocked(t).unique(to.parent, t, to.name)
	s.redate(&to, to.dates)
	moves := to.parent != t.parent
	if moves {
		body["collectionId"], s.Slow = orNull(to.parent.id), true
		s.refuse(t.subtask(), invalid, "a subtask stays with its parent")
		s.running(to.parent)
		for _, subtask := range t.children {
			s.within(to.parent, subtask.dates)
		}
	}
	settled := moves || to.name != t.name || to.points != t.points || to.start != t.start
	s.refuse(settled && len(t.reports) > 0, reported, "has reports")
	s.changes(settled || to.due != t.due || to.priority != t.priority)
	s.apply = func(string) {
		t.name, t.points, t.priority, t.dates = to.name, to.points, to.priority, to.dates
		t.detach()
		t.attach(to.parent)
	}
	return w.showsTask(s, t)
}

func (w *World) completeTask(actor string, t *node) *Step {
	s := w.onTask(act(actor, t.path+"/complete", "task.completed"), t)
	s.refuse(!t.workedBy(actor), forbidden, "cannot complete")
	s.running(t).unlocked(t).nothingOpen(t)
	w.begun(s, t)
	s.refuse(t.status() == "under_review", "409 report_pending", "under review")
	s.refuse(t.project.mode == "reviewed" && slices.ContainsFunc(t.assignees(), func(user string) bool {
		return user != t.owner && !t.assignments[user].approved
	}), "409 reports_missing", "an assignee has no approval")
	s.apply = func(string) { t.done, t.late = true, t.due != "" && w.today(t.project) > t.due }
	return w.showsTask(s, t)
}

func (w *World) begun(s *Step, t *node) {
	s.refuse(t.start > w.today(t.project), "409 not_started", "starts later")
}

func (w *World) reopenTask(actor string, t *node) *Step {
	s := w.asRunner(act(actor, t.path+"/reopen", "task.reopened"), t)
	s.running(t.parent).unlocked(t).refuse(!t.done, wrongMove, "open")
	s.apply = func(string) {
		t.done, t.started = false, true
		for _, a := range t.assignments {
			if a.approved = false; a.active && a.lapsed {
				a.active, s.Slow, s.Reread = false, true, t.path
			}
		}
	}
	return w.showsTask(s, t)
}

func (w *World) setStatus(actor string, t *node, status string) *Step {
	var s *Step
	switch from := t.status(); {
	case status == "done":
		s = w.completeTask(actor, t)
	case from == "done":
		s = w.reopenTask(actor, t)
		reopen := s.apply
		s.apply = func(id string) { reopen(id); t.started = status != "pending" }
	default:
		s = w.showsTask(w.onTask(act(actor, "", "task.status_changed"), t), t)
		s.refuse(!t.runBy(actor) && !t.heldBy(actor), forbidden, "neither runs nor holds the task")
		s.running(t).unlocked(t).changes(from != status)
		s.apply = func(string) { t.started = status != "pending" }
	}
	if t.status() == status {
		s.mayRefuse(status == "under_review", wrongMove, "under review")
	} else {
		s.refuse(status == "under_review" || t.status() == "under_review", wrongMove, "into or out of review")
	}
	s.Method, s.Path, s.Body = http.MethodPatch, t.path+"/status", Body{"status": status}
	return s
}

func (w *World) lock(actor string, t *node) *Step {
	s := w.asRunner(act(actor, t.path+"/lock", "task.locked"), t).running(t).unlocked(t)
	s.apply = func(string) { t.locked = true }
	return w.showsTask(s, t)
}

func (w *World) unlock(actor string, t *node) *Step {
	s := w.asRunner(act(actor, t.path+"/unlock", "task.unlocked"), t).running(t)
	s.refuse(!t.locked, wrongMove, "not locked")
	s.apply = func(string) { t.locked = false }
	return w.showsTask(s, t)
}

func (w *World) deleteTask(actor string, t *node) *Step {
	s := w.asRunner(request(actor, http.MethodDelete, t.path, nil, "task.deleted"), t)
	if t.runBy(actor) && !t.project.manager(actor) {
		s.refuse(w.now.Sub(t.created) > 12*time.Hour, "403 delete_window_passed", "over 12 hours old")
	}
	s.running(t).unlocked(t).refuse(len(t.reports) > 0, reported, "has reports")
	s.refuse(len(t.children) > 0, notEmpty, "has subtasks")
	s.refuse(t.parent.locked, "409 task_locked", "changes its locked parent")
	s.apply = func(string) {
		t.detach()
		t.parent.take(those(t.assignees(), func(user string) bool { return t.assignments[user].movedDown }))
	}
	return s
}
