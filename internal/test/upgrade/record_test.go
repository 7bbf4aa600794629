package upgrade_test

import (
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

// record is what follows from the writes that were acknowledged.
type record struct {
	words atomic.Int64

	mu       sync.Mutex // while several clients write
	writes   int
	stored   []fact // under either release
	gained   []fact // under today's, once the backfill has come
	reviews  []review
	messages []message
}

// fact is the JSON at a field, in gjson's syntax, of what Ann reads at a path.
type fact struct {
	path        client.Path
	field, want string
}

// review is a report in someone's queue.
type review struct{ username, reportID string }

// message is a notice about a task, with its mail.
type message struct {
	username, kind string
	project        string
	taskNumber     int
	mailWords      string
}

func (r *record) note(change func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	change()
}

func (r *record) count() (writes int) {
	r.note(func() { writes = r.writes })
	return writes
}

// word returns one that no other text has, and that is no other's prefix. They do not come in
// alphabetical order, or sorting by title could pass by leaving tasks as they are.
func (r *record) word() string { return fmt.Sprintf("w%05d", r.words.Add(1)*7919%100_000) }

// hits says what a search for a word finds: one thing, or nothing.
func hits(word string, id ...string) fact {
	return fact{acme.Sub("search").With("q", word), "items.#.id", fmt.Sprintf("%q", id)}
}

// check reports the facts that do not hold, and returns them.
func (s *server) check(t require.TestingT, facts []fact) (left []fact) {
	answers := map[client.Path]gjson.Result{}
	for _, f := range facts {
		if !answers[f.path].Exists() {
			answers[f.path] = s.get(t, "ann", f.path)
		}
		if !assert.Equal(t, f.want, answers[f.path].Get(f.field).Raw, "%s at %s", f.field, f.path) {
			left = append(left, f)
		}
	}
	return left
}

// await waits until each of some facts has held.
func (s *server) await(facts []fact) {
	s.t.Helper()
	require.NotEmpty(s.t, facts)
	s.eventually(func(c *assert.CollectT) { facts = s.check(c, facts) })
}
