package store

import (
	"encoding/json"
	"slices"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Replay is the first answer to a request with an Idempotency-Key.
type Replay struct {
	domain.Scope
	UserID      string          `json:"userId"`
	KeyHash     string          `json:"keyHash"`
	Fingerprint string          `json:"fingerprint"` // of the request
	Status      int             `json:"status"`
	Location    string          `json:"location,omitempty"`
	ETag        string          `json:"etag,omitempty"`
	Body        json.RawMessage `json:"body,omitempty"`
	CreatedAt   time.Time       `json:"createdAt"`
}

var replays = &Kind[Replay]{name: "replay", bookkeeping: true, place: func(r *Replay) table.Item {
	return indexedForErasure(r.Scope, table.Item{Key: replayKey(r.UserID, r.KeyHash), ExpiresAt: r.CreatedAt.Add(domain.ReplayLife).Unix()})
}}

func replayKey(userID, keyHash string) table.Key {
	return table.Key{PK: userPK(userID, "REPLAYS"), SK: keyHash}
}

// ReplayOf names the stored answer to a caller's Idempotency-Key.
func ReplayOf(userID, keyHash string) Ref[Replay] { return replays.at(replayKey(userID, keyHash)) }

// KeepReplay stages an answer in the transaction of its change, as the first write. The first
// failed condition decides a commit's error, so a concurrent duplicate request gets a conflict,
// retries and finds this answer, instead of being told that its title or key is taken.
func (s *Session) KeepReplay(replay *Replay) {
	replays.Put(s, replay)
	end := len(s.writes) - 1
	s.writes = slices.Concat(s.writes[end:], s.writes[:end])
}
