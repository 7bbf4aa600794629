package stress

import (
	"testing"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// invite has ann invite an address, and returns the invite and the path that accepts it.
func (s *stage) invite(org *apitest.Org, email string) (invite apitest.Thing, accept string) {
	s.NewMail(email)
	invite = s.ann.Create(org.Path+"/invites", Map{"email": email}, "invite.created")
	return invite, "/v1/invites/" + s.WaitMail(email, "invited you").InviteToken() + "/accept"
}

func memberPath(org *apitest.Org, who *apitest.Person) string { return org.Path + "/members/" + who.ID }

func TestRacesOverOwners(t *testing.T) {
	races{
		"two owners leave": func(s *stage) race {
			org := s.org()
			org.Join(s.bob, "owner")
			return twice(remove(s.ann, memberPath(org, s.ann)), remove(s.bob, memberPath(org, s.bob)), "204 member.removed", "409 last_owner")
		},
		"two owners step down": func(s *stage) race {
			org, down := s.org(), Map{"role": "admin"}
			org.Join(s.bob, "owner")
			return twice(patch(s.ann, memberPath(org, s.ann), down), patch(s.bob, memberPath(org, s.bob), down), "200 member.updated", "409 last_owner")
		},
		"two owners remove each other": func(s *stage) race {
			org := s.org()
			org.Join(s.bob, "owner")
			return twice(remove(s.ann, memberPath(org, s.bob)), remove(s.bob, memberPath(org, s.ann)),
				"204 member.removed", "404 not_found", "409 last_owner")
		},
		"make a member an owner, they leave": func(s *stage) race {
			org := s.org()
			path := memberPath(org, org.Join(s.bob, "member"))
			return race{
				a: side{send: patch(s.ann, path, Map{"role": "owner"}), first: "200 member.updated", second: "404 not_found"},
				b: side{send: remove(s.bob, path), first: "204 member.removed"},
			}
		},
		"transfer a project, remove its new owner from it": func(s *stage) race {
			p := s.project()
			successor := p.Join(s.bob, "manager")
			return race{
				a: side{send: post(s.ann, p.Path+"/transfer", Map{"user": successor}), first: "200 project.transferred"},
				b: side{send: remove(s.ann, p.Path+"/members/"+successor.ID), first: "204 project.member_removed", second: "409 project_owner"},
			}
		},
		"two platform admins demote each other": func(s *stage) race {
			a, b, down := s.PlatformAdmin(s.fresh("admin")), s.PlatformAdmin(s.fresh("admin")), Map{"platformRole": "user"}
			return twice(patch(a, "/v1/admin/users/"+b.ID, down), patch(b, "/v1/admin/users/"+a.ID, down), "200 user.role_changed", "403 forbidden")
		},
	}.run(t)
}

func TestRacesOverInvites(t *testing.T) {
	const accepted, gone = "200 invite.accepted", "410 invite_gone"
	races{
		"accept twice": func(s *stage) race {
			_, path := s.invite(s.org(), s.bob.Email)
			accept := post(s.Anyone(), path, nil)
			return twice(accept, accept, accepted, gone)
		},
		"accept twice, as two new accounts": func(s *stage) race {
			org, one, other := s.org(), s.fresh("new"), s.fresh("new")
			_, path := s.invite(org, s.Email(one))
			as := func(name string) func() *Response {
				return post(s.Anyone(), path, Map{"username": s.Name(name), "password": apitest.Password})
			}
			r := twice(as(one), as(other), accepted, gone)
			r.after = func(_, _ *Response) { s.ann.All(org.Path+"/members").HasAll("#.email", s.ann.Email, s.Email(one)) }
			return r
		},
		"accept, revoke": func(s *stage) race {
			invite, path := s.invite(s.org(), s.bob.Email)
			return race{
				a: side{send: post(s.Anyone(), path, nil), first: accepted, second: gone},
				b: side{send: remove(s.ann, invite.Path), first: "204 invite.revoked", second: "409 invalid_transition"},
			}
		},
		"accept, resend": func(s *stage) race {
			invite, path := s.invite(s.org(), s.bob.Email)
			return race{
				a: side{send: post(s.Anyone(), path, nil), first: accepted, second: gone},
				b: side{post(s.ann, invite.Path+"/resend", nil), "200 invite.resent", "409 invalid_transition", []string{"409 already_member"}},
			}
		},
		"accept, invite again": func(s *stage) race {
			org := s.org()
			_, path := s.invite(org, s.bob.Email)
			const pending = "409 invite_pending"
			return race{
				a: side{send: post(s.Anyone(), path, nil), first: accepted},
				b: side{post(s.ann, org.Path+"/invites", Map{"email": s.bob.Email}), pending, "409 already_member", []string{pending}},
			}
		},
		"invite one address twice": func(s *stage) race {
			path := s.org().Path + "/invites"
			return twice(post(s.ann, path, Map{"email": "Dana@Example.com"}), post(s.ann, path, Map{"email": " dana@example.com "}),
				"201 invite.created", "409 invite_pending")
		},
		"invite, add as a platform admin": func(s *stage) race {
			org, admin := s.org(), s.PlatformAdmin(s.fresh("admin"))
			return race{
				a: side{send: post(s.ann, org.Path+"/invites", Map{"email": s.bob.Email}), first: "201 invite.created", second: "409 already_member"},
				b: side{send: post(admin, org.Path+"/members", Map{"user": s.bob}), first: "201 member.added"},
			}
		},
	}.run(t)
}

// These are the documented exception: a request that is under way may land.
// The rules must hold again once the workers have tidied up.
func TestRequestsUnderWayWhenRightsEnd(t *testing.T) {
	mayLand := func(s side) side {
		s.midway = append(s.midway, s.first)
		return s
	}
	races{
		"edit a task, pause the project": func(s *stage) race {
			p := s.project()
			return race{
				a: mayLand(side{send: patch(s.ann, p.Task().Path, Map{"points": 8}), first: "200 task.updated", second: "409 project_not_running"}),
				b: side{send: post(s.ann, p.Path+"/pause", nil), first: "200 project.paused"},
			}
		},
		"complete a task, make the project reviewed": func(s *stage) race {
			p := s.project(Map{"mode": "open"})
			return race{
				a: mayLand(s.complete(p.Task(Map{"assignees": List{s.bob}}), "409 reports_missing")),
				b: side{send: patch(s.ann, p.Path, Map{"mode": "reviewed"}), first: "200 project.updated"},
			}
		},
		"comment on a task, delete it": func(s *stage) race {
			task := s.project().Task()
			comment := post(s.ann, task.Path+"/comments", Map{"content": "Hello"})
			return race{
				a: mayLand(side{send: comment, first: "201 comment.created", second: "404 not_found"}),
				b: side{send: remove(s.ann, task.Path), first: "204 task.deleted"},
			}
		},
		"assign, remove them from the project": func(s *stage) race {
			p := s.project()
			return race{
				a: mayLand(s.assign(p.Task(), p.Join(s.bob, "contributor"), "422 validation_failed")),
				b: side{send: remove(s.ann, p.Path+"/members/"+s.bob.ID), first: "204 project.member_removed"},
			}
		},
		"assign a guest, remove them from the organization": func(s *stage) race {
			org := s.org()
			return race{
				a: mayLand(s.assign(org.Project("WEB").Task(), org.Join(s.bob, "member"), "422 validation_failed")),
				b: side{send: remove(s.ann, memberPath(org, s.bob)), first: "204 member.removed"},
			}
		},
		"move a guest back from a subtask, remove them from the project": func(s *stage) race {
			p, guest := s.project(), Map{"assignees": List{s.bob}}
			part := s.ann.Create(p.Task(guest).Path+"/subtasks", with(guest, Map{"title": "Part"}), "task.created", "task.assignees_moved_down")
			const back = "204 task.deleted task.assignees_moved_back"
			return race{
				a:     side{send: remove(s.ann, part.Path), first: back, second: "204 task.deleted", midway: []string{back}},
				b:     side{send: remove(s.ann, p.Path+"/members/"+s.bob.ID), first: "204 project.member_removed"},
				after: func(_, _ *Response) { s.bob.Get(p.Path).Refused(403, "forbidden") },
			}
		},
		"assign an admin who is not in the project, they unassign themselves": func(s *stage) race {
			org := s.org()
			admin, task := org.Join(s.bob, "admin"), org.Project("WEB").Task()
			return race{
				a: s.assign(task, admin, ""),
				b: side{send: remove(admin, task.Path+"/assignees/"+admin.ID), first: "404 not_found", second: "204 task.unassigned", midway: []string{"404 not_found"}},
			}
		},
		"report, become a viewer": func(s *stage) race {
			p := s.project()
			return race{
				a: mayLand(s.report(p.Task(Map{"assignees": List{p.Join(s.bob, "contributor")}}), "403 forbidden")),
				b: side{send: patch(s.ann, p.Path+"/members/"+s.bob.ID, Map{"role": "viewer"}), first: "200 project.member_updated"},
			}
		},
		"create a project, be removed from the organization": func(s *stage) race {
			org := s.org()
			create := post(org.Join(s.bob, "member"), org.Path+"/projects", Map{"key": "WEB", "name": "Web"})
			return race{
				a: mayLand(side{send: create, first: "201 project.created", second: "404 not_found"}),
				b: side{send: remove(s.ann, memberPath(org, s.bob)), first: "204 member.removed"},
			}
		},
	}.run(t)
}
