package store

import (
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Rebuild is how far the rebuilding of one project's summaries and search index has come.
type Rebuild struct {
	domain.Scope
	Position string    `json:"position,omitempty"`
	Rewrite  bool      `json:"rewrite,omitempty"` // also the postings that are recorded as written
	AskedAt  time.Time `json:"askedAt"`
}

// Rebuilds exist until they are finished.
var Rebuilds = &Kind[Rebuild]{name: "rebuild", bookkeeping: true, place: func(r *Rebuild) table.Item {
	key := table.Key{PK: scopePK(r.Scope, workPart), SK: "REBUILD"}
	return table.Item{Key: key, Due: rebuildTimer.at(r.AskedAt, key)}
}}

// RebuildOf names a project's rebuild, which is absent unless one is under way.
func RebuildOf(scope domain.Scope) Ref[Rebuild] { return Rebuilds.Of(&Rebuild{Scope: scope}) }

// AllRebuilds lists the rebuilds of all projects, oldest first.
func AllRebuilds() List[Rebuild] { return soonest(Rebuilds, rebuildTimer) }

// AskForRebuild has the backfill job index a project from a position on, unless a rebuild is under
// way.
func (s *Store) AskForRebuild(ctx context.Context, scope domain.Scope, position string) error {
	return s.Update(ctx, func(session *Session) error {
		asked, err := RebuildOf(scope).Get(ctx, session)
		if asked == nil && err == nil {
			Rebuilds.Put(session, &Rebuild{Scope: scope, Position: position, AskedAt: session.Now})
		}
		return err
	})
}
