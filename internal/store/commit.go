package store

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

const (
	// EventDelay is the longest that a project's event takes from getting its id to being stored: up
	// to maxEventAge before its commit starts, 20 seconds for that, and a margin for clocks that differ.
	EventDelay  = 40 * time.Second
	maxEventAge = 10 * time.Second
)

var errNoEvent = errors.New("store: a change was staged without its event")

// Emit stages an event. A commit has one for each kind of change in it. The actor is nil for
// Signoff's own work.
func (s *Session) Emit(scope domain.Scope, kind domain.EventType, actor *domain.Person, subjectID string, data domain.EventData) {
	if slices.ContainsFunc(s.emitted, func(event *domain.Event) bool { return event.Type == kind }) {
		panic("store: a second event for one kind of change: " + string(kind))
	}
	if scope.Project != "" && s.emittedAt.IsZero() {
		s.emittedAt = time.Now()
	}
	data.BulkEdit = s.bulkEdit
	event := &domain.Event{
		ID: domain.NewID(), Type: kind, OccurredAt: s.Now,
		Org: domain.Optional(scope.Org), Project: domain.Optional(scope.Project), Actor: actor,
		Subject: domain.Subject{Type: kind.Subject(), ID: subjectID}, Data: data,
	}
	s.emitted = append(s.emitted, event)
	events.Put(s, event)
}

// WithoutEvent lets the session commit without an event, for a change that nobody needs to hear of,
// such as refreshing a copied name.
func (s *Session) WithoutEvent() { s.withoutEvent = true }

// Fits reports whether what is staged is few enough writes for a commit.
func (s *Session) Fits() bool { return len(s.writes) <= table.MaxWrites }

// Room returns how many more writes the commit can take.
func (s *Session) Room() int { return table.MaxWrites - len(s.writes) }

// Commit applies all that was staged, or nothing. The session must not be used afterwards.
func (s *Session) Commit(ctx context.Context) error {
	if s.needsEvent && len(s.emitted) == 0 && !s.withoutEvent {
		return errNoEvent
	}
	if !s.emittedAt.IsZero() && time.Since(s.emittedAt) > maxEventAge {
		return ErrConflict // a reader of the log may have moved past the event's id
	}
	writes := s.staged()
	if s.writes = nil; !slices.ContainsFunc(writes, table.Write.Changes) {
		return nil
	}
	return s.table.Commit(ctx, writes)
}

func (s *Session) staged() []table.Write {
	writes := make([]table.Write, len(s.writes))
	for i, write := range s.writes {
		writes[i] = *write
	}
	return writes
}

// write returns the one action on an item, into which all changes to it merge.
func (s *Session) write(key table.Key) *table.Write {
	for _, write := range s.writes {
		if write.Key == key {
			return write
		}
	}
	write := &table.Write{Key: key}
	s.writes = append(s.writes, write)
	return write
}

// requireUnchanged makes the commit fail with failure unless an item is as it was read. One that
// was not read must be absent. A nil failure means table.ErrConflict, which Update retries.
func (s *Session) requireUnchanged(key table.Key, failure error) {
	condition := table.Condition{Test: table.Absent, Err: failure}
	if e := s.known[key]; e != nil && e.stored != nil {
		condition.Test, condition.Value = table.RevIs, e.stored.Rev
	}
	s.require(key, condition)
}

func (s *Session) require(key table.Key, condition table.Condition) {
	write := s.write(key)
	for _, existing := range write.If {
		if existing.Test == condition.Test && existing.Count == condition.Count {
			return
		}
	}
	write.If = append(write.If, condition)
}

// add changes one of an item's counts, without touching its revision.
func (s *Session) add(key table.Key, count string, delta int64) {
	if delta == 0 {
		return
	}
	write := s.write(key)
	if write.Add == nil {
		write.Add = table.Counts{}
	}
	write.Add[count] += delta
}

// set gives one of an item's counts a value, without touching its revision. Zero removes it.
func (s *Session) set(key table.Key, count string, value int64) {
	write := s.write(key)
	if write.Set == nil {
		write.Set = table.Counts{}
	}
	write.Set[count] = value
}

// StagedBytes returns the size of the items that are staged.
func (s *Session) StagedBytes() (total int) {
	for _, write := range s.writes {
		if write.Put != nil {
			total += write.Put.Size()
		}
	}
	return total
}

// UnitsIn returns the write units that the commit takes from a project's own partition.
func (s *Session) UnitsIn(scope domain.Scope) (units int) {
	pk := scopePK(scope)
	for _, write := range s.writes {
		if write.Key.PK == pk {
			units += 2 * (1 + new(domain.Value(write.Put)).Size()/1024)
		}
	}
	return units
}

// Emitted reports whether the session has staged an event.
func (s *Session) Emitted() bool { return len(s.emitted) > 0 }
