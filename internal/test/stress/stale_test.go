package stress

import (
	"net/http"
	"testing"
	"time"

	"github.com/coder/websocket"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/apitest"
	"github.com/signoff-pm/signoff/internal/test/faults"
)

func TestNoRuleRestsOnALaggingIndex(t *testing.T) {
	sequential(t)
	app, transport := onFaultyDynamo(t)
	p := app.Org("acme").Project("WEB")
	ann, bob, phase := p.Owner, p.Add("bob", "contributor"), p.Phase()
	c, his := p.Collection(phase, year), p.Task(Map{"assignees": List{bob}})
	report, usual := bob.Report(his), ann.Get(p.Path+"/workflow").Body
	ann.Put(p.Path+"/workflow", Map{"columns": columns(5)}).Is(200, "project.workflow_updated")
	app.Settle()

	transport.Set(faults.Config{Rates: faults.Rates{faults.IndexLag: 1}})
	task := p.Task(with(autumn, Map{"title": "Launch", "collectionId": c.ID}))
	ann.All(c.Path+"/tasks").Has("#", 0) // the index does lag
	ann.Get(task.Path).Is(200)
	ann.All(p.Path+"/tasks").Has("#.number", List{his.Number, task.Number})
	ann.Post(p.Path+"/tasks", Map{"title": "Launch", "collectionId": c.ID}).Refused(409, "title_taken")
	ann.Post(c.Path+"/complete", nil).Refused(409, "open_children")
	ann.Delete(c.Path).Refused(409, "not_empty")
	ann.Patch(c.Path, spring).Refused(409, "children_outside_dates")
	ann.Patch(p.Path, spring).Refused(409, "children_outside_dates")

	invite := Map{"email": app.Email("dana")}
	ann.Create(p.Org.Path+"/invites", invite, "invite.created")
	ann.Post(p.Org.Path+"/invites", invite).Refused(409, "invite_pending")

	ann.Post(report.Path+"/approve", nil).Is(200, "report.approved")
	ann.All("/v1/me/reviews").Has("#", 0)

	ann.Delete(memberPath(p.Org, bob)).Is(204, "member.removed")
	bob.Get(his.Path).Refused(404, "not_found")
	for _, list := range []string{"/v1/orgs", "/v1/me/projects", "/v1/me/tasks", "/v1/me/notifications"} {
		bob.All(list).Has("#", 0)
	}

	// The board has yet to show the task in its column, so the column can be dropped.
	ann.Patch(task.Path+"/status", Map{"columnId": "extra4"}).Is(200, "task.status_changed")
	ann.Put(p.Path+"/workflow", usual).Is(200, "project.workflow_updated")

	transport.Set(faults.Config{})
	transport.CatchUp()
	ann.All(c.Path+"/tasks").Has("#.number", List{task.Number})
	ann.Get(p.Path+"/board").Is(200).HasAll(`columns.#(id=="in_progress").items.#.number`, his.Number, task.Number)
	app.Settle()
	assert.Empty(t, brokenRules(app))
}

func TestListsGoOnPastEmptyPagesAndUnprocessedKeys(t *testing.T) {
	sequential(t)
	app, transport := onFaultyDynamo(t, withoutWorkers())
	p := app.Org("acme").Project("WEB")
	c := p.Collection(p.Phase())
	numbers := many(9, func(int) int { return p.Task(Map{"collectionId": c.ID, "assignees": List{p.Owner}}).Number })

	transport.Set(faults.Config{Seed: 1, Rates: faults.Rates{faults.EmptyPage: 0.5, faults.Unprocessed: 0.3}})
	for _, list := range []string{p.Path + "/tasks", c.Path + "/tasks", "/v1/me/tasks"} {
		p.Owner.AllBy(2, list).Has("#.number", numbers)
	}
	p.Owner.Get(p.Path+"/board").Is(200).Has("columns.0.items.#.number", numbers)
	assert.Positive(t, transport.Count(faults.EmptyPage))
	assert.Positive(t, transport.Count(faults.Unprocessed))
}

// Nothing sweeps the table in a test, so each item here is still there when its time is up.
func TestExpiredItemsCountForNothing(t *testing.T) {
	sequential(t)
	app := apitest.Start(t, onDynamoIfPossible(t)...)
	p := app.Org("acme").Project("WEB")
	hook := p.Owner.Create(p.Org.Path+"/webhooks", Map{"url": receiver(t), "events": List{"task.*"}}, "webhook.created")
	ann, bob, task := p.Owner, p.Add("bob", "contributor"), p.Task()
	expire := func(kind string, life time.Duration) {
		t.Helper()
		app.Settle()
		app.Advance(life + time.Second)
		for _, item := range app.Items() {
			if item.Kind == kind && item.ExpiresAt != 0 && item.ExpiresAt <= app.Now().Unix() {
				return
			}
		}
		t.Fatalf("no expired %s is stored", kind)
	}

	ticket := ann.Post("/v1/realtime/tickets", Map{}).Is(201).Str("url")
	expire("ticket", time.Minute)
	_, refusal, err := websocket.Dial(t.Context(), ticket, nil) //nolint:bodyclose // Dial closes it
	require.Error(t, err)
	assert.Equal(t, http.StatusUnauthorized, refusal.StatusCode)

	for range 10 {
		app.Anyone().Post("/v1/auth/login", Map{"login": bob, "password": "not the password"}).Refused(401, "invalid_credentials")
	}
	expire("rate", 15*time.Minute)
	app.Anyone().Post("/v1/auth/login", Map{"login": bob, "password": apitest.Password}).Is(200)

	keyed := ann.With("Idempotency-Key", "one")
	keyed.Comment(task, "First")
	expire("replay", apitest.Day)
	keyed.Comment(task, "Second")
	keyed.Post(task.Path+"/comments", Map{"content": "Second"}).Is(201)

	ann.All(hook.Path+"/deliveries").Has("#", 1)
	expire("delivery", 30*apitest.Day)
	ann.All(hook.Path+"/deliveries").Has("#", 0)

	notice := bob.All("/v1/me/notifications").Has("#", 1).Str("0.id")
	expire("notice", 60*apitest.Day)
	bob.All("/v1/me/notifications").Has("#", 0)
	bob.Get("/v1/me/notifications/unread-count").Is(200).Has("count", 0)
	bob.Post("/v1/me/notifications/"+notice+"/read", nil).Refused(404, "not_found")
}
