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
	Note        string          `json:"note,omitempty"` // in place of an answer, for one part of a request
	CreatedAt   time.Time       `json:"createdAt"`
	// About is the id of the comment, report, invite or member whose text or address Body holds.
	About string `json:"about,omitempty"`
}

// Replays are the stored answers.
var Replays = &Kind[Replay]{name: "replay", bookkeeping: true, place: func(r *Replay) table.Item {
	item := table.Item{Key: replayKey(r.UserID, r.KeyHash), ExpiresAt: r.CreatedAt.Add(domain.ReplayLife).Unix()}
	if r.About != "" {
		item.Due = table.Key{PK: replaysAboutPK(r.About), SK: sortedByTime(r.CreatedAt, item.Key)}
	}
	return indexedForErasure(r.Scope, item)
}}

// answeredWithErasable are the changes whose answer holds something that may have to be erased.
var answeredWithErasable = []domain.EventType{
	domain.CommentCreated, domain.ReportCreated, domain.ReportApprovalAdded, domain.InviteCreated, domain.InviteResent, domain.MemberAdded,
}

func replaysAboutPK(id string) string { return join("REPLAYS", escaped(id)) }

// ReplaysAbout lists the stored answers that show a comment, a report, an invite or a member.
func ReplaysAbout(id string) List[Replay] {
	return Replays.list(table.Query{Index: table.Due, PK: replaysAboutPK(id)})
}

func replayKey(userID, keyHash string) table.Key {
	return table.Key{PK: userPK(userID, "REPLAYS"), SK: keyHash}
}

// ReplayOf names the stored answer to a caller's Idempotency-Key.
func ReplayOf(userID, keyHash string) Ref[Replay] { return Replays.at(replayKey(userID, keyHash)) }

// KeepReplay stages an answer in the transaction of its change, as the first write. The first
// failed condition decides a commit's error, so a concurrent duplicate request gets a conflict,
// retries and finds this answer, instead of being told that its title or key is taken.
func (s *Session) KeepReplay(replay *Replay) {
	for _, event := range s.emitted {
		switch {
		case slices.Contains(answeredWithErasable, event.Type):
			replay.About = event.Subject.ID
		case event.Type == domain.ProjectMemberAdded: // its subject is the project
			replay.About = event.Data.Users[0].ID
		}
	}
	Replays.Put(s, replay)
	end := len(s.writes) - 1
	s.writes = slices.Concat(s.writes[end:], s.writes[:end])
}
