package store

import (
	"encoding/json"
	"fmt"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// KindEvent marks the items that the table's stream hands to the relay.
const KindEvent = "event"

var (
	// A new event waits in the outbox until the relay has sent it, so nothing
	// is lost if the relay is down for longer than the stream keeps records.
	events = &Kind[domain.Event]{name: KindEvent, bookkeeping: true, place: func(e *domain.Event) table.Item {
		item := placeEvent(e)
		item.Due = outboxTimer.at(e.OccurredAt, item.Key)
		return item
	}}
	sentEvents = &Kind[domain.Event]{name: KindEvent, bookkeeping: true, place: placeEvent}

	unsentEvents = &Kind[domain.Event]{name: KindEvent, raw: func(e *domain.Event, data []byte) { e.Stored = data }}
)

func placeEvent(e *domain.Event) table.Item {
	scope := e.Scope()
	if scope.Org == "" {
		item := table.Item{Key: table.Key{PK: userPK(e.Subject.ID, logPart), SK: e.ID}}
		if e.Type.Internal() {
			item.ExpiresAt = e.OccurredAt.Add(domain.NoticeLife).Unix()
		}
		return item
	}
	if e.Type.Internal() {
		expiry := e.OccurredAt.Add(domain.ChangesLife + 24*time.Hour)
		return table.Item{Key: table.Key{PK: scopePK(scope, internalLogPart), SK: e.ID}, ExpiresAt: expiry.Unix()}
	}
	item := table.Item{
		Key:   table.Key{PK: scopePK(scope, logPart), SK: e.ID},
		Cards: table.Key{PK: orgPK(scope.Org, "AUDIT"), SK: e.ID},
	}
	if task := e.Data.Task; task != nil {
		item.Lists = table.Key{PK: taskLogPK(scope, task.Number), SK: e.ID}
	}
	return item
}

func taskLogPK(scope domain.Scope, number int) string {
	return scopePK(scope, "TASK", padded(number), logPart)
}

// DecodeEvent reads the Data of an event's item.
func DecodeEvent(data []byte) (domain.Event, error) {
	event := domain.Event{Stored: data}
	if err := json.Unmarshal(data, &event); err != nil {
		return event, fmt.Errorf("decoding an event: %w", err)
	}
	return event, nil
}

// Unsent lists the events up to a time that the relay has not marked as sent.
func Unsent(by time.Time) List[domain.Event] { return due(unsentEvents, outboxTimer, by) }

// MarkSent takes an event out of the outbox without rewriting it, which could drop a newer build's
// fields or bring back erased text. If the event has been erased, the commit fails with
// domain.ErrNotFound.
func (s *Session) MarkSent(event *domain.Event) {
	key := placeEvent(event).Key
	s.write(key).ClearDue = true
	s.require(key, table.Condition{Test: table.Exists, Err: domain.ErrNotFound})
}

// Event names an event of an organization or a project.
func Event(scope domain.Scope, id string) Ref[domain.Event] {
	return events.at(table.Key{PK: scopePK(scope, logPart), SK: id})
}

// RewriteEvent stages a loaded event from which something has been erased. If it is in the outbox, it stays there.
func (s *Session) RewriteEvent(event *domain.Event) {
	if s.known[placeEvent(event).Key].stored.Due == (table.Key{}) {
		sentEvents.Put(s, event)
	} else {
		events.Put(s, event)
	}
}

// Log lists the events of a project, or those of an organization outside its projects, oldest first
// and consistently.
func Log(scope domain.Scope) List[domain.Event] {
	return events.list(table.Query{PK: scopePK(scope, logPart)})
}

// FullLog is a project's Log with its recent internal events.
func FullLog(scope domain.Scope) List[domain.Event] {
	return events.list(table.Query{PK: scopePK(scope, logPart)}, table.Query{PK: scopePK(scope, internalLogPart)})
}

// TaskLog lists a task's events, oldest first.
func TaskLog(scope domain.Scope, number int) List[domain.Event] {
	return events.list(table.Query{Index: table.Lists, PK: taskLogPK(scope, number)})
}

// UserLog lists the events of a profile, oldest first and consistently.
func UserLog(userID string) List[domain.Event] {
	return events.list(table.Query{PK: userPK(userID, logPart)})
}

// ProjectActivity lists a project's events, newest first. Like a task's, it may lag.
func ProjectActivity(scope domain.Scope) List[domain.Event] {
	return events.list(table.Query{PK: scopePK(scope, logPart), Descending: true}).Eventual()
}

// TaskActivity lists a task's events, newest first.
func TaskActivity(scope domain.Scope, number int) List[domain.Event] {
	return events.list(table.Query{Index: table.Lists, PK: taskLogPK(scope, number), Descending: true})
}

// Audit lists the events of an organization and its projects, newest first.
func Audit(org string) List[domain.Event] {
	return events.list(table.Query{Index: table.Cards, PK: orgPK(org, "AUDIT"), Descending: true})
}
