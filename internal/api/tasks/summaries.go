package tasks

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/cards"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// visibleSummaries returns the summaries of all tasks that the caller sees, by number, with any
// deleted ones among them. A guest's are made from their tasks, so nothing of other tasks is read.
func visibleSummaries(ctx context.Context, c *rest.Call, withLabels bool) ([]*domain.TaskSummary, error) {
	if c.Guest() {
		return rules.Summarize(ctx, c.Store, c.Scope, c.GuestTaskNumbers())
	}
	if err := c.RequireIndexed(ctx, c.Project); err != nil {
		return nil, err
	}
	summaries, err := store.SummariesOf(c.Scope).Read(ctx, c.Store)
	if err != nil || !withLabels {
		return summaries, err
	}
	return summaries, readLongLabels(ctx, c, summaries)
}

// readLongLabels replaces the summaries whose labels were too long to store.
func readLongLabels(ctx context.Context, c *rest.Call, summaries []*domain.TaskSummary) error {
	var numbers []int
	for _, summary := range summaries {
		if summary.LongLabels {
			numbers = append(numbers, summary.Number)
		}
	}
	if err := c.Store.Load(ctx, store.Tasks(c.Scope, numbers)); err != nil || len(numbers) == 0 {
		return err
	}
	for i, summary := range summaries {
		if summary.LongLabels {
			whole := *summary
			whole.Labels = domain.Value(store.Task(c.Scope, summary.Number).In(c.Store)).Labels
			whole.Prepare()
			summaries[i] = &whole
		}
	}
	return nil
}

// withAbove names a summarized task together with the parent that cards.Above will ask for, which
// saves a round trip.
func withAbove(scope domain.Scope, t *domain.TaskSummary) store.Source {
	task := &domain.Task{Scope: scope, Number: t.Number, ParentNumber: t.ParentNumber, Status: t.Status, CollectionID: t.CollectionID}
	return store.Sources{store.Task(scope, t.Number), cards.Above(task)}
}

// selectPages fills one selection for each group of tasks, such as a column, and reads the tasks of
// their pages. GroupOf returns an index into selections, or -1.
//
// The summaries may lag. So a task that has changed since is put where it now belongs if that is
// within a page, and is otherwise left to another.
func selectPages(ctx context.Context, c *rest.Call, filter *TaskFilter, selections []selection, groupOf func(*domain.TaskSummary) int) ([]taskPage, error) {
	summaries, err := visibleSummaries(ctx, c, len(filter.Label) > 0)
	if err != nil {
		return nil, err
	}
	if selections[0].reversed { // most reversed orders start with high numbers, and adding is quickest in order
		slices.Reverse(summaries)
	}
	m := filter.matcher(c)
	selectionOf := func(t *domain.TaskSummary) int {
		if !m.keeps(t) {
			return -1
		}
		return groupOf(t)
	}
	for _, summary := range summaries {
		if i := selectionOf(summary); i >= 0 {
			selections[i].add(summary)
		}
	}
	pages := make([]taskPage, len(selections))
	var selected []ranked
	for i := range selections {
		var page []ranked
		page, pages[i].next = selections[i].page()
		selected, pages[i].selection = append(selected, page...), &selections[i]
	}
	current, err := readSelected(ctx, c, selected)
	for _, summary := range current {
		if i := selectionOf(summary); i >= 0 {
			pages[i].offer(summary)
		}
	}
	return pages, err
}

// selectPage is selectPages for a list that has one group.
func selectPage(ctx context.Context, c *rest.Call, paging rest.Paging, filter *TaskFilter, by order) (*taskPage, error) {
	position, err := c.Position(paging.Cursor, c.Filters())
	if err != nil {
		return nil, err
	}
	all := []selection{{order: by, after: keyAt(position), limit: paging.Size()}}
	pages, err := selectPages(ctx, c, filter, all, func(*domain.TaskSummary) int { return 0 })
	if err != nil {
		return nil, err
	}
	return &pages[0], nil
}

// readSelected reads the selected tasks, and returns their summaries as they now are.
func readSelected(ctx context.Context, c *rest.Call, selected []ranked) ([]*domain.TaskSummary, error) {
	if err := c.Store.Load(ctx, store.ForEach(selected, func(r ranked) store.Source { return withAbove(c.Scope, r.summary) })); err != nil {
		return nil, err
	}
	var tasks []*domain.Task
	selected = slices.DeleteFunc(selected, func(r ranked) bool { return store.Task(c.Scope, r.key.number).In(c.Store) == nil })
	for _, r := range selected {
		tasks = append(tasks, store.Task(c.Scope, r.key.number).In(c.Store))
	}
	if err := c.EndLapsedAssignments(ctx, tasks); err != nil {
		return nil, err
	}
	if err := cards.Prepare(ctx, c.Store, tasks); err != nil {
		return nil, err
	}
	current := make([]*domain.TaskSummary, len(tasks))
	for i, task := range tasks {
		collection, stored := domain.Section{}, selected[i].summary
		if collection.ID, _ = cards.CollectionOf(c.Store, task); collection.ID == stored.CollectionID {
			collection.PhaseID = stored.PhaseID
		}
		current[i] = new(task.Summary(&collection))
		// One that was stored with the minute alone was selected by that, and must stay on its page.
		if stored.CompletedMs == 0 && stored.CompletedAt == current[i].CompletedAt {
			current[i].CompletedMs = 0
		}
	}
	return current, nil
}
