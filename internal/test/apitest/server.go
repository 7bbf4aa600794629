package apitest

import (
	"context"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/rehearsal"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/gateway"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

// server is a local server that one test has to itself.
type server struct {
	running  atomic.Pointer[local.Server]
	options  local.Options
	recorder *recorder
	http     *http.Client
	ahead    atomic.Int64 // of real time, as a time.Duration
	log      logBuffer
}

func startServer(t testing.TB, o options) *server {
	t.Helper()
	s := &server{recorder: newRecorder(openTable(t, o)), http: newHTTPClient()}
	if !o.start.IsZero() {
		s.ahead.Store(int64(time.Until(o.start)))
	}
	s.options = local.Options{
		DataDir: t.TempDir(), AppURL: AppURL, AdminEmails: []string{rehearsal.AdminEmail},
		Log: slog.New(slog.NewJSONHandler(&s.log, nil)), Table: s.recorder, Now: s.now,
		NoSync: true, CheapPasswords: true, ManualJobs: true, WrapHandler: withSource,
	}
	for _, wrap := range o.wrapTable {
		s.options.Table = wrap(s.options.Table)
	}
	for _, change := range o.server {
		change(&s.options)
	}
	s.start(t)
	t.Cleanup(func() {
		if t.Failed() {
			s.log.logWarnings(t)
		}
		assert.NoError(t, s.close())
	})
	return s
}

// withSource has a request come from the address that Person.From gave it.
func withSource(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if source := r.Header.Get(gateway.SourceHeader); source != "" {
			r.RemoteAddr = net.JoinHostPort(source, "443")
		}
		next.ServeHTTP(w, r)
	})
}

func openTable(t testing.TB, o options) table.Table {
	t.Helper()
	if o.table != nil {
		return o.table
	}
	if Engine() == Dynamo {
		return testenv.Dynamo(t)
	}
	return testenv.Bolt(t)
}

func (s *server) start(t testing.TB) {
	t.Helper()
	running, err := local.Start(t.Context(), s.options)
	require.NoError(t, err)
	s.running.Store(running)
}

func (s *server) close() error {
	// A connection that was opened and never used would hold up the shutdown.
	s.http.CloseIdleConnections()
	return s.running.Load().Close()
}

func (s *server) now() time.Time       { return time.Now().Add(time.Duration(s.ahead.Load())) }
func (s *server) url() string          { return s.running.Load().URL }
func (s *server) client() *http.Client { return s.http }
func (s *server) table() table.Table   { return s.recorder }

func (s *server) events(context.Context) ([]domain.Event, error) { return s.recorder.log.all() }
func (s *server) Settle(ctx context.Context) error               { return s.running.Load().Settle(ctx) }
func (s *server) RunJobs(ctx context.Context) error              { return s.running.Load().RunJobs(ctx) }

// logBuffer keeps a server's log.
type logBuffer struct {
	mu   sync.Mutex
	text strings.Builder
}

func (b *logBuffer) Write(line []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.Write(line)
}

func (b *logBuffer) String() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.String()
}

func (b *logBuffer) logWarnings(t testing.TB) {
	left := 10
	for line := range strings.Lines(b.String()) {
		if left > 0 && !strings.Contains(line, `"level":"INFO"`) {
			t.Log("the server logged:", line)
			left--
		}
	}
}
