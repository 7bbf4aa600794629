package store

import (
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Dragged is an item for each task that has been dragged. A drop reads these to find the next
// position. An index or the summaries may lag, and would misplace quick drops in a row.
type Dragged struct {
	domain.Scope
	Position domain.Position `json:"position"`
	Number   int             `json:"number"`
}

var (
	dragged = &Kind[Dragged]{name: "position", bookkeeping: true, place: func(d *Dragged) table.Item {
		return table.Item{Key: table.Key{PK: scopePK(d.Scope), SK: join("POSITION", string(d.Position))}}
	}}

	// PositionLocks have one item a project, which every change of positions rewrites. So of two
	// concurrent changes, one loses its commit and is retried.
	PositionLocks = &Kind[domain.Scope]{name: "order", bookkeeping: true, place: func(scope *domain.Scope) table.Item {
		return table.Item{Key: table.Key{PK: scopePK(*scope), SK: "ORDER"}}
	}}
)

// DraggedAfter lists the first dragged task after a position, or the very first if that is empty.
func DraggedAfter(scope domain.Scope, after domain.Position) List[Dragged] {
	return dragged.list(table.Query{PK: scopePK(scope), Prefix: prefix("POSITION")}).From(join("POSITION", string(after)), 1)
}

// DraggedBehind lists the tasks whose position is a whole number with some fraction, in order.
func DraggedBehind(scope domain.Scope, whole domain.Position) List[Dragged] {
	start := join("POSITION", string(whole))
	return dragged.list(table.Query{PK: scopePK(scope), Prefix: start}).From(start, MaxExamined)
}

// GuardDragged makes the commit depend on a position still being taken.
func (s *Session) GuardDragged(d *Dragged) { dragged.Guard(s, d) }

// DropDragged stages the removal of an item whose task is no longer at that position, as after
// release 1 has rewritten the task.
func (s *Session) DropDragged(d *Dragged) { dragged.drop(s, dragged.place(d).Key) }

// syncPosition moves a task's Dragged item after it changes from old to task. Either may be nil.
func (s *Session) syncPosition(old, task *domain.Task) {
	of := func(t *domain.Task) Dragged {
		if t == nil || t.DraggedTo == "" {
			return Dragged{}
		}
		return Dragged{Scope: t.Scope, Position: t.DraggedTo, Number: t.Number}
	}
	was, is := of(old), of(task)
	if was != is && was.Number != 0 {
		s.DropDragged(&was)
	}
	if was != is && is.Number != 0 {
		dragged.Put(s, &is)
	}
}
