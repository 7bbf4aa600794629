package model

import (
	"net/http"
	"slices"
	"strings"
)

// createProject takes a project with its key, mode, status and zone.
func (w *World) createProject(actor string, p *project, name string, d dates) *Step {
	o := p.org
	body := d.into(Body{"key": p.key, "name": name, "mode": p.mode, "status": p.status, "timezone": p.zone.String()})
	p.into(body)
	s := w.inOrg(create(actor, o.path()+"/projects", body, "project.created"), o)
	s.mayRefuse(actor == Root, absent, "a platform admin sees no project")
	s.refuse(rank(o.roles[actor]) < rank("member"), forbidden, "less than a member")
	s.refuse(o.adminsCreate && o.roles[actor] == "member", forbidden, "only admins create")
	s.refuse(slices.ContainsFunc(w.projectsOf(o), func(other *project) bool { return other.key == p.key }), "409 key_taken", "key in use")
	s.refuse(w.nameTaken(p, name), "409 name_taken", "name in use")
	s.within(nil, d)
	s.apply = func(string) {
		p.roles, p.removed, p.left = map[string]string{}, map[string]bool{}, map[string]bool{}
		p.root = &node{project: p, level: projectLevel, path: o.path() + "/projects/" + p.key, name: name, dates: d}
		p.giveTo(actor)
		w.projects = append(w.projects, p)
	}
	return w.showsProject(s, p)
}

func (w *World) nameTaken(p *project, name string) bool {
	return slices.ContainsFunc(w.projectsOf(p.org), func(other *project) bool {
		return other != p && strings.EqualFold(other.root.name, name)
	})
}

func (w *World) editProject(actor string, p *project, name, mode string, d dates) *Step {
	s := w.asManager(request(actor, http.MethodPatch, p.path(), d.over(p.root.dates, Body{"name": name, "mode": mode}), "project.updated"), p)
	s.refuse(w.nameTaken(p, name), "409 name_taken", "name in use")
	s.redate(p.root, d)
	s.changes(name != p.root.name || mode != p.mode || d != p.root.dates)
	s.Slow = true
	s.apply = func(string) { p.root.name, p.mode, p.root.dates = name, mode, d }
	return w.showsProject(s, p)
}

func (w *World) setPolicy(actor string, p *project, to policy) *Step {
	s := w.asManager(request(actor, http.MethodPatch, p.path(), to.into(Body{}), "project.updated"), p)
	review := to
	review.planAhead = p.planAhead
	s.refuse(review != p.policy && actor != p.owner && !p.org.admin(actor), forbidden, "neither its owner nor an admin")
	s.changes(to != p.policy)
	s.Slow = true
	s.apply = func(string) { p.policy = to }
	return w.showsProject(s, p)
}

func (p policy) into(body Body) Body {
	body["planAhead"] = p.planAhead
	body["reviewPolicy"] = Body{"approvals": p.approvals, "everyTask": p.everyTask, "remindAfterDays": p.remindAfterDays}
	return body
}

var lifecycle = map[string]struct {
	from, perhapsFrom []string
	to, event         string
}{
	"start":    {from: []string{"planned"}, to: "in_progress", event: "started"},
	"pause":    {from: []string{"in_progress"}, to: "paused", event: "paused"},
	"resume":   {from: []string{"paused"}, to: "in_progress", event: "resumed"},
	"complete": {from: []string{"in_progress"}, perhapsFrom: []string{"planned", "paused"}, to: "completed", event: "completed"},
	"close":    {from: []string{"planned", "in_progress", "paused"}, perhapsFrom: []string{"completed"}, to: "closed", event: "closed"},
	"reopen":   {from: []string{"completed", "closed"}, to: "in_progress", event: "reopened"},
}

func (w *World) moveProject(actor string, p *project, verb string) *Step {
	move := lifecycle[verb]
	s := w.asManager(act(actor, p.path()+"/"+verb, "project."+move.event), p)
	s.refuse(!slices.Contains(slices.Concat(move.from, move.perhapsFrom), p.status), wrongMove, "from "+p.status)
	s.mayRefuse(slices.Contains(move.perhapsFrom, p.status), wrongMove, "from "+p.status)
	if verb == "complete" {
		s.nothingOpen(p.root)
	}
	s.apply = func(string) { p.status, p.root.done = move.to, move.to == "completed" }
	return w.showsProject(s, p)
}

func (w *World) archive(actor string, p *project) *Step {
	s := w.asManager(act(actor, p.path()+"/archive", "project.archived"), p)
	s.mayRefuse(p.archived, wrongMove, "archived")
	s.apply = func(string) { p.archived = true }
	return w.showsProject(s, p)
}

func (w *World) unarchive(actor string, p *project) *Step {
	s := w.enter(act(actor, p.path()+"/unarchive", "project.unarchived"), p)
	s.refuse(!p.manager(actor) || !w.writes(p.org, actor), forbidden, "no manager who writes")
	s.refuse(!p.archived, wrongMove, "not archived")
	s.apply = func(string) { p.archived = false }
	return w.showsProject(s, p)
}

func (w *World) deleteProject(actor string, p *project, force bool) *Step {
	s := w.asManager(request(actor, http.MethodDelete, p.path(), nil, "project.deleted"), p)
	if force {
		s.Path += "?force=true"
	} else {
		s.refuse(len(p.root.children) > 0, notEmpty, "has work")
		s.refuse(slices.ContainsFunc(everyone, func(user string) bool {
			return p.roles[user] != "" && user != p.owner && user != actor
		}), notEmpty, "has other members")
	}
	s.apply = func(string) { p.deleted = true }
	return s
}

func (w *World) restoreProject(actor string, p *project) *Step {
	s := act(actor, p.path()+"/restore", "project.restored")
	if p.deleted && p.manager(actor) {
		w.inOrg(s, p.org).refuse(!w.writes(p.org, actor), forbidden, "readonly")
		s.mayRefuse(!p.org.admin(actor), absent, "only admins see deleted projects")
	} else {
		w.asManager(s, p).refuse(!p.deleted, wrongMove, "not deleted")
		s.mayRefuse(!p.org.admin(actor), forbidden, "no admin")
	}
	s.apply = func(string) { p.deleted = false }
	return w.showsProject(s, p)
}

// into adds the dates that are set to a body.
func (d dates) into(body Body) Body { return d.over(dates{}, body) }

// over adds the dates that differ from the old ones to a body.
func (d dates) over(old dates, body Body) Body {
	if d.start != old.start {
		body["startDate"] = orNull(d.start)
	}
	if d.due != old.due {
		body["dueDate"] = orNull(d.due)
	}
	return body
}

func orNull(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}
