package apitest

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/rehearsal"
)

// AppURL is where links in mail point.
const AppURL = rehearsal.AppURL

// waitTimeout bounds every wait. It is only ever used up by a test that fails.
const waitTimeout = 2 * time.Minute

// product is what answers the API: a local server or the rehearsal.
type product interface {
	url() string
	client() *http.Client
	table() table.Table
	// events returns this test's events in the order of their commits.
	events(ctx context.Context) ([]domain.Event, error)
	Settle(ctx context.Context) error
	RunJobs(ctx context.Context) error
}

// App is a running product, as one test sees it.
type App struct {
	t       testing.TB
	prefix  string
	product product
	tracker eventTracker

	unicodeDomain string

	operator func() *Person

	mu       sync.Mutex
	people   []*Person
	mailSeen map[string]int  // by address
	noticed  map[string]bool // by recipient and notice
}

var started atomic.Int64

// Start runs the product until the test ends. Tests may run in parallel.
func Start(t testing.TB, with ...Option) *App {
	t.Helper()
	var o options
	for _, option := range with {
		option(&o)
	}
	a := &App{
		t: t, prefix: fmt.Sprintf("t%03d-", started.Add(1)),
		mailSeen: map[string]int{}, noticed: map[string]bool{}, unicodeDomain: o.unicodeDomain,
	}
	a.tracker.off.Store(o.anyEvents)
	a.operator = sync.OnceValue(a.signInOperator)
	switch Engine() {
	case Bolt, Dynamo:
		a.product = startServer(t, o)
	case Rehearsal:
		if o.needs != "" && LeftOut(t) {
			t.Skipf("not on the rehearsal: needs %s", o.needs)
		}
		if (o.notRecommended && !Release1Settings()) || (!o.release1 && Release1Settings()) {
			t.Skip("not with these settings: see SIGNOFF_TEST_SETTINGS")
		}
		a.product = joinStack(t, a.prefix)
	default:
		t.Fatalf("SIGNOFF_TEST_ENGINE is %q: use %s, %s or %s", Engine(), Bolt, Dynamo, Rehearsal)
	}
	t.Cleanup(func() {
		a.tracker.checkAllNamed(t)
		a.checkEventSchemas()
	})
	return a
}

// T returns the test that failures go to.
func (a *App) T() testing.TB { return a.t }

// Run runs a subtest, to which the app's failures go meanwhile. It must not be parallel.
func (a *App) Run(name string, subtest func(t *testing.T)) {
	parent := a.t.(*testing.T)
	parent.Helper()
	defer func() { a.t = parent }()
	parent.Run(name, func(t *testing.T) {
		a.t = t
		subtest(t)
	})
}

// URL returns where the API listens. A restart changes it.
func (a *App) URL() string { return a.product.url() }

// Table returns the table, beneath any wrapper. On the rehearsal all tests share it.
func (a *App) Table() table.Table { return a.product.table() }

// Name returns this test's form of a username or slug.
func (a *App) Name(name string) string { return a.prefix + name }

// Email returns the address of the person with a name.
func (a *App) Email(name string) string { return a.Name(name) + "@example.com" }

// Plain takes this test's prefix off all names in a text.
func (a *App) Plain(text string) string { return strings.ReplaceAll(text, a.prefix, "") }

// Settle waits until the workers have handled every event, and those that they wrote.
func (a *App) Settle() {
	a.t.Helper()
	ctx, cancel := context.WithTimeout(a.t.Context(), waitTimeout)
	defer cancel()
	require.NoError(a.t, a.product.Settle(ctx), "waiting for the workers")
}

// RunJobs settles, runs every scheduled job once, and settles again.
func (a *App) RunJobs() {
	a.t.Helper()
	a.Settle()
	require.NoError(a.t, a.product.RunJobs(a.t.Context()), "running the jobs")
	a.Settle()
}

// Eventually waits for a condition, which runs on the test's own goroutine.
func (a *App) Eventually(what string, holds func() bool) {
	a.t.Helper()
	deadline := time.Now().Add(waitTimeout)
	for pause := 2 * time.Millisecond; !holds(); pause = min(2*pause, 100*time.Millisecond) {
		if time.Now().After(deadline) {
			a.t.Fatalf("gave up waiting for %s", what)
		}
		time.Sleep(pause)
	}
}
