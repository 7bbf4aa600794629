package scenario

import (
	"context"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/coder/websocket"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/signoff-pm/signoff/internal/test/apitest"
	"github.com/signoff-pm/signoff/internal/test/conform"
)

const ticketsPath = "/v1/realtime/tickets"

// liveSocket is a WebSocket client.
type liveSocket struct {
	app  *apitest.App
	conn *websocket.Conn
}

func dialSocket(t testing.TB, url string) (*websocket.Conn, int) {
	t.Helper()
	conn, answer, err := websocket.Dial(t.Context(), url, nil) //nolint:bodyclose // Dial closes it
	require.NotNil(t, answer, "%v", err)
	if conn != nil {
		t.Cleanup(func() { _ = conn.CloseNow() })
	}
	return conn, answer.StatusCode
}

func (c *crew) follow(person *apitest.Person) liveSocket {
	c.T().Helper()
	return c.connect(person, Map{"org": c.org.Slug, "project": "WEB"})
}

func (c *crew) connect(person *apitest.Person, ticket Map) liveSocket {
	c.T().Helper()
	conn, status := dialSocket(c.T(), person.Post(ticketsPath, ticket).Is(201).Str("url"))
	require.Equal(c.T(), http.StatusSwitchingProtocols, status)
	return liveSocket{c.App, conn}
}

func (s liveSocket) next() apitest.JSON {
	t := s.app.T()
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	_, message, err := s.conn.Read(ctx)
	require.NoError(t, err, "waiting for a message")
	return s.app.JSON(message)
}

// gets reads as many messages as are named, and checks them in any order. A
// socket keeps the order of sending, so to see that something was not sent,
// settle, and then expect something else.
func (s liveSocket) gets(want ...string) (last apitest.JSON) {
	t := s.app.T()
	t.Helper()
	var got []string
	for range want {
		last = s.next()
		kind := last.Str("type")
		got = append(got, strings.TrimSpace(kind+" "+gjson.Get(last.Raw(), "[event.type,notification.type,card.number,number].0").String()))
		if kind == "event" {
			assert.NoError(t, conform.Event([]byte(last.At("event").Raw())))
		}
	}
	assert.ElementsMatch(t, want, got)
	return last
}

func TestLiveEventsArriveUntilTheUserIsRemoved(t *testing.T) {
	c := startCrew(t)
	ann, inboxOnly := c.follow(c.ann), c.connect(c.ann, Map{})
	require.NoError(t, ann.conn.Write(t.Context(), websocket.MessageText, []byte("ping")))
	ann.gets("pong")
	require.NoError(t, ann.conn.Write(t.Context(), websocket.MessageText, []byte("anything else")))
	require.NoError(t, inboxOnly.conn.Write(t.Context(), websocket.MessageText, []byte(`{"type": "ping"}`)))
	inboxOnly.gets("pong")

	made := c.lead.Post(c.web.Path+"/tasks", Map{"title": "Video"}).Is(201, "task.created")
	ann.gets("event task.created").Has("event", made.Events[0])
	c.lead.Comment(c.task, "Hello")
	ann.gets("event comment.created", "notification comment.created")
	assert.JSONEq(t, c.ann.All(inboxPath).At("0").Raw(), inboxOnly.gets("notification comment.created").At("notification").Raw())

	c.boss.Delete(c.web.Path+"/members/"+c.ann.ID).Is(204, "project.member_removed")
	ann.gets("notification project.member_removed")
	c.lead.Comment(c.task, "Behind the back of @"+c.ann.Username)
	c.Settle()
	c.boss.Create(c.org.Path+"/groups", Map{"name": "Alumni", "members": List{c.ann}}, "group.created")
	ann.gets("notification group.created")

	c.boss.Delete(c.org.Path+"/members/"+c.ann.ID).Is(204, "member.removed")
	c.lead.Comment(c.task, "And once more")
	c.Settle()
	other := c.boss.Org("other")
	other.Project("APP").Join(other.Join(c.ann, "member"), "viewer")
	ann.gets("notification project.member_added")
}

func TestLiveEventsAreOnlyThoseThatTheUserMaySee(t *testing.T) {
	c := startCrew(t)
	guest := c.hire("guest", "")
	c.lead.Post(c.task.Path+"/assignees", Map{"users": List{guest}}).Is(200, "task.assigned")
	c.Settle()
	boss, bob, visitor := c.follow(c.boss), c.follow(c.bob), c.follow(guest)

	c.lead.Comment(c.ann.Report(c.task), "Between us")
	c.web.Task()
	c.org.Project("APP").Task()
	c.Settle()
	boss.gets("event report.created", "event comment.created", "event task.created")
	bob.gets("event task.created")

	c.lead.Post(c.task.Path+"/lock", nil).Is(200, "task.locked")
	c.Settle()
	visitor.gets("event task.locked", "notification task.locked")
	bob.gets("event task.locked", "notification task.locked")
	c.lead.Post(c.task.Path+"/unlock", nil).Is(200, "task.unlocked")
	visitor.gets("event task.unlocked").Has("event.data.task.assignees.#.username", List{guest})
}

func TestLiveTicketsAreCheckedAndGoodOnce(t *testing.T) {
	c := startBoss(t)
	ticket := Map{"org": c.org.Slug, "project": "WEB"}
	c.Anyone().Post(ticketsPath, ticket).Refused(401, "unauthenticated")
	c.hire("member", "").Post(ticketsPath, ticket).Refused(403, "forbidden")
	c.Person("outsider").Post(ticketsPath, ticket).Refused(404, "not_found")
	c.boss.Post(ticketsPath, Map{"project": "WEB"}).Invalid("body.org")

	retrying := c.boss.With("Idempotency-Key", "ticket")
	url := retrying.Post(ticketsPath, ticket).Is(201).Str("url")
	assert.NotContains(t, retrying.Post(ticketsPath, ticket).Is(201).Raw(), url[len(url)-20:])
	for _, try := range []struct {
		url    string
		status int
	}{{url + "X", 401}, {url, 101}, {url, 401}} {
		_, status := dialSocket(t, try.url)
		assert.Equal(t, try.status, status)
	}
}

func TestLiveTicketsLastAMinute(t *testing.T) {
	c := startBoss(t, apitest.Needs("the clock"))
	url := c.boss.Post(ticketsPath, nil).Is(201).Str("url")
	c.Advance(61 * time.Second)
	_, status := dialSocket(t, url)
	assert.Equal(t, 401, status)
	assert.NotContains(t, c.Log(), url[len(url)-20:])
}
