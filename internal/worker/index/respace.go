package index

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// movesAtOnce keeps a commit of the largest tasks within DynamoDB's 4 MB.
const movesAtOnce = 10

// respace gives short positions to the tasks that share a long one's whole number. The order holds
// after each commit, so people go on dragging meanwhile.
func (x indexer) respace(ctx context.Context, position domain.Position) (err error) {
	for more := position.Long(); more && err == nil; {
		err = x.Store.Update(ctx, func(s *store.Session) (err error) {
			more, err = x.respaceSome(ctx, s, position)
			return err
		})
	}
	return err
}

func (x indexer) respaceSome(ctx context.Context, s *store.Session, position domain.Position) (bool, error) {
	if err := s.Load(ctx, store.ScopeItems(x.scope), store.PositionLocks.Of(&x.scope)); err != nil {
		return false, err
	}
	if retained, err := s.Retained(ctx, x.scope); !retained {
		return false, err
	}
	dragged, err := store.DraggedBehind(x.scope, position.Whole()).All(ctx, s)
	if err != nil || !slices.ContainsFunc(dragged, func(d *store.Dragged) bool { return d.Position.Long() }) {
		return false, err
	}
	targets := position.Respaced(len(dragged))
	var numbers []int
	moves := safeMoves(dragged, targets)
	for _, i := range moves {
		numbers = append(numbers, dragged[i].Number)
	}
	if err := s.Load(ctx, store.Tasks(x.scope, numbers)); err != nil {
		return false, err
	}
	for _, i := range moves {
		task := store.Task(x.scope, dragged[i].Number).In(s)
		if task == nil || task.DraggedTo != dragged[i].Position {
			s.DropDragged(dragged[i])
			continue
		}
		task.DraggedTo = targets[i]
		if err := s.SaveTask(task); err != nil {
			return false, err
		}
	}
	store.PositionLocks.Put(s, &x.scope)
	s.Emit(x.scope, domain.ProjectCardsReordered, nil, x.scope.Project, domain.EventData{Numbers: numbers})
	return true, nil
}

// safeMoves returns the indexes of the next tasks to move. None passes another if those that go
// towards the start move first to last, and then the others last to first.
func safeMoves(dragged []*store.Dragged, targets []domain.Position) []int {
	var earlier, later []int
	for i, d := range dragged {
		if targets[i] < d.Position {
			earlier = append(earlier, i)
		} else if targets[i] > d.Position {
			later = append(later, i)
		}
	}
	slices.Reverse(later)
	moves := slices.Concat(earlier, later)
	return moves[:min(len(moves), movesAtOnce)]
}
