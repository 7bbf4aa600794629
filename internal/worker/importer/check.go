package importer

import (
	"context"
	"errors"
	"io"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/transfer"
	"github.com/signoff-pm/signoff/internal/transfer/plan"
	"github.com/signoff-pm/signoff/internal/worker"
)

const (
	errUnreadable = transfer.RefusalError("The file could not be read. Try again, or save it as CSV first.")
	errTooSlow    = transfer.RefusalError("Reading the file took longer than the two minutes that it has. Split it, and import each part.")
)

// attempt is one try at checking a file. Each has a plan of its own, and the first to finish counts.
type attempt struct {
	of     *domain.Import
	target plan.Target
	planID string // empty once there have been too many
}

func (j job) check(ctx context.Context) error {
	a, err := j.beginCheck(ctx)
	if a == nil || err != nil {
		return err
	}
	var (
		result   domain.ImportCheck
		findings domain.ImportFindings
	)
	if err = errUnreadable; a.planID != "" {
		result, findings, err = j.makePlan(ctx, a)
	}
	if err != nil && worker.OutOfTime(ctx) {
		err = errTooSlow
	}
	refusal, refused := errors.AsType[transfer.RefusalError](err)
	if err != nil && !refused {
		return err
	}

	ctx, cancel := worker.Afterwards(ctx)
	defer cancel()
	return j.update(ctx, func(s *store.Session, i *domain.Import) error {
		if i.Version != a.of.Version {
			return j.discard(ctx, s, a.planID)
		}
		details, replaced := store.DetailsOfImport(j.scope, j.id).In(s), i.Check.Plan.ID
		i.Check, details.Findings, i.Status = result, findings, domain.ImportIsReady
		store.ImportsDetails.Put(s, details)
		if !refused {
			i.Touch(s.Now)
			store.Imports.Put(s, i)
			return j.discard(ctx, s, replaced)
		}
		i.End(domain.ImportHasFailed, refusal.Error(), s.Now)
		return errors.Join(j.discard(ctx, s, replaced, a.planID), j.cleanUp(ctx, s, i))
	}, store.DetailsOfImport(j.scope, j.id))
}

// beginCheck returns nil if the import no longer waits for one.
func (j job) beginCheck(ctx context.Context) (a *attempt, err error) {
	err = j.update(ctx, func(s *store.Session, i *domain.Import) error {
		if a = nil; i.Status != domain.ImportIsChecking {
			return nil
		}
		details := store.DetailsOfImport(j.scope, j.id).In(s)
		if details == nil {
			return store.ErrStaleRead
		}
		// A read is no snapshot, so these could be the options from before the import's last change.
		store.ImportsDetails.Guard(s, details)
		a = &attempt{of: i, target: plan.Target{Project: store.Project(j.scope).In(s), Options: details.Options, Now: s.Now}}
		if i.Attempts++; i.Attempts <= worker.MaxAttempts {
			a.planID = s.AddTemporaryFile(j.scope, i.FilesExpireAt())
		}
		store.Imports.Put(s, i)
		return nil
	}, store.DetailsOfImport(j.scope, j.id))
	return a, err
}

func (j job) makePlan(ctx context.Context, a *attempt) (check domain.ImportCheck, findings domain.ImportFindings, err error) {
	var upload, rows, planned transfer.TempFile
	for _, temp := range []*transfer.TempFile{&upload, &rows, &planned} {
		if *temp, err = transfer.NewTempFile(); err != nil {
			return check, findings, err
		}
		defer temp.Discard()
	}
	size, err := io.Copy(upload, worker.ReadFile(ctx, j.Deps, j.scope, a.of.Upload, 0))
	if err != nil {
		return check, findings, err
	}
	a.target.Lookup = lookup{ctx, j}
	if a.target.Members, err = store.MembersOf(j.scope.Org).Whole().All(ctx, j.Store.Begin()); err != nil {
		return check, findings, err
	}

	problems := newProblemWriter(ctx, j.Store, a.of, a.planID)
	source := io.NewSectionReader(interruptible{ctx, upload}, 0, size)
	result, err := plan.Make(source, a.target, plan.Output{Plan: planned, Problem: problems.add, Temporary: interruptible{ctx, rows}})
	if err == nil {
		err = problems.flush()
	}
	if err != nil {
		return check, findings, err
	}
	file, err := worker.StoreFile(ctx, j.Deps, j.scope, a.planID, planned.File)
	if err != nil {
		return check, findings, err
	}
	return domain.ImportCheck{Plan: file, Format: result.Format, Counts: result.Counts, Problems: problems.counts, Needs: result.Needs}, result.Findings, nil
}

// interruptible stops a reader, which takes no context, when one ends.
type interruptible struct {
	ctx context.Context
	transfer.TempFile
}

func (f interruptible) ReadAt(p []byte, offset int64) (int, error) {
	if err := f.ctx.Err(); err != nil {
		return 0, err
	}
	return f.TempFile.ReadAt(p, offset)
}
