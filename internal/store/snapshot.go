package store

import (
	"context"
	"maps"
	"slices"

	"github.com/signoff-pm/signoff/internal/table"
)

// Snapshot is some items as one session has read them, from which another can start in place of
// reading them again. A commit that depends on one that has changed since fails, as it always does.
type Snapshot struct {
	items map[table.Key]*table.Item // nil for one that was absent
}

// Snapshot holds those of some single items that have been loaded.
func (s *Session) Snapshot(sources ...Source) Snapshot {
	var p plan
	Sources(sources).addTo(&p)
	snapshot := Snapshot{make(map[table.Key]*table.Item, len(p.wants))}
	for _, w := range p.wants {
		if e := s.known[w.key]; e != nil {
			snapshot.items[w.key] = e.stored
		}
	}
	return snapshot
}

// BeginFrom is Begin for a session that takes a snapshot's items as read.
func (s *Store) BeginFrom(snapshot Snapshot) *Session {
	session := s.Begin()
	session.table = snapshotTable{s.table, snapshot}
	return session
}

// UpdateFrom is Update whose first attempt takes a snapshot's items as read. A later one reads them anew.
func (s *Store) UpdateFrom(ctx context.Context, snapshot Snapshot, work func(*Session) error) error {
	return s.Update(ctx, func(session *Session) error {
		session.table, snapshot = snapshotTable{s.table, snapshot}, Snapshot{}
		return work(session)
	})
}

// snapshotTable reads from the table only what a snapshot lacks.
type snapshotTable struct {
	table.Table
	Snapshot
}

// Read implements table.Table.
func (t snapshotTable) Read(ctx context.Context, keys []table.Key, queries ...table.Query) (result table.Result, err error) {
	found := make(map[table.Key]table.Item, len(keys))
	lacking := slices.DeleteFunc(slices.Clone(keys), func(key table.Key) bool {
		item, held := t.items[key]
		if item != nil {
			found[key] = *item
		}
		return held
	})
	if len(lacking)+len(queries) > 0 {
		result, err = t.Table.Read(ctx, lacking, queries...)
	}
	maps.Copy(found, result.Items)
	result.Items = found
	return result, err
}
