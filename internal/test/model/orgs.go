package model

import (
	"net/http"
	"slices"
)

func (w *World) createOrg(actor, slug string) *Step {
	s := create(actor, "/v1/orgs", Body{"slug": slug, "name": slug}, "org.created")
	s.org = &org{slug: slug, roles: map[string]string{actor: "owner"}}
	s.refuse(w.readonly[actor], forbidden, "readonly on the platform")
	s.refuse(slices.ContainsFunc(w.orgs, func(o *org) bool { return o.slug == slug }), "409 slug_taken", "slug in use")
	s.apply = func(string) { w.orgs = append(w.orgs, s.org) }
	return s
}

func (w *World) setProjectCreation(actor string, o *org, who string) *Step {
	s := w.inOrg(request(actor, http.MethodPatch, o.path(), Body{"projectCreation": who}, "org.updated"), o)
	s.refuse(!o.admin(actor), forbidden, "no admin")
	s.changes(o.adminsCreate != (who == "admins"))
	s.apply = func(string) { o.adminsCreate = who == "admins" }
	return s
}

func (w *World) deleteOrg(actor string, o *org) *Step {
	s := w.inOrg(request(actor, http.MethodDelete, o.path(), nil, "org.deleted"), o)
	s.refuse(o.roles[actor] != "owner", forbidden, "no owner")
	s.apply = func(string) { o.deleted = true }
	return s
}

func (w *World) restoreOrg(actor string, o *org) *Step {
	s := act(actor, o.path()+"/restore", "org.restored")
	if o.deleted && o.roles[actor] == "owner" {
		s.org = o
		s.refuse(w.readonly[actor], forbidden, "readonly on the platform")
	} else {
		w.inOrg(s, o).refuse(o.roles[actor] != "owner", forbidden, "no owner")
		s.refuse(!o.deleted, wrongMove, "not deleted")
	}
	s.apply = func(string) { o.deleted = false }
	return s
}

func (w *World) addMember(actor string, o *org, user, role string) *Step {
	s := w.inOrg(create(actor, o.path()+"/members", Body{"user": user, "role": role}, "member.added"), o)
	s.refuse(actor != Root, forbidden, "no platform admin")
	s.refuse(o.has(user), "409 already_member", "a member")
	s.Slow = true
	s.apply = func(string) { o.roles[user] = role }
	return s
}

func (w *World) setOrgRole(actor string, o *org, user, role string) *Step {
	s := w.inOrg(request(actor, http.MethodPatch, o.path()+"/members/"+user, Body{"role": role}, "member.updated"), o)
	s.refuse(!o.has(user), absent, "no such member")
	s.refuse(!o.admin(actor), forbidden, "no admin")
	s.refuse(o.admin(actor) && rank(role) > rank(o.roles[actor]), forbidden, "grants more than they have")
	s.refuse(o.admin(actor) && rank(o.roles[user]) > rank(o.roles[actor]), forbidden, "changes someone above them")
	s.refuse(role != "owner" && slices.Equal(o.owners(), []string{user}), "409 last_owner", "the only owner")
	s.changes(o.roles[user] != role)
	s.Slow = true
	s.apply = func(string) {
		o.roles[user] = role
		for _, p := range w.projectsOf(o) {
			if role == "readonly" || p.role(user) == "viewer" {
				p.endWork(user)
			}
			p.dropReviewers()
		}
		w.checkKey()
	}
	s.facts = func() Facts { return Facts{"role": role} }
	return s
}

func (w *World) removeMember(actor string, o *org, user string) *Step {
	s := w.inOrg(request(actor, http.MethodDelete, o.path()+"/members/"+user, nil, "member.removed"), o)
	s.refuse(!o.has(user), absent, "no such member")
	if actor != user && actor != Root {
		s.refuse(!o.admin(actor), forbidden, "no admin")
		s.refuse(o.admin(actor) && rank(o.roles[user]) > rank(o.roles[actor]), forbidden, "removes someone above them")
	}
	s.refuse(slices.Equal(o.owners(), []string{user}), "409 last_owner", "the only owner")
	s.Slow = true
	s.apply = func(string) {
		delete(o.roles, user)
		for _, p := range w.projectsOf(o) {
			p.removeRights(user)
			p.removed[user], p.left[user] = false, true
			if p.owner == user {
				p.owner = ""
			}
			for _, t := range p.root.all(taskLevel) {
				t.ownerLeft = t.ownerLeft || t.owner == user
				if r := t.validApprovalOf(user); r != nil && !t.done {
					r.voided = true
				}
			}
		}
		w.checkKey()
	}
	return s
}

// Inherit passes on the projects whose owner has left. Any owner of the
// organization will do, so successor says who got each. It reports whether all are owners.
func (w *World) Inherit(successor func(slug, key string) string) bool {
	for _, p := range w.projects {
		if p.owner == "" {
			if p.giveTo(successor(p.org.slug, p.key)); p.org.roles[p.owner] != "owner" {
				return false
			}
		}
	}
	return true
}

func (w *World) setPlatformRole(actor, user, role string) *Step {
	s := request(actor, http.MethodPatch, "/v1/admin/users/"+user, Body{"platformRole": role}, "user.role_changed")
	s.refuse(actor != Root, forbidden, "no platform admin")
	s.changes(w.readonly[user] != (role == "readonly"))
	s.Slow = true
	s.apply = func(string) {
		if w.readonly[user] = role == "readonly"; w.readonly[user] {
			for _, p := range w.projects {
				p.endWork(user)
			}
		}
		w.checkKey()
	}
	return s
}

func (w *World) projectsOf(o *org) []*project {
	return filter(w.projects, func(p *project) bool { return p.org == o })
}
