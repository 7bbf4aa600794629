package stress

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// side is one of two requests that race. An outcome is a status with the code
// of a refusal, or with the event of a change.
type side struct {
	send   func() *Response
	first  string   // its outcome if it comes first
	second string   // and if it comes second; empty for the same
	midway []string // other outcomes that it may have if it was under way when the other landed
}

// race is set up afresh for each schedule. After, if any, looks at what is left.
type race struct {
	a, b  side
	after func(a, b *Response)
}

// races are set-ups by name.
type races map[string]func(*stage) race

// stage has three people, of whom ann owns the organizations.
type stage struct {
	*apitest.App
	ann, bob, cat *apitest.Person
	referee       *referee
	home          *apitest.Org
	fourth        *apitest.Person
	made          int
}

func newStage(t *testing.T, options ...apitest.Option) *stage {
	t.Helper()
	s := &stage{referee: &referee{}}
	s.App = apitest.Start(t, append(options, apitest.WrapTable(func(inner table.Table) table.Table {
		s.referee.Table = inner
		return s.referee
	}))...)
	s.ann, s.bob, s.cat = s.Person("ann"), s.Person("bob"), s.Person("cat")
	return s
}

func (s *stage) fresh(prefix string) string {
	s.made++
	return numbered(prefix, s.made)
}

func (s *stage) org() *apitest.Org { return s.ann.Org(s.fresh("org")) }

// project makes one of ann's, in an organization that bob and cat are members of.
func (s *stage) project(fields ...Map) *apitest.Project {
	if s.home == nil {
		s.home = s.org()
		s.home.Join(s.bob, "member")
		s.home.Join(s.cat, "member")
	}
	return s.home.Project(s.fresh("P"), fields...)
}

// dan joins the organization of the projects when a race first needs a fourth person.
func (s *stage) dan() *apitest.Person {
	if s.fourth == nil {
		s.fourth = s.home.Add("dan", "member")
	}
	return s.fourth
}

func post(who *apitest.Person, path string, body any) func() *Response {
	return func() *Response { return who.Post(path, body) }
}

func patch(who *apitest.Person, path string, body any) func() *Response {
	return func() *Response { return who.Patch(path, body) }
}

func remove(who *apitest.Person, path string) func() *Response {
	return func() *Response { return who.Delete(path) }
}

// twice is a race between two requests of which only one can win.
func twice(a, b func() *Response, winner, loser string, midway ...string) race {
	return race{a: side{a, winner, loser, midway}, b: side{b, winner, loser, midway}}
}

func outcome(r *Response) string {
	words := append([]string{r.Outcome()}, apitest.Types(r.Events)...)
	r.Is(r.Status, words[1:]...) // the caller checks them, with the status
	if r.Header.Get("Idempotency-Replayed") == "true" {
		words = append(words, "replayed")
	}
	return strings.Join(words, " ")
}

// run forces every schedule of each race. Either side in turn is held at each
// of its calls to the table, while the other and the workers run to their end.
// A held read then shows each mix of old and new items.
func (all races) run(t *testing.T) {
	t.Parallel()
	for name, setUp := range all {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newStage(t)
			count("races", 1)
			for _, swapped := range []bool{false, true} {
				for call, last := 0, false; !last && !t.Failed(); call++ {
					h := s.force(setUp(s), swapped, call, 0)
					last = h.last
					// With every bit set, the read is that of a request which is held at its next call.
					for old := uint(1); old < 1<<h.changed-1 && !raceDetector && !t.Failed(); old++ {
						s.force(setUp(s), swapped, call, old)
					}
				}
			}
		})
	}
}

func (s *stage) force(r race, swapped bool, call int, old uint) *hold {
	t, held, other, name := s.T(), r.a, r.b, "a"
	if swapped {
		held, other, name = r.b, r.a, "b"
	}
	schedule := fmt.Sprintf("%s held at call %d, with old items %b", name, call, old)
	s.Settle()
	h, answer := s.referee.arm(call, old), make(chan *Response, 1)
	go func() {
		defer close(answer)
		answer <- held.send()
	}()
	select {
	case <-h.reached:
	case early := <-answer:
		// It has no more calls to be held at, which is right only if it was refused.
		s.referee.disarm()
		require.NotNil(t, early, schedule)
		require.GreaterOrEqual(t, early.Status, 400, "%s: %s", schedule, early)
		assert.Equal(t, held.first, outcome(early), "%s: %s", schedule, early)
		h.last = true
		return h
	}
	winner := other.send()
	s.Settle()
	close(h.resume)
	loser := <-answer
	s.Settle()

	allowed := []string{cmp.Or(held.second, held.first)}
	if call > 0 || old != 0 {
		allowed = slices.Concat(allowed, held.midway)
	}
	assert.Equal(t, other.first, outcome(winner), "%s: %s", schedule, winner)
	assert.Contains(t, allowed, outcome(loser), "%s: %s", schedule, loser)
	assert.Empty(t, brokenRules(s.App), schedule)
	if r.after != nil && !t.Failed() {
		if swapped {
			r.after(winner, loser)
		} else {
			r.after(loser, winner)
		}
	}
	count("forced schedules", 1)
	if old != 0 {
		count("forced schedules with half a transaction read", 1)
	}
	return h
}
