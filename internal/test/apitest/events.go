package apitest

import (
	"context"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/test/conform"
)

// eventTracker hands each event to the one check that must name it. An event with an
// actor belongs to a request; one without, to a worker.
type eventTracker struct {
	off atomic.Bool // while requests run side by side

	mu                sync.Mutex
	requests, workers int // how many events each kind has been read past
	writes            []*Response
}

func (e *eventTracker) take(all []domain.Event, byWorkers bool) (taken []domain.Event) {
	e.mu.Lock()
	defer e.mu.Unlock()
	read := &e.requests
	if byWorkers {
		read = &e.workers
	}
	for ; *read < len(all); *read++ {
		if (all[*read].Actor == nil) == byWorkers {
			taken = append(taken, all[*read])
		}
	}
	return taken
}

// attach gives a response its events.
func (e *eventTracker) attach(r *Response, all []domain.Event) {
	r.Events, r.tracked = e.take(all, false), true
	// A table's stream gives the items of one transaction in any order.
	slices.SortFunc(r.Events, func(a, b domain.Event) int { return strings.Compare(a.ID, b.ID) })
	if len(r.Events) > 0 {
		e.mu.Lock()
		defer e.mu.Unlock()
		e.writes = append(e.writes, r)
	}
}

func (e *eventTracker) checkAllNamed(t testing.TB) {
	if t.Failed() || t.Skipped() {
		return
	}
	for _, r := range e.writes {
		if !r.stated {
			t.Errorf("%s wrote %v, which the test never named: call Is on it", r.request, Types(r.Events))
		}
	}
}

// checkEventSchemas holds every event of the test against its published schema.
func (a *App) checkEventSchemas() {
	events, err := a.product.events(context.Background())
	assert.NoError(a.t, err)
	for _, event := range events {
		assert.NoError(a.t, conform.Event(a.encode(event)), "the event %s", event.Type)
	}
}

// Types returns the type of each event.
func Types(events []domain.Event) []string {
	types := make([]string, len(events))
	for i, event := range events {
		types[i] = string(event.Type)
	}
	return types
}

// AtOnce sends n requests side by side. Their events belong to no one response,
// so name them all with Wrote afterwards, and check the responses only then.
func (a *App) AtOnce(n int, send func(i int) *Response) []*Response {
	defer a.tracker.off.Store(a.tracker.off.Swap(true))
	responses, start := make([]*Response, n), make(chan struct{})
	var senders sync.WaitGroup
	for i := range n {
		senders.Go(func() {
			<-start
			responses[i] = send(i)
		})
	}
	close(start)
	senders.Wait()
	return responses
}

// Wrote checks, in any order, the requests' events that no response has taken:
// those of AtOnce, or all since the last call under AnyEvents.
func (a *App) Wrote(types ...string) []domain.Event {
	a.t.Helper()
	events := a.tracker.take(a.Events(), false)
	assert.ElementsMatch(a.t, types, Types(events), "the events that requests wrote")
	return events
}

// WorkersWrote settles, and checks in any order the events that workers and
// jobs wrote since the last call.
func (a *App) WorkersWrote(types ...string) []domain.Event {
	a.t.Helper()
	a.Settle()
	events := a.tracker.take(a.Events(), true)
	assert.ElementsMatch(a.t, types, Types(events), "the events that workers wrote")
	return events
}

// Outcomes counts responses by Outcome.
func Outcomes(responses []*Response) map[string]int {
	counts := map[string]int{}
	for _, r := range responses {
		counts[r.Outcome()]++
	}
	return counts
}
