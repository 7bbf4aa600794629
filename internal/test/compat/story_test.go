package compat_test

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/test/apitest"
	"github.com/signoff-pm/signoff/internal/worker/live"
)

// story makes the data of a set, through the API.
type story struct {
	notes
	t             *testing.T
	app           *apitest.App
	ann, bob, cat *apitest.Person
}

// create keeps the path of what it made, if that can be read.
func (s *story) create(who *apitest.Person, path string, body Map) string {
	made := who.Post(path, body).Is(http.StatusCreated).Location()
	if !strings.Contains(path, "/members") && !strings.Contains(path, "/comments") {
		s.Paths = append(s.Paths, made)
	}
	return made
}

func (s *story) signUp(name string) (code string) {
	email := name + "@example.com"
	s.app.Anyone().Post("/v1/auth/signup", Map{"username": name, "email": email, "password": apitest.Password}).Is(http.StatusCreated)
	return s.app.WaitMail(email, "").Code()
}

func (s *story) invite(name, role string) (token string) {
	s.ann.Post(acme+"/invites", Map{"email": name + "@example.com", "role": role}).Is(http.StatusCreated)
	return s.app.WaitMail(name+"@example.com", "/invites/").InviteToken()
}

func (s *story) join(name, role string) *apitest.Person {
	s.app.Anyone().Post("/v1/invites/"+s.invite(name, role)+"/accept", Map{"username": name, "password": apitest.Password}).Is(http.StatusOK)
	return signIn(s.app, name)
}

func (s *story) firstPerson() {
	s.app.Anyone().Post("/v1/auth/confirm", Map{"username": "ann", "code": s.signUp("ann")}).Is(http.StatusNoContent)
	s.ann = signIn(s.app, "ann")
}

func (s *story) people() {
	anyone := s.app.Anyone()
	s.firstPerson()
	s.ann.Patch("/v1/me", Map{"fullName": "Ann Åberg 李", "birthdate": "1990-02-28", "gender": "female"}).Is(http.StatusOK)
	s.RefreshToken = anyone.Post("/v1/auth/login", Map{"login": "ann", "password": apitest.Password}).Str("refreshToken")
	s.create(s.ann, "/v1/orgs", Map{"slug": "acme", "name": "Acme"})
	s.bob, s.cat = s.join("bob", "member"), s.join("cat", "member")
	s.cat.Patch("/v1/me/notification-settings", Map{"task": false}).Is(http.StatusOK)
	s.create(s.ann, acme+"/groups", Map{"name": "Writers", "members": []string{"bob", "cat"}})

	s.InviteToken, s.ConfirmCode = s.invite("dan", "admin"), s.signUp("eve")
	s.APIKey = s.ann.Post(acme+"/api-keys", Map{"name": "Bot"}).Is(http.StatusCreated).Str("apiKey")
	for range 10 {
		anyone.Post("/v1/auth/login", Map{"login": "mallory", "password": "a wrong password"}).Is(http.StatusUnauthorized)
	}
}

// work leaves bob a lead, cat a guest, task 1 done, 2 under review, and its subtask 3 locked.
func (s *story) work() {
	ann, day := s.ann, s.app.Date
	s.create(ann, acme+"/projects", Map{
		"key": "WEB", "name": "Website", "description": "The new site", "timezone": "Europe/Berlin", "startDate": day(-9), "dueDate": day(60),
	})
	s.create(ann, web+"/members", Map{"user": "bob", "role": "lead"})
	var workflow struct {
		Columns []Map `json:"columns"`
	}
	ann.Get(web + "/workflow").Decode(&workflow)
	workflow.Columns = append(workflow.Columns, Map{"name": "Blocked", "status": "in_progress"})
	ann.Put(web+"/workflow", workflow).Is(http.StatusOK)
	phase := s.create(ann, web+"/phases", Map{"name": "Launch", "description": "Up to the first day", "dueDate": day(30)})
	collection := ann.Get(s.create(ann, phase+"/collections", Map{"name": "Pages", "startDate": day(-5)})).Str("id")

	first := s.create(ann, web+"/tasks", Map{
		"title": "Write the home page", "description": "Tom & Jerry's <b>page</b>", "reportFormat": "A link", "points": 5, "priority": "high",
		"labels": []string{"copy"}, "collectionId": collection, "assignees": []string{"bob"}, "startDate": day(-3), "dueDate": day(-1),
	})
	rejected := s.create(s.bob, first+"/reports", Map{"title": "A draft", "content": "Half of it"})
	s.create(ann, rejected+"/comments", Map{"content": "Where is the rest, @bob?"})
	ann.Post(rejected+"/reject", Map{"reason": "Too short"}).Is(http.StatusOK)
	ann.Post(s.create(s.bob, first+"/reports", Map{"title": "The text", "content": "All of it"})+"/approve", nil).Is(http.StatusOK)
	ann.Post(first+"/complete", nil).Is(http.StatusOK)
	s.Paths = append(s.Paths, rejected+"/comments", phase+"/collections", phase+"/statistics",
		web+"/collections/"+collection+"/tasks", web+"/collections/"+collection+"/statistics")

	second := s.create(ann.With("Idempotency-Key", "second"), web+"/tasks", secondTask)
	subtask := s.create(ann, second+"/subtasks", Map{"title": "Pick colours", "assignees": []string{"bob"}, "dueDate": day(5)})
	ann.Post(subtask+"/lock", nil).Is(http.StatusOK)
	s.Report = s.create(s.cat, second+"/reports", Map{"title": "Sketches", "content": "Three of them"})
	asked := s.cat.Post(second+"/comments", Map{"content": "Which one, @ann?"}).Is(http.StatusCreated)
	s.create(ann, second+"/comments", Map{"content": "The round one", "replyTo": asked.Str("id")})

	ann.Post(acme+"/projects", Map{"key": "OLD", "name": "Old site"}).Is(http.StatusCreated)
	ann.Delete(acme + "/projects/OLD").Is(http.StatusNoContent)
	ann.Post("/v1/orgs", Map{"slug": "gone", "name": "Gone"}).Is(http.StatusCreated)
	ann.Delete("/v1/orgs/gone").Is(http.StatusNoContent)
	s.app.Settle()

	oneClick, err := url.Parse(strings.Trim(s.bob.WaitMail("Too short").Headers["List-Unsubscribe"], "<>"))
	require.NoError(s.t, err)
	s.Unsubscribe = oneClick.Path
}

var secondTask = Map{"title": "Draw the logo", "assignees": []string{"bob", "cat"}}

// connections leaves the webhook off, so that nobody who opens the set calls a port that was this test's.
func (s *story) connections() {
	endpoint := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}))
	defer endpoint.Close()
	webhook := s.ann.Post(acme+"/webhooks", Map{"url": endpoint.URL, "events": []string{"org.*"}}).Is(http.StatusCreated)
	s.Webhook, s.WebhookSecret = webhook.Location(), webhook.Str("secret")
	s.ann.Patch(acme, Map{"projectCreation": "admins"}).Is(http.StatusOK)
	s.app.Settle()
	require.Equal(s.t, 1, s.ann.Get(s.Webhook+"/deliveries").Int("items.#"))
	s.ann.Patch(s.Webhook, Map{"active": false}).Is(http.StatusOK)
	s.Paths = append(s.Paths, s.Webhook+"/deliveries")
	s.app.Settle()
}

// backlog stops as a crash would: with mail in a queue, an event that was never
// relayed, and the records of sockets.
func (s *story) backlog(o *outage) {
	o.mail.Store(true)
	s.create(s.ann, web+"/tasks/1/comments", Map{"content": "@bob, this waits in a queue"})
	s.app.Settle()
	o.bus.Store(true)
	s.create(s.ann, web+"/tasks/1/comments", Map{"content": "@bob, this waits in the table"})
	_, s.Ticket, _ = strings.Cut(s.ann.Post("/v1/realtime/tickets", Map{"org": "acme", "project": "WEB"}).Str("url"), "ticket=")
	s.Now = s.app.Now().UTC()

	// A server that stops cleanly removes these.
	require.NoError(s.t, store.New(s.app.Table(), s.app.Now).Update(s.t.Context(), func(session *store.Session) error {
		then := s.Now.Add(-time.Hour)
		for _, socket := range []*store.Socket{
			{ID: "board", UserID: s.ann.ID, Scope: domain.Scope{Org: "acme", Project: "WEB"}},
			{ID: "phone", UserID: s.cat.ID},
			{ID: "laptop", UserID: s.cat.ID},
		} {
			socket.Since, socket.OpenedAt, socket.ExpiresAt = then, then, then.Add(live.SocketLife)
			session.AddSocket(socket)
		}
		return nil
	}))
}
