package scenario

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/apitest"
	"github.com/signoff-pm/signoff/internal/test/conform"
)

// hookEndpoint is a webhook with the server that receives it.
type hookEndpoint struct {
	apitest.Thing
	crew   *crew
	status atomic.Int32 // what it answers
	stall  sync.RWMutex // it answers nothing while this is locked

	mu    sync.Mutex
	calls []hookCall
}

// endpointsRetryAfter is what a hookEndpoint asks for with a 429.
const endpointsRetryAfter = 2 * time.Hour

type hookCall struct {
	header http.Header
	body   []byte
	status int
}

func (c *crew) hookUp(events ...string) *hookEndpoint {
	c.T().Helper()
	return c.hookUpAs(c.boss, events...)
}

func (c *crew) hookUpAs(admin *apitest.Person, events ...string) *hookEndpoint {
	c.T().Helper()
	e := &hookEndpoint{crew: c}
	e.status.Store(http.StatusNoContent)
	server := httptest.NewServer(e)
	c.T().Cleanup(server.Close)
	c.later() // a webhook also gets the earlier events of the millisecond in which it is made
	e.Thing = admin.Create(c.org.Path+"/webhooks", Map{"url": server.URL + "/in?token=hush", "events": events}, "webhook.created")
	return e
}

func (e *hookEndpoint) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	e.stall.RLock()
	defer e.stall.RUnlock()
	body, _ := io.ReadAll(r.Body) // one that broke off fails its signature
	status := int(e.status.Load())
	e.mu.Lock()
	defer e.mu.Unlock()
	e.calls = append(e.calls, hookCall{r.Header, body, status})
	w.Header().Set("Location", "/elsewhere")
	if status == http.StatusTooManyRequests {
		w.Header().Set("Retry-After", fmt.Sprint(endpointsRetryAfter.Seconds()))
	}
	w.WriteHeader(status)
}

func (e *hookEndpoint) received() []hookCall {
	e.mu.Lock()
	defer e.mu.Unlock()
	return slices.Clone(e.calls)
}

// accepted verifies every call so far, and returns the types of those that it answered with success.
func (e *hookEndpoint) accepted() (types []string) {
	t := e.crew.T()
	t.Helper()
	verifier, err := standardwebhooks.NewWebhook(e.Str("secret"))
	require.NoError(t, err)
	for _, call := range e.received() {
		assert.NoError(t, verifier.Verify(call.body, call.header))
		assert.NoError(t, conform.Event(call.body))
		if call.status == http.StatusNoContent {
			types = append(types, e.crew.JSON(call.body).Str("type"))
		}
	}
	return types
}

func (e *hookEndpoint) log() apitest.JSON {
	e.crew.T().Helper()
	e.crew.Settle()
	return e.crew.boss.AllBy(1, e.Path+"/deliveries")
}

func TestWebhooksAreSignedAndGetOnlyTheirEvents(t *testing.T) {
	c := startCrew(t)
	tasks, comments := c.hookUp("task.*"), c.hookUp("comment.created")
	made := c.lead.Post(c.web.Path+"/tasks", Map{"title": "<Zoë> & 李"}).Is(201, "task.created")
	c.lead.Post(c.task.Path+"/lock", nil).Is(200, "task.locked")
	comment := c.ann.Comment(c.task, "Hello")
	c.Settle()
	c.ann.Delete(comment.Path).Is(204, "comment.deleted")
	c.boss.Org("other").Project("WEB").Task()

	tasks.log().Has("#.type", List{"task.locked", "task.created"}).Has("1.id", made.Events[0].ID).
		Has("1.status", "succeeded").Has("1.attempts.#.statusCode", List{204}).Has("1.nextAttemptAt", nil)
	assert.ElementsMatch(t, []string{"task.created", "task.locked"}, tasks.accepted())
	require.Equal(t, []string{"comment.created"}, comments.accepted())

	call := comments.received()[0]
	c.JSON(call.body).Has("id", call.header.Get("Webhook-Id")).Has("data.comment.excerpt", "Hello")
	stranger, err := standardwebhooks.NewWebhook(tasks.Str("secret"))
	require.NoError(t, err)
	assert.Error(t, stranger.Verify(call.body, call.header))
}

func TestWebhooksRetryUntilTheEndpointIsBack(t *testing.T) {
	c := startBoss(t, apitest.Needs("the clock"))
	endpoint := c.hookUp("task.created")
	endpoint.status.Store(http.StatusServiceUnavailable)
	c.web.Task()
	c.Settle()
	c.web.Task()
	endpoint.log().Has("#.status", List{"pending", "pending"}).Has("#.attempts.#", List{0, 1})

	c.Restart()
	endpoint.status.Store(http.StatusFound)
	c.Advance(time.Minute)
	c.RunJobs()
	endpoint.status.Store(http.StatusNoContent)
	for range 2 {
		c.Advance(time.Hour)
		c.RunJobs()
	}
	endpoint.log().Has("#.status", List{"succeeded", "succeeded"}).Has("#.attempts.#.statusCode", List{List{302, 204}, List{503, 204}})
	assert.Len(t, endpoint.received(), 4, "the redirect was not followed")
	assert.Len(t, endpoint.accepted(), 2)
}

func TestWebhooksGiveUpAfterADayAndRedeliver(t *testing.T) {
	c := startBoss(t, apitest.Needs("the clock"))
	endpoint, other := c.hookUp("task.created"), c.hookUp("phase.created")
	endpoint.status.Store(http.StatusInternalServerError)
	c.web.Task()
	start := c.Now()
	for delivery := endpoint.log().At("0"); delivery.Str("status") == "pending"; delivery = endpoint.log().At("0") {
		next, err := time.Parse(time.RFC3339, delivery.Str("nextAttemptAt"))
		require.NoError(t, err)
		require.Less(t, next.Sub(start), 26*time.Hour)
		c.SetNow(next.Add(time.Second))
		c.RunJobs()
	}
	assert.Greater(t, c.Now().Sub(start), 22*time.Hour)
	redeliver := "/deliveries/" + endpoint.log().Has("0.status", "failed").Has("0.attempts.#", 11).Str("0.id") + "/redeliver"

	endpoint.status.Store(http.StatusNoContent)
	c.boss.Post(other.Path+redeliver, nil).Refused(404, "not_found")
	c.boss.Post(endpoint.Path+redeliver, nil).Is(200, "webhook.redelivery_requested").Has("status", "pending")
	endpoint.log().Has("#.status", List{"succeeded"}).Has("0.attempts.#", 12)
	assert.Equal(t, []string{"task.created"}, endpoint.accepted())
	calls := endpoint.received()
	assert.Equal(t, calls[0].body, calls[11].body)
	assert.Equal(t, calls[0].header.Get("Webhook-Id"), calls[11].header.Get("Webhook-Id"))

	c.Advance(30 * apitest.Day)
	endpoint.log().Has("#", 0)
}

func TestWebhooksAreNotDelayedByASlowEndpoint(t *testing.T) {
	const events = 10
	c := startBoss(t, apitest.Needs("workers of its own"))
	slow, quick := c.hookUp("task.created"), c.hookUp("task.created")
	slow.stall.Lock()
	release := sync.OnceFunc(slow.stall.Unlock)
	defer release()
	for range events {
		c.web.Task()
	}
	c.Eventually("the quick endpoint", func() bool { return len(quick.received()) == events })
	assert.Empty(t, slow.received())
	release()
	c.Eventually("the slow endpoint", func() bool { return len(slow.received()) >= events })
}

func TestWebhooksStopWhenTurnedOffOrDeleted(t *testing.T) {
	c := startBoss(t, apitest.Needs("the clock"))
	off, deleted := c.hookUp("task.created"), c.hookUp("task.created")
	off.status.Store(http.StatusBadGateway)
	deleted.status.Store(http.StatusBadGateway)
	c.web.Task()
	c.Settle()

	c.boss.Patch(off.Path, Map{"active": false}).Is(200, "webhook.updated").Has("active", false)
	c.boss.Delete(deleted.Path).Is(204, "webhook.deleted")
	c.web.Task()
	c.Advance(time.Hour)
	c.RunJobs()
	assert.Len(t, slices.Concat(off.received(), deleted.received()), 2)
	off.log().Has("#.status", List{"failed"})
	c.boss.Get(deleted.Path+"/deliveries").Refused(404, "not_found")
}

func TestWebhooksPassToWhoeverChangesTheirURL(t *testing.T) {
	c := startCrew(t)
	setOrgRole(c.org, c.boss, c.ann, "admin").Is(200, "member.updated")
	hook := c.hookUpAs(c.boss, "phase.deleted")
	c.ann.Patch(hook.Path, Map{"url": hook.Str("url"), "events": List{"collection.deleted"}}).
		Is(200, "webhook.updated").Has("creator.username", c.boss)
	c.ann.Patch(hook.Path, Map{"active": false}).Is(200, "webhook.updated")
	c.ann.Patch(hook.Path, Map{"url": hook.Str("url") + "2"}).Is(200, "webhook.updated").Has("creator.username", c.ann).Has("active", false)
	c.boss.Patch(hook.Path, Map{"active": true}).Is(200, "webhook.updated").Has("creator.username", c.ann)

	setOrgRole(c.org, c.boss, c.ann, "member").Is(200, "member.updated")
	c.boss.All(c.org.Path+"/webhooks").Has("0.active", false)
	c.WorkersWrote("webhook.suspended")
	c.boss.Patch(hook.Path, Map{"url": hook.Str("url")}).Is(200, "webhook.updated").Has("active", false)
}

// None of these webhooks is ever active, so nothing is called.
func TestWebhooksAreCheckedAndKeepTheirSecret(t *testing.T) {
	c := startBoss(t)
	webhooks := c.org.Path + "/webhooks"
	body := func(url string, events ...string) Map {
		return Map{"url": url, "events": append(events, "task.created"), "active": false}
	}
	const url = "https://hooks.invalid/in?token=hush"
	c.hire("ann", "").Post(webhooks, body(url)).Refused(403, "forbidden")
	for _, unfit := range []string{"http://hooks.invalid/", "https://10.0.0.1/", "https://a:b@hooks.invalid/", "hooks.invalid"} {
		c.boss.Post(webhooks, body(unfit)).Invalid("body.url")
	}
	c.boss.Post(webhooks, body(url, "task.exploded")).Invalid("body.events[0]")

	retrying := c.boss.With("Idempotency-Key", "hook")
	hook := retrying.Create(webhooks, body(url), "webhook.created")
	secret := hook.Str("secret")
	require.True(t, strings.HasPrefix(secret, "whsec_"), secret)
	c.boss.Patch(hook.Path, Map{"url": "http://hooks.invalid/"}).Invalid("body.url")
	c.boss.Patch(hook.Path, Map{"url": url}).Is(200)
	changed := c.boss.Patch(hook.Path, Map{"url": url + "2", "events": List{"report.*"}}).Is(200, "webhook.updated")
	c.boss.With("If-Match", `"1"`).Delete(hook.Path).Refused(412, "version_mismatch")

	listed := c.boss.All(webhooks).Has("#.url", List{url + "2"}).Has("0.events", List{"report.*"})
	assert.NotContains(t, retrying.Post(webhooks, body(url)).Is(201).Raw()+changed.Raw()+listed.Raw()+c.JSON(c.Events()).Raw(), secret)
	assert.NotContains(t, c.JSON(c.Events()).Raw(), "hush")
}

func TestWebhooksAreLimitedTo20(t *testing.T) {
	c := startBoss(t, apitest.Needs("many requests"))
	webhooks, body := c.org.Path+"/webhooks", Map{"url": "https://hooks.invalid/in", "active": false}
	answers := c.AtOnce(22, func(int) *apitest.Response { return c.boss.Post(webhooks, body) })
	assert.Equal(t, map[string]int{"201": 20, "409 limit_reached": 2}, apitest.Outcomes(answers))
	c.Wrote(slices.Repeat([]string{"webhook.created"}, 20)...)

	c.boss.Delete(webhooks+"/"+c.boss.AllBy(7, webhooks).Has("#", 20).Str("0.id")).Is(204, "webhook.deleted")
	c.boss.Post(webhooks, body).Is(201, "webhook.created").Has("events", List{"*"})
}
