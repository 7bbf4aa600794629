package stress

import (
	"net/http"
	"slices"
	"strings"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// story takes tasks from creation to completion, and invites someone for each.
// Whatever goes wrong meanwhile, all of it must happen exactly once.
type story struct {
	app        *apitest.App
	project    *apitest.Project
	collection apitest.Thing
	ann, bob   *apitest.Person
	tasks      int
}

// newStory returns one whose fixtures stand. The app must run with AnyEvents.
func newStory(app *apitest.App, tasks int) *story {
	p := app.Org("acme").Project("WEB")
	s := &story{app: app, project: p, collection: p.Collection(p.Phase()), ann: p.Owner, bob: p.Add("bob", "contributor"), tasks: tasks}
	s.ann.NewMail()
	s.bob.NewMail()
	return s
}

// persist posts as a client should: with a key, and again after a 503.
func persist(who *apitest.Person, path string, body any) *Response {
	who = who.With("Idempotency-Key", domain.NewID())
	r := who.Post(path, body)
	for tries := 1; r.Status == http.StatusServiceUnavailable && tries < 10; tries++ {
		count("requests sent again after a 503", 1)
		r = who.Post(path, body)
	}
	return r
}

func (s *story) invitee(i int) string {
	return s.app.Email(numbered("new", i))
}

// play runs the tasks side by side, and checks that every step is acknowledged.
func (s *story) play() {
	t := s.app.T()
	step := func(who *apitest.Person, path string, body any) string {
		r := persist(who, path, body)
		assert.Less(t, r.Status, 300, "%s", r)
		count("writes acknowledged under faults", 1)
		return r.Header.Get("Location")
	}
	const sideBySide = 4
	s.app.AtOnce(sideBySide, func(first int) *Response {
		for i := first; i < s.tasks && !t.Failed(); i += sideBySide {
			body := Map{"title": numbered("Task ", i), "points": 3, "assignees": List{s.bob}, "collectionId": s.collection.ID}
			task := step(s.ann, s.project.Path+"/tasks", body)
			step(s.ann, task+"/comments", Map{"content": "Over to you, @" + s.bob.Username})
			step(s.ann, step(s.bob, task+"/reports", reportBody)+"/approve", nil)
			step(s.ann, task+"/complete", nil)
			step(s.ann, s.project.Org.Path+"/invites", Map{"email": s.invitee(i)})
		}
		return nil
	})
}

// outbox counts the events that the relay has yet to send.
func outbox(app *apitest.App) int {
	waiting, err := store.Unsent(app.Now()).All(app.T().Context(), store.New(app.Table(), app.Now).Begin())
	require.NoError(app.T(), err)
	return len(waiting)
}

// check waits for the last mail, and then finds nothing lost and nothing doubled.
func (s *story) check() {
	t, n := s.app.T(), s.tasks
	var annMail, bobMail []apitest.Mail
	s.app.Eventually("every mail and count", func() bool {
		annMail, bobMail = append(annMail, s.ann.NewMail()...), append(bobMail, s.bob.NewMail()...)
		invited := 0
		for i := range n {
			invited += min(len(s.app.Mail(s.invitee(i))), 1)
		}
		done := s.ann.Get(s.project.Path + "/overview").Int("tasks.doneOnTime")
		return len(annMail) >= n && len(bobMail) >= 4*n && invited == n && done >= n && outbox(s.app) == 0
	})
	annMail, bobMail = append(annMail, s.ann.NewMail()...), append(bobMail, s.bob.NewMail()...)

	// Ann hears of each report; bob of each assignment, mention, approval and completion.
	assert.Len(t, annMail, n)
	assert.Len(t, bobMail, 4*n)
	subjects := map[string]bool{}
	for _, mail := range append(annMail, bobMail...) {
		assert.False(t, subjects[mail.Subject], "a second mail: %s", mail.Subject)
		subjects[mail.Subject] = true
	}
	for i := range n {
		if mails := s.app.Mail(s.invitee(i)); assert.Len(t, mails, 1) {
			s.app.Anyone().Get("/v1/invites/" + mails[0].InviteToken()).Is(200)
		}
	}
	count("mails under faults, each sent once", 6*n)
	s.ann.All("/v1/me/notifications").Has(`#(taskNumber>0)#|#`, n)
	s.bob.All("/v1/me/notifications").Has(`#(taskNumber>0)#|#`, 4*n)

	events := map[string]int{}
	for _, kind := range s.ann.All(s.project.Org.Path + "/audit").Strs("#.type") {
		if subject, _, _ := strings.Cut(kind, "."); slices.Contains([]string{"task", "comment", "report", "invite"}, subject) {
			events[kind]++
		}
	}
	assert.Equal(t, map[string]int{
		"task.created": n, "comment.created": n, "report.created": n, "report.approved": n, "task.completed": n, "invite.created": n,
	}, events)
	s.ann.All(s.project.Path+"/tasks").Has(`#(status=="done")#|#`, n).Has("#", n)
	s.ann.Get(s.project.Path+"/overview").
		Has("tasks", Map{"total": n, "open": 0, "doneOnTime": n, "doneLate": 0, "cancelled": 0}).Has("reports", Map{"pending": 0, "approved": n, "rejected": 0})
	s.ann.All(s.collection.Path+"/statistics").Has("#.totalPoints", List{3 * n}).Has("#.approvedReports", List{n})
	assert.Empty(t, brokenRules(s.app))
}
