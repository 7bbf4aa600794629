package tasks

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// maxCandidates is how many tasks a search by title reads for one page, if other filters may reject them.
const maxCandidates = 200

// titleSources are read before the summaries, so that what those lack is in these.
func titleSources(c *rest.Call) store.Source {
	return store.Sources{store.LastTaskNumber(c.Scope), store.RenamesIn(c.Scope)}
}

// searchTitles answers q in the list by number. That list must be current, and reading every task
// would take many requests. So the summaries only rule tasks out: one that they do not have yet, or
// that was renamed lately, is a candidate by its own item.
func searchTitles(ctx context.Context, c *rest.Call, in *taskQuery, listing rest.Listing[domain.Task, Task]) (*rest.Page[Task], error) {
	position, err := c.Position(in.Cursor, c.Filters())
	if err != nil {
		return nil, err
	}
	candidates, next, err := titleCandidates(ctx, c, in, store.NumberAt(position))
	if err != nil {
		return nil, err
	}
	if err := c.Store.Load(ctx, store.ForEach(candidates, func(t *domain.TaskSummary) store.Source { return withAbove(c.Scope, t) })); err != nil {
		return nil, err
	}
	var tasks []*domain.Task
	for _, candidate := range candidates {
		if task := store.Task(c.Scope, candidate.Number).In(c.Store); task != nil {
			tasks = append(tasks, task)
		}
	}
	listing.From = listing.From.Among(tasks)
	page, err := listing.Page(ctx, c)
	if err == nil && page.NextCursor == nil {
		page.NextCursor = c.Cursor(next, c.Filters())
	}
	return page, err
}

// titleCandidates returns the tasks after a number that may match q, and the position after them if there are more.
func titleCandidates(ctx context.Context, c *rest.Call, in *taskQuery, after int) (candidates []*domain.TaskSummary, next string, err error) {
	m, renamed := in.matcher(c), map[int]bool{}
	err = store.RenamesIn(c.Scope).Each(ctx, c.Store, func(rename *store.Rename) error {
		summary := domain.TaskSummary{Number: rename.Number, Title: rename.Title}
		if summary.Prepare(); m.finds(&summary) {
			renamed[rename.Number] = true
		}
		return nil
	})
	if err != nil {
		return nil, "", err
	}
	summaries, err := store.SummariesOf(c.Scope).Read(ctx, c.Store)
	if err != nil {
		return nil, "", err
	}
	wanted, matches := in.Size(), 0
	if in.beyondQ() {
		wanted = maxCandidates
	}
	for number, last := after+1, domain.Value(store.LastTaskNumber(c.Scope).In(c.Store)); number <= last; number++ {
		for len(summaries) > 0 && summaries[0].Number < number {
			summaries = summaries[1:]
		}
		known := len(summaries) > 0 && summaries[0].Number == number
		if known && (summaries[0].Deleted || (!m.finds(summaries[0]) && !renamed[number])) {
			continue
		}
		if matches == wanted || len(candidates) == store.MaxExamined {
			return candidates, store.TaskPosition(number - 1), nil
		}
		if known {
			candidates, matches = append(candidates, summaries[0]), matches+1
		} else {
			candidates = append(candidates, &domain.TaskSummary{Number: number})
		}
	}
	return candidates, "", nil
}
