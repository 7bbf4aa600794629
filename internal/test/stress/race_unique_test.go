package stress

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRacesForOneName(t *testing.T) {
	races{
		"slug": func(s *stage) race {
			slug := s.Name(s.fresh("org"))
			return twice(post(s.ann, "/v1/orgs", Map{"name": "One", "slug": slug}),
				post(s.bob, "/v1/orgs", Map{"name": "Other", "slug": strings.ToUpper(slug)}), "201 org.created", "409 slug_taken")
		},
		"project key": func(s *stage) race {
			path := s.org().Path + "/projects"
			return twice(post(s.ann, path, Map{"key": "WEB", "name": "One"}), post(s.ann, path, Map{"key": "web", "name": "Other"}),
				"201 project.created", "409 key_taken")
		},
		"project name": func(s *stage) race {
			org := s.org()
			return race{
				a: side{send: post(s.ann, org.Path+"/projects", Map{"key": "WEB", "name": "Site"}), first: "201 project.created", second: "409 name_taken"},
				b: side{send: patch(s.ann, org.Project("APP").Path, Map{"name": "SITE"}), first: "200 project.updated", second: "409 name_taken"},
			}
		},
		"title, by creating": func(s *stage) race {
			path := s.project().Path + "/tasks"
			return twice(post(s.ann, path, Map{"title": "Caf\u00e9"}), post(s.ann, path, Map{"title": "CAFE\u0301"}), "201 task.created", "409 title_taken")
		},
		"title, by renaming": func(s *stage) race {
			p, title := s.project(), Map{"title": "Launch"}
			return twice(patch(s.ann, p.Task().Path, title), patch(s.ann, p.Task().Path, title), "200 task.updated", "409 title_taken")
		},
		"title, by moving": func(s *stage) race {
			p := s.project()
			c := p.Collection(p.Phase())
			create := post(s.ann, p.Path+"/tasks", Map{"title": "Launch", "collectionId": c.ID})
			return race{
				a: move(s, p.Task(Map{"title": "Launch"}), c, "409 title_taken"),
				b: side{send: create, first: "201 task.created", second: "409 title_taken"},
			}
		},
		"membership of a project": func(s *stage) race {
			add := post(s.ann, s.project().Path+"/members", Map{"user": s.bob})
			return twice(add, add, "201 project.member_added", "409 already_member")
		},
	}.run(t)
}

// twins is one request sent twice under one Idempotency-Key.
func twins(s *stage, send func() *Response, status, event string) race {
	r := twice(send, send, status+" "+event, status+" replayed")
	r.after = func(a, b *Response) {
		assert.JSONEq(s.T(), string(a.Body), string(b.Body))
		assert.Equal(s.T(), a.Header.Get("Location"), b.Header.Get("Location"))
	}
	return r
}

func TestRacesForOneIdempotencyKey(t *testing.T) {
	const header = "Idempotency-Key"
	races{
		"create a task": func(s *stage) race {
			return twins(s, post(s.ann.With(header, s.fresh("key")), s.project().Path+"/tasks", Map{"title": "Launch"}), "201", "task.created")
		},
		"create an organization": func(s *stage) race {
			return twins(s, post(s.ann.With(header, s.fresh("key")), "/v1/orgs", Map{"name": "Acme", "slug": s.fresh("org")}), "201", "org.created")
		},
		"comment, which nothing else keeps from happening twice": func(s *stage) race {
			path := s.project().Task().Path + "/comments"
			return twins(s, post(s.ann.With(header, s.fresh("key")), path, Map{"content": "Hello"}), "201", "comment.created")
		},
		"approve, which makes its own If-Match stale": func(s *stage) race {
			_, report := s.reported()
			return twins(s, post(s.ann.With(header, s.fresh("key")).With("If-Match", `"1"`), report.Path+"/approve", nil), "200", "report.approved")
		},
		"transfer, which ends its own right": func(s *stage) race {
			p := s.project().Org.ProjectOf(s.bob, s.fresh("P"))
			return twins(s, post(s.bob.With(header, s.fresh("key")), p.Path+"/transfer", Map{"user": s.cat}), "200", "project.transferred")
		},
		"two different requests": func(s *stage) race {
			ann, path := s.ann.With(header, s.fresh("key")), s.project().Path+"/tasks"
			return twice(post(ann, path, Map{"title": "One"}), post(ann, path, Map{"title": "Other"}), "201 task.created", "422 idempotency_key_reused")
		},
	}.run(t)
}

func TestRacesForTheLastPlace(t *testing.T) {
	races{
		"webhook": func(s *stage) race {
			path, hook := s.org().Path+"/webhooks", Map{"url": receiver(s.T()), "active": false}
			for range 19 {
				s.ann.Create(path, hook, "webhook.created")
			}
			return twice(post(s.ann, path, hook), post(s.ann, path, hook), "201 webhook.created", "409 limit_reached")
		},
		"subtask": func(s *stage) race {
			if raceDetector {
				s.T().Skip("its set-up is too long for the race detector")
			}
			path := s.project().Task().Path + "/subtasks"
			for i := range 99 {
				s.ann.Create(path, Map{"title": numbered("Part ", i)}, "task.created")
			}
			return twice(post(s.ann, path, Map{"title": "One"}), post(s.ann, path, Map{"title": "Other"}), "201 task.created", "409 limit_reached")
		},
	}.run(t)
}
