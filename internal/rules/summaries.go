package rules

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// Summarize reads some tasks, and returns the summaries of those that exist, by number.
func Summarize(ctx context.Context, s *store.Session, scope domain.Scope, numbers []int) ([]*domain.TaskSummary, error) {
	tasks, err := s.TasksByNumber(ctx, scope, numbers)
	if err != nil {
		return nil, err
	}
	if err := FillInOutcomes(ctx, s, tasks...); err != nil {
		return nil, err
	}
	collections, err := s.CollectionsOver(ctx, tasks)
	summaries := make([]*domain.TaskSummary, len(tasks))
	for i, task := range tasks {
		summaries[i] = new(task.Summary(collections[task.Number]))
	}
	return summaries, err
}
