package index

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/statistics"
)

const documentsPage, documentsAtOnce = 100, 8

// stages take a whole project through the index. Each works on the page after a position of its own,
// and returns the next one, empty at its end, and whether it wrote.
var stages = []func(x indexer, ctx context.Context, position string) (string, bool, error){
	indexer.tasksPage, indexer.reportsPage, indexer.commentsPage, indexer.entriesPage, indexer.finish,
}

// page works on the page at a position, which is a stage's number with a position in that stage.
func (x indexer) page(ctx context.Context, position string) (next string, changed bool, err error) {
	if retained, err := x.Store.Begin().Retained(ctx, x.scope); !retained {
		return "", false, err
	}
	digits, within, _ := strings.Cut(position, " ")
	stage, _ := strconv.Atoi(digits) // zero at the start
	if next, changed, err = stages[stage](x, ctx, within); next == "" {
		stage++
	}
	if stage == len(stages) {
		return "", changed, err
	}
	return strconv.Itoa(stage) + " " + next, changed, err
}

// positionOfTask returns the position of the page that has a task.
func positionOfTask(number int) string { return "0 " + strconv.Itoa(number-number%store.BlockSize) }

// tasksPage works on one block of numbers: their summaries, their counts and their documents.
func (x indexer) tasksPage(ctx context.Context, position string) (next string, changed bool, err error) {
	first, _ := strconv.Atoi(position) // zero at the start
	s := x.Store.Begin()
	if err := s.Load(ctx, store.LastTaskNumber(x.scope)); err != nil {
		return "", false, err
	}
	last := domain.Value(store.LastTaskNumber(x.scope).In(s))
	var (
		numbers []int
		ids     []domain.DocumentID
	)
	for number := max(first, 1); number <= min(last, first+store.BlockSize-1); number++ {
		numbers = append(numbers, number)
		ids = append(ids, domain.DocumentID{Thread: domain.Thread{Scope: x.scope, Number: number}})
	}
	if len(numbers) == 0 {
		return "", false, nil
	}
	recounted, err := statistics.Repair(ctx, x.Deps, s, x.scope, numbers)
	if err != nil {
		return "", false, err
	}
	_, summarized, err := x.summarizeBlock(ctx, numbers, true)
	if err != nil {
		return "", false, err
	}
	if first+store.BlockSize <= last {
		next = strconv.Itoa(first + store.BlockSize)
	}
	indexed, err := x.indexAll(ctx, s, ids)
	return next, recounted || summarized || indexed, err
}

func (x indexer) reportsPage(ctx context.Context, position string) (string, bool, error) {
	return documentsOf(ctx, x, store.ReportsIn(x.scope), position, func(r *domain.Report) domain.DocumentID {
		return domain.DocumentID{Thread: domain.Thread{Scope: r.Scope, Number: r.Number, ReportID: r.ID}}
	})
}

func (x indexer) commentsPage(ctx context.Context, position string) (string, bool, error) {
	return documentsOf(ctx, x, store.AllComments(x.scope), position, func(c *domain.Comment) domain.DocumentID {
		return domain.DocumentID{Thread: c.Thread, CommentID: c.ID}
	})
}

// entriesPage finds the entries of documents that are gone.
func (x indexer) entriesPage(ctx context.Context, position string) (string, bool, error) {
	x.rewrite = false
	return documentsOf(ctx, x, store.IndexEntriesUnder(domain.Thread{Scope: x.scope}), position, func(e *store.IndexEntry) domain.DocumentID {
		return e.DocumentID
	})
}

func (x indexer) finish(ctx context.Context, _ string) (next string, changed bool, err error) {
	changed, err = x.indexAll(ctx, x.Store.Begin(), []domain.DocumentID{{Thread: domain.Thread{Scope: x.scope}}})
	if err = errors.Join(err, statistics.Reconcile(ctx, x.Deps, x.scope)); err != nil {
		return "", changed, err
	}
	err = worker.Rewrite(ctx, x.Deps, store.Project(x.scope), func(s *store.Session, project *domain.Project) error {
		if !project.Indexed && !project.Erased {
			project.Indexed, changed = true, true
			store.Projects.Put(s, project)
		}
		return nil
	})
	return "", changed, err
}

func documentsOf[T any](ctx context.Context, x indexer, list store.List[T], position string, idOf func(*T) domain.DocumentID) (string, bool, error) {
	s := x.Store.Begin()
	values, next, err := list.From(position, documentsPage).Page(ctx, s, store.Pick[T]{})
	if err != nil {
		return "", false, err
	}
	ids := make([]domain.DocumentID, len(values))
	for i, value := range values {
		ids[i] = idOf(value)
	}
	changed, err := x.indexAll(ctx, s, ids)
	return next, changed, err
}

// indexAll reads some documents in one batch, indexes those that need it, and reports whether any did.
func (x indexer) indexAll(ctx context.Context, s *store.Session, ids []domain.DocumentID) (bool, error) {
	x.wanted = make(map[domain.Document]store.IndexEntry, len(ids))
	ids, err := x.outdated(ctx, s, ids)
	if err != nil {
		return false, err
	}
	others, err := x.indexNew(ctx, s, ids)
	errs := worker.SideBySide(ctx, documentsAtOnce, others, func(id domain.DocumentID) error { return x.indexDocument(ctx, id) })
	return len(ids) > 0, errors.Join(err, worker.Join(errs))
}

// outdated returns those of some documents whose entries are not as they should be.
func (x indexer) outdated(ctx context.Context, s *store.Session, ids []domain.DocumentID) ([]domain.DocumentID, error) {
	both := func(id domain.DocumentID) store.Source {
		return store.Sources{store.DocumentOf(id), store.IndexEntryOf(id)}
	}
	if err := s.Load(ctx, store.Project(x.scope), store.ForEach(ids, both)); err != nil {
		return nil, err
	}
	return slices.DeleteFunc(slices.Clone(ids), func(id domain.DocumentID) bool { _, _, differ := x.compare(s, id); return !differ }), nil
}
