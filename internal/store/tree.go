package store

import (
	"context"
	"slices"
	"strconv"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// The methods in this file keep the tree's rules true under concurrent
// requests. A child's commit counts itself on its parent, on the condition that
// the parent is as it was read; a parent's commit checks those counts.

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
	var p plan
	At(scope, place).addTo(&p)
	return p.wants[0].key
}

// Above is a node's parent where a rule can depend on it, and otherwise nothing:
// what is open has an open parent, and only a task can be locked.
func Above(node domain.Node) Source {
	if node.Completed || node.Parent.Level == domain.TaskLevel {
		return At(node.Scope, node.Parent)
	}
	return nil
}

// Above returns the parent that Above loaded, or one that is open and unlocked.
func (s *Session) Above(node domain.Node) *domain.Node {
	if s.known[nodeKey(node.Scope, node.Parent)] != nil {
		if parent := s.Node(node.Scope, node.Parent); parent != nil {
			return parent
		}
	}
	return &domain.Node{}
}

// Parent loads a node's parent. If that is gone, so is the child by now.
func (s *Session) Parent(ctx context.Context, child domain.Node) (*domain.Node, error) {
	if err := s.Load(ctx, At(child.Scope, child.Parent)); err != nil {
		return nil, err
	}
	parent := s.Node(child.Scope, child.Parent)
	if parent == nil {
		return nil, table.ErrConflict
	}
	return parent, nil
}

// Adopt puts an open node under its parent, which must be open, have room and
// contain its dates. A node that is moving brings what is under it.
func (s *Session) Adopt(ctx context.Context, child domain.Node) error {
	parent, err := s.Parent(ctx, child)
	if err != nil {
		return err
	}
	if parent.Completed {
		return domain.ErrCompleted
	}
	key := nodeKey(child.Scope, child.Parent)
	s.requireUnchanged(key, nil)
	s.count(child, 1)
	switch {
	case child.Place.Level == domain.PhaseLevel:
		s.require(key, below(phaseCount, domain.MaxPhases, access.ErrPhasesFull))
	case child.Place.Level == domain.CollectionLevel:
		s.require(key, below(childCount, domain.MaxCollections, access.ErrCollectionsFull))
	case child.Parent.Level == domain.TaskLevel:
		s.require(key, below(childCount, domain.MaxSubtasks, access.ErrSubtasksFull))
	}
	if child.Dates == (domain.Dates{}) {
		return nil
	}
	return s.bound(ctx, child, child.Dates)
}

// Move takes an open task from one parent to another, with its subtasks.
func (s *Session) Move(ctx context.Context, from, to domain.Node) error {
	s.count(from, -1)
	if err := s.Adopt(ctx, to); err != nil {
		return err
	}
	if to.Dates.Full() {
		return nil
	}
	dates, err := s.datesBelow(ctx, from)
	if err != nil || len(dates) == 0 {
		return err
	}
	return s.bound(ctx, to, dates...)
}

// RemoveChild takes an open node from its parent, on the condition that it has no children.
func (s *Session) RemoveChild(child domain.Node) {
	s.require(nodeKey(child.Scope, child.Place), table.Condition{Test: table.CountIs, Count: childCount, Err: domain.ErrNotEmpty})
	s.count(child, -1)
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
	s.requireUnchanged(nodeKey(node.Scope, node.Parent), nil)
	s.addOnParent(node, openCount, 1)
}

// Redate checks a node's new dates against what is above and under it.
func (s *Session) Redate(ctx context.Context, node domain.Node, old domain.Dates) error {
	if node.Dates == old {
		return nil
	}
	if err := s.bound(ctx, node, node.Dates); err != nil || !node.Dates.Narrows(old) {
		return err
	}
	dates, err := s.datesBelow(ctx, node)
	if err == nil && slices.ContainsFunc(dates, func(d domain.Dates) bool { return !node.Dates.Contain(d) }) {
		return domain.ErrChildrenOutside
	}
	return err
}

// bound checks dates against a node's ancestors, up to the first that has both
// dates, and stamps each so that it cannot shrink past them at the same time.
func (s *Session) bound(ctx context.Context, node domain.Node, dates ...domain.Dates) error {
	for node.Place != domain.Root {
		parent, err := s.Parent(ctx, node)
		if err != nil {
			return err
		}
		for _, d := range dates {
			if err := parent.CheckDates(d); err != nil {
				return err
			}
		}
		s.requireUnchanged(nodeKey(node.Scope, node.Parent), nil)
		s.addOnParent(node, datesVersionCount, 1)
		if parent.Dates.Full() {
			break
		}
		node = *parent
	}
	return nil
}

func (s *Session) count(child domain.Node, delta int64) {
	s.addOnParent(child, childCount, delta)
	s.addOnParent(child, openCount, delta)
	if child.Place.Level == domain.PhaseLevel {
		s.addOnParent(child, phaseCount, delta)
	}
}

func (s *Session) addOnParent(child domain.Node, count string, delta int64) {
	key := nodeKey(child.Scope, child.Parent)
	s.require(key, table.Condition{Test: table.Exists})
	s.add(key, count, delta)
}

func below(count string, limit int64, failure error) table.Condition {
	return table.Condition{Test: table.CountBelow, Count: count, Value: limit, Err: failure}
}
