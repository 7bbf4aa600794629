package importer

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/transfer"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/index"
)

// finish ends an import, unless it has ended, and cleans up after it. Its last tasks are counted first, so
// that whoever sees it done finds them in every list and total.
func (j job) finish(ctx context.Context, status domain.ImportStatus, cause string) error {
	if err := j.completeLastTask(ctx); err != nil {
		return err
	}
	counted, err := j.countTasks(ctx)
	if err != nil {
		return err
	}
	return j.update(ctx, func(s *store.Session, i *domain.Import) error {
		switch {
		case i.CleanedUp:
			return nil
		case i.Progress.Commits != counted.Commits:
			return worker.ErrLeased
		case !i.Ended():
			i.End(status, cause, s.Now)
		}
		return j.cleanUp(ctx, s, i)
	})
}

// completeLastTask commits the comments that the last task's own commit had no room for, even if the import
// has been stopped. The next import skips that row, so they would never come in.
func (j job) completeLastTask(ctx context.Context) error {
	s := j.Store.Begin()
	i, err := j.load(ctx, s)
	if i == nil || i.CleanedUp || i.Progress.LastTask == 0 || !s.Now.Before(i.FilesExpireAt()) {
		return err
	}
	for rest := j.restOf(ctx, i); ; rest.drop(1) {
		if err := rest.fill(); err != nil || len(rest.window) == 0 || rest.window[0].Task != nil {
			return err
		}
		err := j.update(ctx, func(s *store.Session, i *domain.Import) error {
			if i.Progress.Offset != rest.offset {
				return worker.ErrLeased
			}
			_, err := (&batch{Session: s, scope: j.scope, of: i}).stage(ctx, rest.window[:1])
			return err
		})
		if err != nil {
			return err
		}
	}
}

// cleanUp stages all that follows from an import's end.
func (j job) cleanUp(ctx context.Context, s *store.Session, i *domain.Import) error {
	if i.StartedAt != nil {
		if left := i.Check.Counts.Left() - int(i.Progress.Created+i.Progress.Skipped); left > 0 {
			s.AddProblems(i, notReached(left))
		}
		result := &domain.ImportRef{Status: i.Status, Counts: i.Counts(), Problems: i.Problems()}
		data := domain.EventData{Name: i.FileName, Users: []domain.Person{i.Importer}, Import: result}
		s.Emit(j.scope, domain.ImportFinished, nil, i.ID, data)
	}
	if i.Progress.Lowest > 0 {
		if err := index.AddFrom(ctx, s, j.scope, int(i.Progress.Lowest)); err != nil {
			return err
		}
	}
	i.CleanedUp = true
	store.Imports.Put(s, i)
	s.SaveProgress(i)
	return j.discard(ctx, s, i.Upload.ID, i.Check.Plan.ID)
}

func notReached(rows int) (problems transfer.Problems) {
	problems.Add(0, "", domain.SeverityWarning,
		"The import was stopped before its end. Rows that it had not reached count as skipped: %d. Importing the file again brings them in.", rows)
	return problems
}
