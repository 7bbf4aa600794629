package upgrade_test

import (
	"errors"
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/cli/client"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker/backfill"
)

const (
	clients = 4
	// writesPerKill are acknowledged before a kill. A backfill that is slow to reach its page gets
	// no more than twice as many meanwhile, which bounds what is left to check.
	writesPerKill = 20
)

// stop is a page of the backfill: the one after a step has recorded so many more.
type stop struct {
	step  string
	after int
}

// job is a story that waits for a client.
type job struct {
	in    project
	story func(*writer)
}

// load hands out the work that clients do during the upgrade.
type load struct {
	*team
	first    chan job      // goes before the stories
	changing []client.Path // what those jobs change
	told     atomic.Int64
}

func (l *load) next() job {
	select {
	case j := <-l.first:
		return j
	default:
		n := int(l.told.Add(1))
		return job{l.projects[n%len(l.projects)], stories[n%len(stories)]}
	}
}

// killInBackfill starts today's code, and kills it at a stop with requests under way. If release 1
// is beside it, half of the clients write through that.
func (d *deployment) killInBackfill(l *load, at stop, beside *deployment) {
	before, position := l.count(), d.progress(at.step).Position
	today := d.host(d.today, "-stall-step", at.step, "-stall-after", strconv.Itoa(at.after))
	servers := []*server{today}
	if beside != nil {
		servers = append(servers, beside.host(d.old, "-down", "relay"))
	}
	atStop := func() bool { return strings.Contains(today.output.String(), "the backfill is on its last page") }

	var (
		killed  atomic.Bool
		writing sync.WaitGroup
	)
	for i := range clients {
		writing.Go(func() {
			for !killed.Load() {
				if l.count()-before > 2*writesPerKill && !atStop() {
					time.Sleep(time.Millisecond)
					continue
				}
				j := l.next()
				w := &writer{server: servers[i%len(servers)], project: j.in, record: &l.record}
				j.story(w)
				_, refused := errors.AsType[*client.Problem](w.err)
				if !client.Refused(w.err, http.StatusServiceUnavailable, "busy") && (refused || !killed.Load()) && !assert.NoError(d.t, w.err) {
					return
				}
			}
		})
	}
	reached := assert.Eventually(d.t, atStop, patience, time.Millisecond, "the backfill's way to %v", at)
	enough := max(before+writesPerKill, l.count()+1)
	reached = reached && assert.Eventually(d.t, func() bool { return l.count() >= enough }, patience, time.Millisecond, "writes")
	killed.Store(true)
	for _, s := range servers {
		s.kill()
	}
	writing.Wait()
	require.True(d.t, reached, today.trouble())

	stopped := d.progress(at.step)
	require.NotEqual(d.t, position, stopped.Position, "the step %s did not go on", at.step)
	require.Zero(d.t, stopped.Passes+d.progress(lastStep).Passes, "the kill came too late")
}

var (
	lastStep  = backfill.Steps[len(backfill.Steps)-1].Name
	passEnded = regexp.MustCompile(`msg="a backfill pass ended" step=` + lastStep)
)

func (d *deployment) progress(step string) (progress store.Backfill) {
	d.inspect(func(s *store.Session) {
		stored, err := store.BackfillOf(step).Get(d.t.Context(), s)
		require.NoError(d.t, err)
		if stored != nil {
			progress = *stored
		}
	})
	return progress
}
