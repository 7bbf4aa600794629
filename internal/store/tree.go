package store

import (
	"context"
	"strconv"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Each parent in a project's tree keeps counts of its children. A child's commit
// updates them, on the condition that the parent is as it was read, and a
// parent's commit checks them. So rules about the tree hold under concurrent requests.

const (
	childCount        = "children"
	openCount         = "open"
	phaseCount        = "phases"
	datesVersionCount = "stamp"
)

func childCounts(counts table.Counts) domain.ChildCounts {
	return domain.ChildCounts{
		Children: counts[childCount], Open: counts[openCount], Phases: counts[phaseCount], DatesVersion: counts[datesVersionCount],
		SubtaskDates: subtaskDates(counts),
	}
}

// At is whatever stands at a place in a project's tree.
func At(scope domain.Scope, place domain.Place) Source {
	switch place.Level {
	case domain.ProjectLevel:
		return Project(scope)
	case domain.TaskLevel:
		return taskAt(scope, place)
	default:
		return Section(scope, place)
	}
}

// Node returns what At loaded, or nil if nothing is there.
func (s *Session) Node(scope domain.Scope, place domain.Place) *domain.Node {
	switch place.Level {
	case domain.ProjectLevel:
		return nodeOf(Project(scope).In(s), (*domain.Project).Node)
	case domain.TaskLevel:
		return nodeOf(taskAt(scope, place).In(s), (*domain.Task).Node)
	default:
		return nodeOf(Section(scope, place).In(s), (*domain.Section).Node)
	}
}

func nodeOf[T any](value *T, node func(*T) domain.Node) *domain.Node {
	if value == nil {
		return nil
	}
	return new(node(value))
}

func taskAt(scope domain.Scope, place domain.Place) Ref[domain.Task] {
	number, _ := strconv.Atoi(place.ID) // made by domain.TaskPlace
	return Task(scope, number)
}

func nodeKey(scope domain.Scope, place domain.Place) table.Key {
	switch place.Level {
	case domain.ProjectLevel:
		return Project(scope).key
	case domain.TaskLevel:
		return taskAt(scope, place).key
	default:
		return Section(scope, place).key
	}
}

// Above names a node's parent if a rule can depend on it, and is otherwise nil. Rules ask whether
// the parent is complete, which it can be only if the node is, or locked or full, which only a task
// can be.
func Above(node domain.Node) Source {
	if parentMatters(node) {
		return At(node.Scope, node.Parent)
	}
	return nil
}

func parentMatters(node domain.Node) bool {
	return node.Completed || node.Parent.Level == domain.TaskLevel
}

// Above returns the parent that the function Above names, if it has been loaded. Otherwise it returns
// a zero Node, which is open and unlocked.
func (s *Session) Above(node domain.Node) *domain.Node {
	if parentMatters(node) && s.known[nodeKey(node.Scope, node.Parent)] != nil {
		if parent := s.Node(node.Scope, node.Parent); parent != nil {
			return parent
		}
	}
	return &domain.Node{}
}

// Parent loads a node's parent. A missing parent means that the child has been moved or deleted
// since it was read, and gives ErrStaleRead.
func (s *Session) Parent(ctx context.Context, child domain.Node) (*domain.Node, error) {
	if err := s.Load(ctx, At(child.Scope, child.Parent)); err != nil {
		return nil, err
	}
	parent := s.Node(child.Scope, child.Parent)
	if parent == nil {
		return nil, ErrStaleRead
	}
	return parent, nil
}

// RemoveChild takes an open node from its parent, on the condition that it has no children.
func (s *Session) RemoveChild(child domain.Node) {
	s.require(nodeKey(child.Scope, child.Place), table.Condition{Test: table.CountIs, Count: childCount, Err: domain.ErrNotEmpty})
	s.CountChild(child, -1)
}

// CountDone counts a node as complete, on the condition that nothing under it is open.
func (s *Session) CountDone(node domain.Node) {
	s.require(nodeKey(node.Scope, node.Place), table.Condition{Test: table.CountIs, Count: openCount, Err: domain.ErrOpenChildren})
	if node.Place != domain.Root {
		s.addOnParent(node, openCount, -1)
	}
}

// CountOpen counts a node as open again, on the condition that its parent, which
// was read as open, has not changed.
func (s *Session) CountOpen(node domain.Node) {
	s.GuardParent(node)
	s.addOnParent(node, openCount, 1)
}

// GuardParent makes the commit depend on a node's parent being as the session read it.
func (s *Session) GuardParent(child domain.Node) {
	s.requireUnchanged(nodeKey(child.Scope, child.Parent), nil)
}

// CountChild adds an open node to its parent's counts, or with -1 takes it off.
func (s *Session) CountChild(child domain.Node, delta int64) {
	s.addOnParent(child, childCount, delta)
	s.addOnParent(child, openCount, delta)
	if child.Place.Level == domain.PhaseLevel {
		s.addOnParent(child, phaseCount, delta)
	}
}

// LimitSiblings makes the commit fail with full if a node's parent already has limit children. For
// a phase only the project's phases count, not its tasks.
func (s *Session) LimitSiblings(child domain.Node, limit int64, full error) {
	count := childCount
	if child.Place.Level == domain.PhaseLevel {
		count = phaseCount
	}
	s.require(nodeKey(child.Scope, child.Parent), below(count, limit, full))
}

// RaiseDatesVersion tells a node's parent that dates under it have changed. That
// fails the commit of any session which has called DatesBelow on the parent.
func (s *Session) RaiseDatesVersion(child domain.Node) { s.addOnParent(child, datesVersionCount, 1) }

func (s *Session) addOnParent(child domain.Node, count string, delta int64) {
	key := nodeKey(child.Scope, child.Parent)
	if e := s.known[key]; e == nil || e.stored != nil || e.value == nil { // unless this commit creates it
		s.require(key, table.Condition{Test: table.Exists})
	}
	s.add(key, count, delta)
}

func below(count string, limit int64, failure error) table.Condition {
	return table.Condition{Test: table.CountBelow, Count: count, Value: limit, Err: failure}
}
