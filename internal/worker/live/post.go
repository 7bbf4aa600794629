package live

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"time"

	"github.com/signoff-pm/signoff/internal/cards"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/socket"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

const (
	// maxMessage is API Gateway's limit on one frame.
	maxMessage = 32 << 10

	// A connection is recorded before its handshake ends, and until then posting to it gives
	// ErrGone. So ErrGone is retried for this long after connecting.
	handshake     = 3 * time.Second
	handshakeWait = 100 * time.Millisecond
)

// SocketMessage is what a socket receives.
type SocketMessage struct {
	Type         string               `json:"type" enum:"event,notification,card,card_removed,cards_expired,pong" doc:"After cards_expired, read the board again."`
	Event        *domain.Event        `json:"event,omitempty"`
	Notification *domain.Notification `json:"notification,omitempty"`
	Truncated    bool                 `json:"truncated,omitempty" doc:"The event's changes and users were left out, to fit."`

	AsOf   string      `json:"asOf,omitempty" format:"date-time" doc:"Of the messages about one card, keep the one with the latest."`
	Card   *cards.Card `json:"card,omitempty"`
	Number int         `json:"number,omitempty" doc:"Of the card that is removed."`
}

func (m SocketMessage) encode() ([]byte, error) {
	encoded, err := json.Marshal(m)
	if err != nil || len(encoded) <= maxMessage || m.Event == nil {
		return encoded, err
	}
	event := *m.Event
	event.Data.Changes, event.Data.Users = nil, nil
	m.Event, m.Truncated = &event, true
	return json.Marshal(m)
}

type post struct {
	to      *store.Socket
	message SocketMessage
}

// send delivers those of an effect's posts that no earlier run has delivered.
func send(ctx context.Context, deps worker.Deps, effect store.Effect, posts []post) error {
	byID := make(map[string]post, len(posts))
	for _, p := range posts {
		byID[p.to.ID] = p
	}
	return worker.Once(ctx, deps, effect, SocketLife, slices.Collect(maps.Keys(byID)), func(id string) error {
		return byID[id].send(ctx, deps)
	})
}

func (p post) send(ctx context.Context, deps worker.Deps) error {
	encoded, err := p.message.encode()
	if err != nil {
		return err
	}
	for {
		if err := deps.Sockets.Post(ctx, p.to.ID, encoded); !errors.Is(err, socket.ErrGone) {
			return err
		}
		if time.Since(p.to.OpenedAt) > handshake {
			return Disconnect(ctx, deps, p.to.ID)
		}
		if err := worker.Sleep(ctx, handshakeWait); err != nil {
			return err
		}
		if known, err := store.SocketByID(p.to.ID).Get(ctx, deps.Store.Begin()); known == nil {
			return err // the connection opened and has closed since
		}
	}
}
