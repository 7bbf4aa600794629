package scenario

import (
	"context"
	"encoding/base64"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func (c *crew) followCards(who *apitest.Person) liveSocket {
	return c.connect(who, Map{"org": c.org.Slug, "project": "WEB", "cards": true})
}

// feed follows a project's changes for one person.
type feed struct {
	who          *apitest.Person
	path, cursor string
}

// feedOf returns one that has taken all that has happened so far.
func (c *crew) feedOf(who *apitest.Person) *feed {
	f := &feed{who: who, path: c.web.Path + "/changes"}
	f.cursor = who.Get(f.path).Is(200).Has("removed", List{}).Has("more", false).Str("cursor")
	f.next()
	return f
}

func (f *feed) ask() *apitest.Response { return f.who.Get(apitest.Query(f.path, "since", f.cursor)) }

func (f *feed) next() *apitest.Response {
	answer := f.ask().Is(200)
	f.cursor = answer.Str("cursor")
	return answer
}

func TestACardMovesForSomeoneWhoMayNotReadTheReport(t *testing.T) {
	c := startCrew(t)
	c.boss.Post(ticketsPath, Map{"org": c.org.Slug, "cards": true}).Invalid("body.project")
	bob, plain, changes := c.followCards(c.bob), c.follow(c.bob), c.feedOf(c.bob)

	c.lead.Comment(c.ann.Report(c.task), "Between us")
	bob.gets("card 1").Has("card.status", "under_review")
	changes.next().Has("cards.#.status", List{"under_review"})
	changes.next().Has("cards", List{})

	c.Settle()
	spare := c.web.Task()
	bob.gets("event task.created", "card 2")
	plain.gets("event task.created")
	c.boss.Delete(spare.Path).Is(204, "task.deleted")
	bob.gets("event task.deleted", "card_removed 2")
	changes.next().Has("cards", List{}).Has("removed", List{2})
}

func TestATicketForCardsHoldsACursorOfTheChanges(t *testing.T) {
	c := startCrew(t)
	assert.False(t, c.bob.Post(ticketsPath, Map{"org": c.org.Slug, "project": "WEB"}).Is(201).Exists("cursor"))
	ticket := c.bob.Post(ticketsPath, Map{"org": c.org.Slug, "project": "WEB", "cards": true}).Is(201)
	changes := &feed{who: c.bob, path: c.web.Path + "/changes", cursor: ticket.Str("cursor")}
	c.ann.Get(apitest.Query(changes.path, "since", changes.cursor)).Invalid("query.since")

	c.web.Task()
	changes.next().HasAll("cards.#.number", 1, 2)
	changes.next().Has("cards", List{})
}

func TestAGuestLearnsOnlyOfTheirOwnCards(t *testing.T) {
	c := startCrew(t, apitest.AnyEvents())
	guest := c.hire("guest", "")
	c.web.Task(Map{"assignees": List{guest}})
	c.Settle()
	socket, changes := c.followCards(guest), c.feedOf(guest)
	seen := func() string { // all but the time
		raw, err := base64.RawURLEncoding.DecodeString(changes.cursor)
		require.NoError(t, err)
		return c.JSON(raw[8:]).At("[e,d]").Raw()
	}

	before := seen()
	c.boss.Delete(c.web.Task().Path).Is(204)
	c.lead.Comment(c.task, "Not for guests")
	changes.next().Has("cards", List{}).Has("removed", List{})
	assert.Equal(t, before, seen())
	c.Settle()

	part := c.lead.Create(c.task.Path+"/subtasks", Map{"title": "Photos", "assignees": List{guest}})
	socket.gets("event task.created", "notification task.created", "card 1", "card 4")
	assert.Subset(t, changes.next().Strs("cards.#.number"), []string{"1", "4"})
	c.lead.Delete(part.Path + "/assignees/" + guest.ID).Is(204)
	socket.gets("notification task.unassigned", "card_removed 1", "card_removed 4")
	changes.next().HasAll("removed", 1, 4)
}

func TestACursorExpiresWithTheCallersRoleAndTheProjectsState(t *testing.T) {
	c := startCrew(t, apitest.AnyEvents())
	for _, change := range []func(){
		func() { c.boss.Patch(c.web.Path+"/members/"+c.bob.ID, Map{"role": "lead"}).Is(200) },
		func() { c.boss.Patch(c.org.Path+"/members/"+c.bob.ID, Map{"role": "admin"}).Is(200) },
		func() {
			c.boss.Post(c.web.Path+"/pause", nil).Is(200)
			c.boss.Post(c.web.Path+"/resume", nil).Is(200)
		},
	} {
		c.Settle()
		changes, socket := c.feedOf(c.bob), c.followCards(c.bob)
		change()
		changes.ask().Refused(410, "cursor_expired")
		c.Eventually("cards_expired", func() bool { return socket.next().Str("type") == "cards_expired" })
	}
	changes := c.feedOf(c.ann)
	c.boss.Patch(c.web.Path, Map{"name": "Renamed"}).Is(200)
	c.boss.Patch(c.web.Path+"/members/"+c.lead.ID, Map{"role": "manager"}).Is(200)
	changes.next()
	c.bob.Get(apitest.Query(changes.path, "since", changes.cursor)).Refused(422, "invalid_cursor").Invalid("query.since")
}

func TestACursorLastsSevenDays(t *testing.T) {
	c := startCrew(t, apitest.Needs("the clock"))
	used, left := c.feedOf(c.ann), c.feedOf(c.ann)
	c.Advance(7*apitest.Day - time.Minute)
	used.next()
	c.Advance(2 * time.Minute)
	used.next()
	left.ask().Refused(410, "cursor_expired")
}

func TestChangesComeInPages(t *testing.T) {
	c := startBoss(t, apitest.AnyEvents(), apitest.Needs("many quick writes"))
	changes, seen := c.feedOf(c.boss), map[string]bool{}
	for range 130 {
		task := c.web.Task()
		c.boss.Comment(task, "One")
		c.boss.Comment(task, "Two")
	}
	for _, more := range []bool{true, false} {
		for _, number := range changes.next().Has("more", more).Strs("cards.#.number") {
			seen[number] = true
		}
	}
	assert.Len(t, seen, 130)
	changes.next().Has("cards", List{})
}

// slowTable holds back one commit, or runs a step between the two halves of one read.
type slowTable struct {
	table.Table
	beforeCommit, withinRead atomic.Pointer[func()]
}

func (s *slowTable) wrap(inner table.Table) table.Table {
	s.Table = inner
	return s
}

func (s *slowTable) Commit(ctx context.Context, writes []table.Write) error {
	if wait := s.beforeCommit.Swap(nil); wait != nil {
		(*wait)()
	}
	return s.Table.Commit(ctx, writes)
}

func (s *slowTable) Read(ctx context.Context, keys []table.Key, queries ...table.Query) (table.Result, error) {
	if len(keys) == 0 || len(queries) == 0 {
		return s.Table.Read(ctx, keys, queries...)
	}
	first, err := s.Table.Read(ctx, keys)
	if step := s.withinRead.Swap(nil); step != nil {
		(*step)()
	}
	second, _ := s.Table.Read(ctx, nil, queries...)
	return table.Result{Items: first.Items, Pages: second.Pages}, err
}

func TestAChangeThatCommitsLateIsNotSkipped(t *testing.T) {
	slow := &slowTable{}
	c := startCrew(t, apitest.AnyEvents(), apitest.WrapTable(slow.wrap))
	other := c.web.Task()
	c.Settle()
	changes, reached, resume := c.feedOf(c.ann), make(chan struct{}), make(chan struct{})
	slow.beforeCommit.Store(new(func() { close(reached); <-resume }))
	var late sync.WaitGroup
	late.Go(func() { c.boss.Patch(c.task.Path, Map{"points": 9}) })
	<-reached

	c.boss.Patch(other.Path, Map{"points": 7}).Is(200)
	changes.next().Has("cards.#.points", List{7})
	close(resume)
	late.Wait()
	assert.Contains(t, changes.next().Strs("cards.#.points"), "9")
}

func TestAGuestsNewCardIsNotSkippedWhenTheirRightsWereReadFirst(t *testing.T) {
	slow := &slowTable{}
	c := startCrew(t, apitest.AnyEvents(), apitest.WrapTable(slow.wrap))
	guest := c.hire("guest", "")
	c.web.Task(Map{"assignees": List{guest}})
	c.Settle()
	changes := c.feedOf(guest)
	slow.withinRead.Store(new(func() { c.boss.Post(c.task.Path+"/assignees", Map{"users": List{guest}}) }))
	changes.next().Has("cards.#.number", List{1}).Has("removed", List{})
}
