package apitest

import (
	"maps"
	"slices"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/local/accounts"
	"github.com/signoff-pm/signoff/internal/table"
)

// Day is for Advance.
const Day = 24 * time.Hour

// localServer returns the local server, or skips a test that needs one.
func (a *App) localServer(need string) *server {
	a.t.Helper()
	s, ok := a.product.(*server)
	if !ok && LeftOut(a.t) {
		a.t.Skipf("not on the rehearsal: needs %s", need)
	}
	return s
}

// Now reads the product's clock.
func (a *App) Now() time.Time {
	if s, ok := a.product.(*server); ok {
		return s.now()
	}
	return time.Now()
}

// Date returns the day in UTC that is some days from today.
func (a *App) Date(days int) string { return a.Now().UTC().AddDate(0, 0, days).Format(time.DateOnly) }

// Advance moves the product's clock. People stay signed in; a token given to WithToken can expire.
func (a *App) Advance(by time.Duration) {
	a.t.Helper()
	a.localServer("the clock").ahead.Add(int64(by))
}

// SetNow moves the product's clock to a time. It runs on from there.
func (a *App) SetNow(now time.Time) {
	a.t.Helper()
	a.Advance(now.Sub(a.Now()))
}

// Restart stops the server and starts it on the same data, with any changes to its options.
func (a *App) Restart(changes ...func(*local.Options)) {
	a.t.Helper()
	s := a.localServer("a restart")
	require.NoError(a.t, s.close())
	for _, change := range changes {
		change(&s.options)
	}
	s.start(a.t)
}

// Directory returns the local directory, which makes accounts and tokens that no route does.
func (a *App) Directory() *accounts.Directory {
	a.t.Helper()
	return a.localServer("the local directory").running.Load().Directory
}

// Log returns all that the server has logged, as lines of JSON.
func (a *App) Log() string {
	a.t.Helper()
	return a.localServer("the server's log").log.String()
}

// Items returns every item that the product has written and not deleted.
func (a *App) Items() map[table.Key]table.Item {
	a.t.Helper()
	recorder := a.localServer("a table of its own").recorder
	items := map[table.Key]table.Item{}
	// All at once, the batches would time out on a busy DynamoDB Local.
	for keys := range slices.Chunk(recorder.written(), 50) {
		result, err := recorder.Read(a.t.Context(), keys)
		require.NoError(a.t, err)
		maps.Copy(items, result.Items)
	}
	return items
}

// Events returns all of this test's events so far, oldest first.
func (a *App) Events() []domain.Event {
	a.t.Helper()
	events, err := a.product.events(a.t.Context())
	require.NoError(a.t, err)
	return events
}
