package model

import "net/http"

func (w *World) addToProject(actor string, p *project, user, role string) *Step {
	s := w.asManager(create(actor, p.path()+"/members", Body{"user": user, "role": role}, "project.member_added"), p)
	s.refuse(!p.org.has(user), invalid, "not in the organization")
	s.refuse(p.roles[user] != "", "409 already_member", "a member")
	s.Slow = true
	s.apply = func(string) { p.setRole(user, role) }
	return s
}

func (w *World) setProjectRole(actor string, p *project, user, role string) *Step {
	s := w.asManager(request(actor, http.MethodPatch, p.path()+"/members/"+user, Body{"role": role}, "project.member_updated"), p)
	s.noSuchMember(p, p.roles[user] == "")
	s.refuse(user == p.owner && role != "manager", "409 project_owner", "demotes the owner")
	s.changes(p.roles[user] != role)
	s.Slow = true
	s.apply = func(string) { p.setRole(user, role) }
	s.facts = func() Facts { return Facts{"role": role} }
	return s
}

func (w *World) removeFromProject(actor string, p *project, user string) *Step {
	s := w.enter(request(actor, http.MethodDelete, p.path()+"/members/"+user, nil, "project.member_removed"), p)
	s.refuse(actor != user && (!p.manager(actor) || !w.writes(p.org, actor)), forbidden, "no manager who writes")
	s.mayRefuse(!w.writes(p.org, actor), forbidden, "readonly")
	s.noSuchMember(p, p.roles[user] == "" && !p.hasAssignmentFor(user))
	s.refuse(user == p.owner, "409 project_owner", "removes the owner")
	s.Slow = true
	s.apply = func(string) {
		p.removeRights(user)
		p.removed[user] = true
	}
	return s
}

// noSuchMember tells only those who may see the members that someone is none.
func (s *Step) noSuchMember(p *project, when bool) {
	if role := p.role(s.Actor); role == "" || role == "guest" && s.Path != p.path()+"/members/"+s.Actor {
		s.mayRefuse(when, absent, "no such member")
	} else {
		s.refuse(when, absent, "no such member")
	}
}

func (w *World) transfer(actor string, p *project, user string) *Step {
	s := w.inProject(request(actor, http.MethodPost, p.path()+"/transfer", Body{"user": user}, "project.transferred"), p)
	s.refuse(actor != p.owner && !p.org.admin(actor), forbidden, "neither its owner nor an admin")
	s.refuse(!p.org.has(user), invalid, "not in the organization")
	s.mayRefuse(!w.writes(p.org, user), invalid, "to someone readonly")
	s.changes(user != p.owner)
	s.Slow = true
	s.apply = func(string) { p.giveTo(user) }
	return w.showsProject(s, p)
}

func (p *project) giveTo(user string) {
	p.owner = user
	p.setRole(user, "manager")
}

func (p *project) setRole(user, role string) {
	p.roles[user], p.removed[user], p.left[user] = role, false, false
	if p.role(user) == "viewer" {
		p.endWork(user)
	}
}

// removeRights takes away all of someone's rights.
func (p *project) removeRights(user string) {
	delete(p.roles, user)
	p.endWork(user)
	for _, t := range p.root.below() {
		if t.assigned(user) {
			t.assignments[user].cut = true
		}
		for _, r := range t.reviewers {
			r.removed = r.removed || r.user == user && (!r.asAdmin || !p.org.has(user))
		}
	}
	p.dropReviewers()
}

// endWork ends someone's open assignments, whatever the state of the project or task.
func (p *project) endWork(user string) {
	for _, t := range p.root.below() {
		if t.assigned(user) && t.done {
			t.assignments[user].lapsed = true
		} else if t.assigned(user) {
			t.release(user)
		}
	}
}
