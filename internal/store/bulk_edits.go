package store

import (
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// BulkEditEnd records that a bulk edit writes nothing more, so that its mail can go.
type BulkEditEnd struct {
	domain.Scope
	ID        string    `json:"id"`
	Before    string    `json:"before"` // an id that sorts after those of all its events
	ExpiresAt time.Time `json:"expiresAt"`
}

// BulkEditEnds are the records of bulk edits that have ended. They can expire, since a worker that
// finds none assumes the end once the request's time limit has passed.
var BulkEditEnds = &Kind[BulkEditEnd]{name: "bulk-edit", bookkeeping: true, place: func(end *BulkEditEnd) table.Item {
	return table.Item{Key: table.Key{PK: scopePK(end.Scope, workPart), SK: join("BULK", end.ID)}, ExpiresAt: end.ExpiresAt.Unix()}
}}

// EndOfBulkEdit names a bulk edit's end, which is absent while it runs, and if its request died.
func EndOfBulkEdit(scope domain.Scope, id string) Ref[BulkEditEnd] {
	return BulkEditEnds.Of(&BulkEditEnd{Scope: scope, ID: id})
}

// InBulkEdit marks all that the session emits from now on as part of a bulk edit.
func (s *Session) InBulkEdit(id string) { s.bulkEdit = id }
