package erasure

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

const (
	filesPage     = 100
	objectsAtOnce = 8
)

// Files discards the uploads that have expired unused, and deletes the objects of discarded files.
func Files(ctx context.Context, deps worker.Deps) error {
	return worker.Pages(ctx, deps, store.FilesDue(deps.Store.Begin().Now), filesPage, func(_ *store.Session, due []*domain.File) error {
		return worker.Join(worker.SideBySide(ctx, objectsAtOnce, due, func(file *domain.File) error {
			return eraseFile(ctx, deps, store.File(file.Scope, file.ID))
		}))
	})
}

// eraseFile goes by the file itself, since the index that listed it may not show that it was attached.
// An object is deleted only once its file is stored as discarded, which nothing undoes.
func eraseFile(ctx context.Context, deps worker.Deps, ref store.Ref[domain.File]) error {
	err := worker.Rewrite(ctx, deps, ref, func(s *store.Session, file *domain.File) error {
		if file.State == domain.FileUnused && !s.Now.Before(file.DueAt) {
			s.DiscardUnused(file)
		}
		return nil
	})
	if err != nil {
		return err
	}
	return worker.Rewrite(ctx, deps, ref, func(s *store.Session, file *domain.File) error {
		if file.State != domain.FileDiscarded {
			return nil
		}
		s.NoteObjectDeleted(file)
		return Objects(deps)(ctx, []*domain.File{file})
	})
}

// Objects returns the step that deletes files' objects from the file store.
func Objects(deps worker.Deps) store.DeleteObjects {
	return func(ctx context.Context, files []*domain.File) error {
		return worker.Join(worker.SideBySide(ctx, objectsAtOnce, files, func(file *domain.File) error {
			return deps.Files.Delete(ctx, domain.ObjectKey(file.Scope, file.ID))
		}))
	}
}
