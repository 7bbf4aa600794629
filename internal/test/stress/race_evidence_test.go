package stress

import (
	"path"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

const (
	attached = "201 attachment.created"
	detached = "204 attachment.deleted"
	stale    = "412 version_mismatch"
	unusable = "422 validation_failed"
	absent   = "404 not_found"
)

func projectOf(task apitest.Thing) string { return path.Dir(path.Dir(task.Path)) }

func (s *stage) upload(task apitest.Thing) apitest.Thing {
	return s.bob.Upload(projectOf(task), "proof.txt", s.fresh("proof"))
}

func (s *stage) attach(task, upload apitest.Thing) func() *Response {
	return post(s.bob, task.Path+"/attachments", Map{"uploadId": upload.ID})
}

func TestNoApprovalIsOfAttachmentsThatWereNotRead(t *testing.T) {
	all := races{}
	for name, approvals := range map[string]int{"the last approval": 1, "a first approval": 2} {
		approved := map[int]string{1: "200 report.approved", 2: "200 report.approval_added"}[approvals]
		setUp := func(s *stage) (report apitest.Thing, replace side) {
			p := s.project(Map{"reviewPolicy": Map{"approvals": approvals}})
			task := p.Task(Map{"assignees": List{s.bob}, "reviewers": List{s.ann, p.Join(s.cat, "viewer")}})
			old := s.upload(task)
			report = s.bob.Report(task, Map{"uploads": List{old.ID}})
			edit := patch(s.bob, report.Path, Map{"uploads": List{s.upload(task).ID}, "removeAttachments": List{old.ID}})
			return report, side{send: edit, first: "200 report.updated", second: map[int]string{1: reviewed}[approvals]}
		}
		all[name+", another file"] = func(s *stage) race {
			report, replace := setUp(s)
			return race{
				a: side{post(s.ann.With("If-Match", `"1"`), report.Path+"/approve", nil), approved, stale, nil}, b: replace,
				after: func(approval, _ *Response) {
					if approval.Status == 200 {
						approval.Has("approvals.#.digest", List{report.Str("digest")})
					}
					now := s.ann.Get(report.Path)
					for _, digest := range now.Strs("approvals.#.digest") {
						assert.Equal(s.T(), []string{report.Str("digest"), report.Str("digest")}, []string{digest, now.Str("digest")})
					}
				},
			}
		}
		all[name+" without If-Match, another file"] = func(s *stage) race {
			report, replace := setUp(s)
			return race{a: side{post(s.ann, report.Path+"/approve", nil), approved, approved, []string{stale}}, b: replace}
		}
	}
	all.run(t)
}

func TestAnApprovalThatIsOvertakenByAnotherFileIsRefusedWithoutIfMatch(t *testing.T) {
	t.Parallel()
	s := newStage(t, withoutWorkers())
	for _, approvals := range []int{1, 2} {
		p := s.project(Map{"reviewPolicy": Map{"approvals": approvals}})
		task := p.Task(Map{"assignees": List{s.bob}, "reviewers": List{s.ann, p.Join(s.cat, "viewer")}})
		report, upload := s.bob.Report(task), s.upload(task)
		h, answer := s.holdAfterFirstRead(t, func() *Response { return s.ann.Post(report.Path+"/approve", nil) })
		s.bob.Patch(report.Path, Map{"uploads": List{upload.ID}}).Is(200, "report.updated")
		close(h.resume)
		(<-answer).Refused(412, "version_mismatch")
		assert.True(t, h.last, "it was not held at its commit")
		s.ann.Get(report.Path).Is(200).Has("approvals.#", 0)
	}
}

func TestRacesOverAttachments(t *testing.T) {
	assigned := func(s *stage) apitest.Thing { return s.project().Task(Map{"assignees": List{s.bob}}) }
	races{
		"one upload on two tasks": func(s *stage) race {
			p := s.project()
			one, other := p.Task(Map{"assignees": List{s.bob}}), p.Task(Map{"assignees": List{s.bob}})
			upload := s.upload(one)
			return twice(s.attach(one, upload), s.attach(other, upload), attached, unusable)
		},
		"one upload on a task and a report": func(s *stage) race {
			task, report := s.reported()
			upload := s.upload(task)
			return race{
				a: side{send: s.attach(task, upload), first: attached, second: unusable},
				b: side{send: patch(s.bob, report.Path, Map{"uploads": List{upload.ID}}), first: "200 report.updated", second: unusable},
			}
		},
		"attach, give the upload up": func(s *stage) race {
			task := assigned(s)
			upload := s.upload(task)
			return race{a: side{send: s.attach(task, upload), first: attached, second: unusable}, b: side{send: remove(s.bob, upload.Path), first: "204", second: absent}}
		},
		"attach, delete the task": func(s *stage) race {
			task := assigned(s)
			return race{
				a: side{s.attach(task, s.upload(task)), attached, absent, []string{"403 forbidden"}}, b: side{send: remove(s.ann, task.Path), first: "204 task.deleted"},
				after: func(_, _ *Response) {
					assert.Empty(s.T(), s.ItemsHolding("ORG#"+s.home.Slug+"#PROJECT#"+task.Str("project")+" ATTACHMENT"))
				},
			}
		},
		"attach, cancel": func(s *stage) race {
			task := assigned(s)
			return race{a: side{send: s.attach(task, s.upload(task)), first: attached, second: completed}, b: side{send: post(s.ann, task.Path+"/cancel", reason), first: signedOff}}
		},
		"delete an attachment, approve": func(s *stage) race {
			task, report := s.reported()
			return race{a: side{send: remove(s.bob, s.bob.Attach(task, "a.txt", "A").Path), first: detached, second: "409 already_approved"}, b: s.approve(report, "")}
		},
		"delete an attachment twice": func(s *stage) race {
			attachment := s.bob.Attach(assigned(s), "a.txt", "A")
			return twice(remove(s.bob, attachment.Path), remove(s.ann, attachment.Path), detached, absent)
		},
		"the last of the storage": func(s *stage) race {
			uploads := s.org().Project("WEB").Path + "/uploads"
			film := apitest.FileFields("film.mp4", "never sent", Map{"size": 100 << 20})
			for range 101 {
				s.ann.Post(uploads, film).Is(201)
			}
			return twice(post(s.ann, uploads, film), post(s.ann, uploads, film), "201", "409 limit_reached")
		},
	}.run(t)
}
