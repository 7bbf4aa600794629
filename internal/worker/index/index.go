// Package index keeps what work is found by: each project's task summaries, and each organization's
// postings for search.
//
// An event only says where to look. A step compares the present state with the index, writes what
// differs, and then compares again, since it may have written what another run had just outdated. So
// duplicate and reordered events do no harm.
package index

import (
	"context"
	"errors"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// otherEvents concern the index, but change no summary.
var otherEvents = []domain.EventType{
	domain.ProjectCreated, domain.ProjectUpdated, domain.ReportUpdated,
	domain.CommentCreated, domain.CommentUpdated, domain.CommentDeleted, domain.ProjectRecountRequested, domain.ImportFinished,
}

// Subscription indexes what an event has changed.
var Subscription = worker.Subscription{Name: "index", Types: slices.Concat(domain.SummaryEvents, otherEvents), Handle: handle}

// indexer is one run in one project.
type indexer struct {
	worker.Deps
	scope domain.Scope
	// rewrite has postings written again that are recorded as written.
	rewrite bool
	// wanted keeps the entries worked out so far, since each document is compared before and after
	// it is written, and splitting its text is most of that work. It is not shared between goroutines.
	wanted map[domain.Document]store.IndexEntry
}

func handle(ctx context.Context, deps worker.Deps, event domain.Event) error {
	x := indexer{Deps: deps, scope: event.Scope()}
	switch event.Type {
	case domain.ProjectRecountRequested:
		return x.startRebuild(ctx)
	case domain.ImportFinished: // whose commit has called AddFrom
		_, err := x.resume(ctx)
		return err
	default:
		return errors.Join(x.summariesAfter(ctx, &event), x.documentsAfter(ctx, &event))
	}
}

// Summarize brings the summaries of tasks that have no events up to date.
func Summarize(ctx context.Context, deps worker.Deps, scope domain.Scope, numbers []int) error {
	return indexer{Deps: deps, scope: scope}.summarize(ctx, numbers)
}

func (x indexer) summariesAfter(ctx context.Context, event *domain.Event) error {
	if !slices.Contains(domain.SummaryEvents, event.Type) {
		return nil
	}
	numbers := slices.Clone(event.Data.Numbers)
	if task := event.Data.Task; task != nil {
		numbers = append(numbers, task.Number)
	}
	if event.Data.Changes.Has("collectionId") {
		subtasks, err := x.Store.Begin().Subtasks(ctx, x.scope, numbers[0])
		if err != nil {
			return err
		}
		for _, subtask := range subtasks {
			numbers = append(numbers, subtask.Number)
		}
	}
	return x.summarize(ctx, numbers)
}

func (x indexer) documentsAfter(ctx context.Context, event *domain.Event) error {
	data := event.Data
	thread := domain.Thread{Scope: x.scope, Number: domain.Value(data.Task).Number, ReportID: domain.Value(data.Report).ID}
	switch event.Type {
	case domain.TaskDeleted, domain.ReportDeleted:
		return worker.Each(ctx, x.Deps, store.IndexEntriesUnder(thread), func(entry *store.IndexEntry) error {
			return x.indexDocument(ctx, entry.DocumentID)
		})
	case domain.ProjectUpdated, domain.TaskUpdated:
		if !slices.ContainsFunc([]string{"name", "title", "description"}, data.Changes.Has) {
			return nil
		}
	case domain.ProjectCreated, domain.TaskCreated, domain.ReportCreated, domain.ReportUpdated,
		domain.CommentCreated, domain.CommentUpdated, domain.CommentDeleted:
	default:
		return nil
	}
	return x.indexDocument(ctx, domain.DocumentID{Thread: thread, CommentID: domain.Value(data.Comment).ID})
}
