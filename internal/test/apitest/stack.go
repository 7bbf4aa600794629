package apitest

import (
	"context"
	"io"
	"net/http"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/table/dynamo"
	"github.com/signoff-pm/signoff/internal/test/rehearsal"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

// stack is the one rehearsal of a test binary.
var stack struct {
	start   sync.Once
	running *rehearsal.Rehearsal
	changes *changeStream
	err     error

	operatorMu sync.Mutex
	operator   *Person // of the first test that needed one
}

var stackClient = newHTTPClient()

// sharedStack is one test's part of the stack.
type sharedStack struct {
	*rehearsal.Rehearsal
	prefix string

	mu   sync.Mutex
	read int // how many of all tests' events have been filtered
	own  []domain.Event
}

func joinStack(t testing.TB, prefix string) *sharedStack {
	t.Helper()
	testenv.Require(t)
	stack.start.Do(func() {
		var log io.Writer
		if os.Getenv("SIGNOFF_TEST_LOG") == "1" {
			log = os.Stderr
		}
		ctx := context.Background()
		if stack.running, stack.err = rehearsal.Start(ctx, rehearsal.Options{Log: log, Release1: Release1Settings()}); stack.err == nil {
			stack.changes, stack.err = openChanges(ctx, stack.running)
		}
	})
	testenv.Check(t, stack.err)
	return &sharedStack{Rehearsal: stack.running, prefix: prefix}
}

func closeStack() error {
	if stack.running == nil {
		return nil
	}
	return stack.running.Close()
}

func (s *sharedStack) url() string          { return s.URL }
func (s *sharedStack) client() *http.Client { return stackClient }
func (s *sharedStack) table() table.Table   { return dynamo.New(s.Dynamo, s.TableName) }

func (s *sharedStack) events(ctx context.Context) ([]domain.Event, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	all, err := stack.changes.events(ctx)
	if err != nil {
		return nil, err
	}
	for _, event := range all[s.read:] {
		if strings.HasPrefix(domain.Value(event.Org), s.prefix) || strings.HasPrefix(domain.Value(event.Actor).Username, s.prefix) {
			s.own = append(s.own, event)
		}
	}
	s.read = len(all)
	return s.own, nil
}
