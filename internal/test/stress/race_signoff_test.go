package stress

import (
	"path"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

const (
	completed = "409 already_completed"
	signedOff = "200 task.completed"
)

var reason = Map{"reason": "No."}

// twoReviewers makes a task of ann's with a report of bob's that needs two approvals. Ann and cat are named.
func (s *stage) twoReviewers() (task, report apitest.Thing) {
	p := s.project(Map{"reviewPolicy": Map{"approvals": 2}})
	task = p.Task(Map{"assignees": List{s.bob}, "reviewers": List{s.ann, p.Join(s.cat, "viewer")}})
	return task, s.bob.Report(task)
}

// approved makes a task of ann's with an approved report of bob's.
func (s *stage) approved(fields ...Map) (task, report apitest.Thing) {
	task = s.project(fields...).Task(Map{"assignees": List{s.bob}})
	report = s.bob.Report(task)
	s.ann.Post(report.Path+"/approve", nil).Is(200, "report.approved")
	return task, report
}

func (s *stage) revoke(report apitest.Thing, second string) side {
	return side{send: post(s.ann, report.Path+"/revoke", reason), first: "200 report.revoked", second: second}
}

func TestRacesOverApprovals(t *testing.T) {
	const added, last = "200 report.approval_added", "200 report.approved"
	approve := func(who *apitest.Person, report apitest.Thing) func() *Response {
		return post(who, report.Path+"/approve", Map{"complete": true})
	}
	races{
		"two approvals of two": func(s *stage) race {
			task, report := s.twoReviewers()
			read := func(who *apitest.Person) *apitest.Person { return who.With("If-Match", `"1"`) }
			r := twice(approve(read(s.ann), report), approve(read(s.cat), report), added, last+" task.completed")
			r.after = func(_, _ *Response) { s.ann.Get(task.Path).Has("signOff.outcome", "approved") }
			return r
		},
		"two last approvals": func(s *stage) race {
			task, report := s.reported()
			s.ann.Post(path.Dir(path.Dir(task.Path))+"/members", Map{"user": s.cat, "role": "manager"}).Is(201, "project.member_added")
			r := twice(post(s.ann, report.Path+"/approve", nil), post(s.cat, report.Path+"/approve", nil), last, reviewed)
			r.after = func(_, _ *Response) { s.ann.Get(report.Path).Has("approvals.#", 1) }
			return r
		},
		"two last approvals of two, which both complete": func(s *stage) race {
			task, report := s.twoReviewers()
			s.ann.Post(path.Dir(path.Dir(task.Path))+"/members", Map{"user": s.dan(), "role": "manager"}).Is(201, "project.member_added")
			s.dan().Post(report.Path+"/approve", nil).Is(200, "report.approval_added")
			r := twice(approve(s.ann, report), approve(s.cat, report), last+" task.completed", completed, reviewed)
			r.after = func(_, _ *Response) { s.ann.Get(report.Path).Has("approvals.#", 2) }
			return r
		},
		"one person approves twice": func(s *stage) race {
			_, report := s.twoReviewers()
			return twice(approve(s.ann, report), approve(s.ann, report), added, "409 already_approved")
		},
		"the last approval, an edit": func(s *stage) race {
			_, report := s.twoReviewers()
			s.cat.Post(report.Path+"/approve", nil).Is(200, "report.approval_added")
			return race{
				a: side{send: post(s.ann, report.Path+"/approve", nil), first: last, second: added}, b: s.edit(report, reviewed),
				after: func(_, edit *Response) {
					want := map[bool]List{true: {s.ann}, false: {s.cat, s.ann}}[edit.Status == 200]
					s.ann.Get(report.Path).Has("approvals.#.by.username", want)
				},
			}
		},
		"a first approval, deleting the report": func(s *stage) race {
			_, report := s.twoReviewers()
			return race{
				a: side{send: approve(s.cat, report), first: added, second: "404 not_found"},
				b: side{send: remove(s.bob, report.Path), first: "204 report.deleted", second: "204 report.withdrawn"},
			}
		},
		"a comment, deleting the report": func(s *stage) race {
			_, report := s.reported()
			return race{
				a: side{send: post(s.ann, report.Path+"/comments", Map{"content": "No."}), first: "201 comment.created", second: "404 not_found"},
				b: side{send: remove(s.bob, report.Path), first: "204 report.deleted", second: "204 report.withdrawn"},
			}
		},
		"a report, removing the owner whom it would wait on": func(s *stage) race {
			p := s.project()
			task := p.TaskOf(p.Join(s.cat, "lead"), Map{"assignees": List{s.bob}})
			return race{
				a: s.report(task, ""), b: side{send: remove(s.ann, p.Path+"/members/"+s.cat.ID), first: "204 project.member_removed"},
				after: func(report, _ *Response) { s.ann.Get(report.Location()).Has("waitingOn.#.username", List{s.ann}) },
			}
		},
		"a transfer, a first subtask": func(s *stage) race {
			p := s.project()
			task := p.Task()
			return race{
				a:     side{send: post(s.ann, task.Path+"/transfer", Map{"user": p.Join(s.cat, "lead")}), first: "200 task.transferred"},
				b:     side{send: post(s.ann, task.Path+"/subtasks", Map{"title": "Part"}), first: "201 task.created"},
				after: func(_, subtask *Response) { s.cat.Post(subtask.Location()+"/lock", nil).Is(200, "task.locked") },
			}
		},
	}.run(t)
}

func TestRacesOverRevoking(t *testing.T) {
	races{
		"revoke, complete": func(s *stage) race {
			task, report := s.approved()
			return race{a: s.revoke(report, completed), b: s.complete(task, "409 reports_missing")}
		},
		"revoke, complete in open mode": func(s *stage) race {
			task, report := s.approved(Map{"mode": "open"})
			return race{a: s.revoke(report, completed), b: s.complete(task, ""), after: func(revocation, completion *Response) {
				completion.Has("signOff.outcome", map[bool]string{true: "unreviewed", false: "approved"}[revocation.Status == 200])
			}}
		},
		"revoke, a new report": func(s *stage) race {
			task, report := s.approved()
			return race{a: s.revoke(report, ""), b: side{post(s.bob, task.Path+"/reports", reportBody), "409 already_approved", "201 report.created", []string{"409 already_approved"}}}
		},
		"revoke twice": func(s *stage) race {
			_, report := s.approved()
			return race{a: s.revoke(report, "409 invalid_transition"), b: s.revoke(report, "409 invalid_transition")}
		},
	}.run(t)
}

func TestRacesOverWaivingAndCancelling(t *testing.T) {
	all := races{
		"complete a parent, reopen its subtask": func(s *stage) race {
			parent := s.project().Task()
			subtask := s.ann.Create(parent.Path+"/subtasks", Map{"title": "Part"}, "task.created")
			s.ann.Post(subtask.Path+"/complete", Map{"waiver": "Seen."}).Is(200, "task.completed")
			return race{a: s.complete(parent, "409 open_children"), b: side{send: post(s.ann, subtask.Path+"/reopen", nil), first: "200 task.reopened", second: completed}}
		},
	}
	for outcome, way := range map[string]struct{ route, field string }{"waived": {"/complete", "waiver"}, "cancelled": {"/cancel", "reason"}} {
		end := func(s *stage, task apitest.Thing, second string) side {
			return side{send: post(s.ann, task.Path+way.route, Map{way.field: "Because."}), first: signedOff, second: second}
		}
		all[outcome+", complete"] = func(s *stage) race {
			task, _ := s.approved()
			return race{a: end(s, task, completed), b: s.complete(task, completed), after: func(ending, _ *Response) {
				s.ann.Get(task.Path).Has("signOff.outcome", map[bool]string{true: outcome, false: "approved"}[ending.Status == 200])
			}}
		}
		all[outcome+", a new report"] = func(s *stage) race {
			task := s.project().Task(Map{"assignees": List{s.bob}})
			return race{a: end(s, task, ""), b: s.report(task, completed), after: func(_, report *Response) {
				s.ann.All(task.Path+"/reports").Has("#.status", map[bool]List{true: {"withdrawn"}, false: {}}[report.Status == 201])
			}}
		}
		all[outcome+", a first approval"] = func(s *stage) race {
			task, report := s.twoReviewers()
			return race{a: end(s, task, ""), b: side{post(s.cat, report.Path+"/approve", nil), "200 report.approval_added", completed, []string{reviewed}}}
		}
		all[outcome+", the last approval"] = func(s *stage) race {
			task, report := s.reported()
			return race{a: end(s, task, ""), b: side{post(s.ann, report.Path+"/approve", nil), "200 report.approved", completed, []string{reviewed}}}
		}
	}
	all.run(t)
}

// In the forced races a worker has written the withdrawal to the report by the time that the approval commits.
func TestAnApprovalLosesToACancellationThatNoWorkerHasFinished(t *testing.T) {
	t.Parallel()
	s := newStage(t, withoutWorkers())
	task, report := s.twoReviewers()
	h, answer := s.holdAfterFirstRead(t, func() *Response { return s.cat.Post(report.Path+"/approve", nil) })
	s.ann.Post(task.Path+"/cancel", reason).Is(200, "task.completed")
	close(h.resume)
	(<-answer).Refused(409, "already_completed")
	assert.True(t, h.last, "it was not held at its commit")
}
