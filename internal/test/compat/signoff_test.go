package compat_test

import (
	"net/http"
	"testing"
)

// The story leaves task 1 cancelled, 2 waived, 3 transferred with a report that has one approval of
// three and waits on two people, and 4 with a revoked approval.
func TestStoredSignOffsAreServed(t *testing.T) {
	addition(2, "sign-off").keep(t, func(s *story) {
		ann := s.ann
		s.bob, s.cat = s.join("bob", "member"), s.join("cat", "member")
		dan := s.join("dan", "admin")
		s.create(ann, web+"/members", Map{"user": "bob"})
		s.create(ann, web+"/members", Map{"user": "cat", "role": "lead"})
		task := func(title string) string {
			return s.create(ann, web+"/tasks", Map{"title": title, "assignees": []string{"bob"}, "reviewers": []string{"cat"}})
		}
		report := func(task string) string {
			return s.create(s.bob, task+"/reports", Map{"title": "Done", "content": "All of it"})
		}

		cancelled, waived, waiting, revoked := task("Print flyers"), task("Call the client"), task("Draw the logo"), task("Check the links")
		report(cancelled)
		ann.Post(cancelled+"/cancel", Map{"reason": "No print run"}).Is(http.StatusOK)
		ann.Post(waived+"/complete", Map{"waiver": "I was on the call"}).Is(http.StatusOK)
		approved := report(revoked)
		s.cat.Post(approved+"/approve", nil).Is(http.StatusOK)
		ann.Post(approved+"/revoke", Map{"reason": "Two are broken"}).Is(http.StatusOK)
		ann.Patch(web, Map{"planAhead": true, "reviewPolicy": Map{"approvals": 3, "everyTask": true, "remindAfterDays": 2}}).Is(http.StatusOK)
		ann.Post(waiting+"/transfer", Map{"user": "cat"}).Is(http.StatusOK)
		dan.Post(report(waiting)+"/approve", nil).Is(http.StatusOK)
		s.app.RunJobs()
		s.Paths = append(s.Paths, "/v1/me/reviews", web+"/overview", web+"/activity", revoked+"/assignees")
	})
}
