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
	s.planning(parent).within(parent, t.dates)
	s.unique(parent, t, t.name)
	w.assignable(s, p, users)
	moving := filter(parent.assignees(), func(user string) bool { return slices.Contains(users, user) })
	s.refuse(slices.ContainsFunc(parent.reports, func(r *report) bool { return r.status != "withdrawn" && slices.Contains(moving, r.author) }),
		reported, "reported on the parent")
	if len(moving) > 0 {
		s.Event += " task.assignees_moved_down"
	}
	s.apply = func(number string) {
		t.id, t.path = number, p.path()+"/tasks/"+number
		t.attach(parent)
		t.take(users)
		for _, user := range moving {
			parent.release(user)
			t.assignments[user].movedDown, t.assignments[user].owes = true, true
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
	s.planning(t).unlocked(t).unique(to.parent, t, to.name)
	s.redate(&to, to.dates)
	moves := to.parent != t.parent
	if moves {
		body["collectionId"], s.Slow = orNull(to.parent.id), true
		s.refuse(t.subtask(), invalid, "a subtask stays with its parent")
		s.planning(to.parent)
		for _, subtask := range t.children {
			s.within(to.parent, subtask.dates)
		}
	}
	editsFrozenField := to.name != t.name || to.points != t.points || to.start != t.start
	s.refuse(editsFrozenField && t.frozen(), reported, "has reports")
	s.changes(editsFrozenField || moves || to.due != t.due || to.priority != t.priority)
	s.apply = func(string) {
		t.name, t.points, t.priority, t.dates = to.name, to.points, to.priority, to.dates
		t.detach()
		t.attach(to.parent)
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
		s.planning(t).unlocked(t).changes(from != status)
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
	s := w.asRunner(act(actor, t.path+"/lock", "task.locked"), t).planning(t).unlocked(t)
	s.apply = func(string) { t.locked = true }
	return w.showsTask(s, t)
}

func (w *World) unlock(actor string, t *node) *Step {
	s := w.asRunner(act(actor, t.path+"/unlock", "task.unlocked"), t).planning(t)
	s.refuse(!t.locked, wrongMove, "not locked")
	s.apply = func(string) { t.locked = false }
	return w.showsTask(s, t)
}

func (w *World) deleteTask(actor string, t *node) *Step {
	s := w.asRunner(request(actor, http.MethodDelete, t.path, nil, "task.deleted"), t)
	if t.runBy(actor) && !t.project.manager(actor) {
		s.refuse(w.now.Sub(t.created) > 12*time.Hour, "403 delete_window_passed", "over 12 hours old")
	}
	s.planning(t).unlocked(t).refuse(t.frozen(), reported, "has reports")
	s.refuse(len(t.children) > 0, notEmpty, "has subtasks")
	s.refuse(t.parent.locked, "409 task_locked", "changes its locked parent")
	back := filter(t.assignees(), func(user string) bool { return t.assignments[user].movedDown && !t.parent.assigned(user) })
	if len(back) > 0 {
		s.Event += " task.assignees_moved_back"
	}
	s.apply = func(string) {
		t.detach()
		t.parent.take(back)
	}
	return s
}

func (w *World) transferTask(actor string, t *node, user string) *Step {
	p := t.project
	s := w.asRunner(request(actor, http.MethodPost, t.path+"/transfer", Body{"user": user}, "task.transferred"), t).planning(t).unlocked(t)
	s.refuse(!w.acts(p.org, user), invalid, "to someone who cannot act")
	s.refuse(!p.createsTasks(user), invalid, "to someone who creates no tasks")
	s.changes(!t.ownedBy(user))
	s.Slow = true
	s.apply = func(string) {
		if !t.ownedBy(user) {
			t.owner, t.ownerLeft, t.transferred = user, false, true
		}
	}
	return w.showsTask(s, t)
}

// frozen reports whether a task has a report that was not withdrawn.
func (n *node) frozen() bool { return len(n.reportsIn("withdrawn")) < len(n.reports) }
