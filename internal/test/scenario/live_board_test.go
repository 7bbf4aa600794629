package scenario

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/coder/websocket"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// screen keeps a board as docs/api.md says a frontend should.
type screen struct {
	c      *crew
	who    *apitest.Person
	cursor string
	reads  int // of the whole board

	hangUp func() // nil while it has no socket

	mu      sync.Mutex
	cards   map[int64]string // as JSON
	asOf    map[int64]string // also of removed ones
	loaded  string           // the asOf of the last read of the board
	expired bool
}

// freshBoard reads every card.
func freshBoard(who *apitest.Person, project *apitest.Project) map[int64]string {
	cards, board := map[int64]string{}, project.Path+"/board?limit=100"
	for _, card := range who.Get(board).Is(200).Each("columns.#.items|@flatten") {
		cards[int64(card.Int("number"))] = card.Raw()
	}
	return cards
}

func (s *screen) apply(asOf string, number int64, card string) {
	if asOf < max(s.loaded, s.asOf[number]) {
		return
	}
	if s.asOf[number], s.cards[number] = asOf, card; card == "" {
		delete(s.cards, number)
	}
}

func (s *screen) load() {
	s.mu.Lock()
	defer s.mu.Unlock()
	start := s.who.Get(s.c.web.Path+"/changes").Is(200).Has("cards", List{})
	s.cursor, s.loaded, s.expired, s.reads = start.Str("cursor"), start.Str("asOf"), false, s.reads+1
	s.cards, s.asOf = freshBoard(s.who, s.c.web), map[int64]string{}
}

func (s *screen) catchUp() {
	for more := true; more; {
		answer := s.who.Get(apitest.Query(s.c.web.Path+"/changes", "since", s.cursor))
		if answer.Code() == "cursor_expired" {
			s.load()
			continue
		}
		answer.Is(200)
		s.mu.Lock()
		for _, card := range answer.Each("cards") {
			s.apply(answer.Str("asOf"), int64(card.Int("number")), card.Raw())
		}
		for _, number := range answer.Each("removed") {
			s.apply(answer.Str("asOf"), int64(number.Int("")), "")
		}
		s.mu.Unlock()
		s.cursor, more = answer.Str("cursor"), answer.Str("more") == "true"
	}
}

func (s *screen) connect() {
	conn := s.c.connect(s.who, Map{"org": s.c.org.Slug, "project": "WEB", "cards": true}).conn
	ended := make(chan struct{})
	s.hangUp = func() {
		_ = conn.CloseNow()
		<-ended
		s.hangUp = nil
	}
	if s.cursor == "" {
		s.load()
	}
	go s.listen(conn, ended)
	s.catchUp()
}

func (s *screen) listen(conn *websocket.Conn, ended chan<- struct{}) {
	defer close(ended)
	for {
		_, raw, err := conn.Read(context.Background())
		if err != nil {
			return
		}
		message := gjson.ParseBytes(raw)
		s.mu.Lock()
		switch asOf := message.Get("asOf").Str; message.Get("type").Str {
		case "card":
			s.apply(asOf, message.Get("card.number").Int(), message.Get("card").Raw)
		case "card_removed":
			s.apply(asOf, message.Get("number").Int(), "")
		case "cards_expired":
			s.expired = s.expired || asOf >= s.loaded
		}
		s.mu.Unlock()
	}
}

// isCurrent waits for the messages that are on their way.
func (s *screen) isCurrent(role string) {
	t, want := s.c.T(), freshBoard(s.who, s.c.web)
	var got map[int64]string
	giveUp := time.Now().Add(20 * time.Second)
	s.c.Eventually("the board of the "+role, func() bool {
		s.mu.Lock()
		got = maps.Clone(s.cards)
		expired := s.expired
		s.mu.Unlock()
		if expired {
			s.load()
			return false
		}
		return maps.Equal(want, got) || time.Now().After(giveUp)
	})
	require.Equal(t, want, got, role)
}

func TestAScreenThatFollowsCardsAndChangesEndsWithTheFreshBoard(t *testing.T) {
	t.Parallel()
	for seed := range apitest.Bulk[uint64](2, 1) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			x := startChurn(t, 100+seed)
			x.Settle()
			roles, screens := slices.Sorted(maps.Keys(x.roles)), map[string]*screen{}
			for _, role := range roles {
				screens[role] = &screen{c: x.crew, who: x.roles[role]}
				screens[role].connect()
			}
			toggle := func() {
				if s := screens[oneOf(x, roles...)]; s.hangUp == nil {
					s.connect()
				} else if x.IntN(3) == 0 {
					s.hangUp()
				}
			}
			round := func(between ...func()) {
				x.play(apitest.Bulk(30, 20), between...)
				for _, role := range roles {
					if screens[role].hangUp == nil {
						screens[role].connect()
					}
					screens[role].isCurrent(role)
				}
			}

			for range apitest.Bulk(4, 1) {
				round() // by messages alone
				round(toggle)
			}
			for _, role := range roles {
				assert.Equal(t, 1, screens[role].reads, "the %s read the board again", role)
			}

			x.boss.Patch(x.web.Path+"/members/"+x.lead.ID, Map{"role": "viewer"}).Is(200)
			x.boss.Patch(x.web.Path, Map{"mode": "open"}).Is(200)
			round(toggle)
		})
	}
}
