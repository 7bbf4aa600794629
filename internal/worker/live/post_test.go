package live

import (
	"context"
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/socket"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/test/testenv"
	"github.com/signoff-pm/signoff/internal/worker"
)

// gateway answers its first posts with "gone", as API Gateway does both before
// a connection opens and after it closes.
type gateway struct {
	socket.Poster

	gone, posts int
}

func (g *gateway) Post(context.Context, string, []byte) error {
	if g.posts++; g.posts <= g.gone {
		return socket.ErrGone
	}
	return nil
}

func TestGoneMeansClosedOnlyOnceTheHandshakeIsOver(t *testing.T) {
	table := testenv.Bolt(t)

	for _, c := range []struct {
		id           string
		openedAt     time.Time
		posts, known int
	}{
		{"opening", time.Now().Add(time.Hour), 2, 1}, // so that no stall can end its handshake
		{"closed", time.Now().Add(-time.Minute), 1, 0},
	} {
		api := &gateway{gone: 1}
		deps := worker.Deps{Store: store.New(table, time.Now), Sockets: api}
		to := &store.Socket{ID: c.id, UserID: c.id, OpenedAt: c.openedAt, ExpiresAt: time.Now().Add(SocketLife)}
		require.NoError(t, deps.Store.Update(t.Context(), func(s *store.Session) error {
			s.AddSocket(to)
			return nil
		}))

		require.NoError(t, post{to: to}.send(t.Context(), deps))
		known, err := store.SocketsOf(c.id).All(t.Context(), deps.Store.Begin())
		require.NoError(t, err)
		assert.Equal(t, c.posts, api.posts, c.id)
		assert.Len(t, known, c.known, c.id)
	}
}

func TestAnEventTooLargeForAFrameIsTruncated(t *testing.T) {
	long := json.RawMessage(`"` + strings.Repeat("a", maxMessage) + `"`)
	event := &domain.Event{ID: "event", Data: domain.EventData{Name: "Website", Changes: []domain.Change{{From: long, To: long}}}}
	encoded, err := SocketMessage{Type: "event", Event: event}.encode()
	require.NoError(t, err)

	var sent SocketMessage
	require.NoError(t, json.Unmarshal(encoded, &sent))
	assert.Equal(t, SocketMessage{Type: "event", Truncated: true, Event: &domain.Event{ID: "event", Data: domain.EventData{Name: "Website"}}}, sent)
	assert.Len(t, event.Data.Changes, 1, "other sockets share the event")
}
