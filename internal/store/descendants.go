package store

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// DatesBelow returns the dates that a node bounds: its children's, and on down
// through each child that does not have both its own. They are read from the
// table itself, never an index, and the commit fails if any has changed since.
func (s *Session) DatesBelow(ctx context.Context, top domain.Node) ([]domain.Dates, error) {
	s.require(nodeKey(top.Scope, top.Place), table.Condition{Test: table.CountIs, Count: datesVersionCount, Value: top.DatesVersion})

	var dates []domain.Dates
	for level := []domain.Node{top}; len(level) > 0; {
		for _, node := range level {
			dates = append(dates, node.SubtaskDates...)
		}
		children, err := s.children(ctx, level)
		if err != nil {
			return nil, err
		}
		level = nil
		for _, child := range children {
			if child.Dates != (domain.Dates{}) {
				dates = append(dates, child.Dates)
			}
			if !child.Dates.Full() {
				level = append(level, child)
			}
		}
	}
	return dates, nil
}

// children returns the direct children of several nodes, read side by side. It
// leaves out subtasks, whose dates their parents hold.
func (s *Session) children(ctx context.Context, parents []domain.Node) ([]domain.Node, error) {
	var (
		scope    = parents[0].Scope
		awaited  = map[domain.Place]int64{} // how many children of each are still to be found
		sections = map[domain.Level]List[domain.Section]{}
		guards   []List[title]
		ahead    Sources
	)
	for _, parent := range parents {
		if parent.Children == 0 || parent.Place.Level == domain.TaskLevel {
			continue
		}
		awaited[parent.Place] = parent.Children
		switch parent.Place.Level {
		case domain.PhaseLevel:
			sections[domain.CollectionLevel] = sectionsAt(scope, domain.CollectionLevel).Whole()
			continue
		case domain.ProjectLevel:
			sections[domain.PhaseLevel] = sectionsAt(scope, domain.PhaseLevel).Whole()
		case domain.CollectionLevel, domain.TaskLevel:
		}
		list := titlesIn(scope, parent.Place).Whole()
		guards, ahead = append(guards, list), append(ahead, list)
	}
	for _, list := range sections {
		ahead = append(ahead, list)
	}
	if err := s.Load(ctx, ahead); err != nil {
		return nil, err
	}

	var nodes []domain.Node
	found := func(node domain.Node) {
		if _, wanted := awaited[node.Parent]; wanted {
			awaited[node.Parent]--
			nodes = append(nodes, node)
		}
	}
	for _, list := range sections {
		err := list.Each(ctx, s, func(section *domain.Section) error {
			found(section.Node())
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	tasks, err := s.tasksByTitle(ctx, scope, guards...)
	if err != nil {
		return nil, err
	}
	for _, task := range tasks {
		found(task.Node())
	}
	// A query is no snapshot: it can miss a title that is renamed meanwhile.
	for _, missing := range awaited {
		if missing > 0 {
			return nil, ErrStaleRead
		}
	}
	return nodes, nil
}

// Subtasks returns a task's subtasks, read consistently.
func (s *Session) Subtasks(ctx context.Context, scope domain.Scope, number int) ([]*domain.Task, error) {
	return s.tasksByTitle(ctx, scope, titlesIn(scope, domain.TaskPlace(number)).Whole())
}

// tasksByTitle returns the tasks that hold the titles in some lists.
func (s *Session) tasksByTitle(ctx context.Context, scope domain.Scope, lists ...List[title]) ([]*domain.Task, error) {
	var numbers []int
	for _, list := range lists {
		err := list.Each(ctx, s, func(t *title) error {
			numbers = append(numbers, t.Number)
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return s.TasksByNumber(ctx, scope, numbers)
}
