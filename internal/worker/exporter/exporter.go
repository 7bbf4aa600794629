package exporter

import (
	"bufio"
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/transfer"
	"github.com/signoff-pm/signoff/internal/worker"
)

// Run writes an export's file, unless that has been done. Each attempt has a file of its own, so two
// at once do no harm: the first to finish counts, and the other's file expires.
func Run(ctx context.Context, deps worker.Deps, scope domain.Scope, id string) error {
	var fileID string
	export, err := ifRunning(ctx, deps, scope, id, func(s *store.Session, export *domain.Export) {
		if export.Attempts++; export.Attempts > worker.MaxAttempts {
			export.End(domain.ExportHasFailed, "The export could not be written. Try again later.", s.Now)
		} else {
			fileID = s.AddTemporaryFile(scope, export.ExpiresAt)
		}
	})
	if err != nil || export == nil || export.Status != domain.ExportIsRunning {
		return err
	}

	file, tasks, failure := writeFile(ctx, deps, export, fileID)
	if failure != nil && !worker.OutOfTime(ctx) {
		return failure
	}
	ctx, cancel := worker.Afterwards(ctx)
	defer cancel()
	_, err = ifRunning(ctx, deps, scope, id, func(s *store.Session, export *domain.Export) {
		if failure != nil {
			export.End(domain.ExportHasFailed, "The export took longer than the two minutes that it has. CSV is the quickest format.", s.Now)
		} else {
			export.File, export.Tasks = file, tasks
			export.End(domain.ExportIsDone, "", s.Now)
		}
	})
	return err
}

// ifRunning changes an export and returns it, or returns nil if it has ended or is gone.
func ifRunning(ctx context.Context, deps worker.Deps, scope domain.Scope, id string, change func(*store.Session, *domain.Export)) (changed *domain.Export, err error) {
	err = deps.Store.Update(ctx, func(s *store.Session) error {
		changed = nil
		if err := s.Load(ctx, store.ScopeItems(scope), store.Export(scope, id)); err != nil {
			return err
		}
		retained, err := s.Retained(ctx, scope)
		if export := store.Export(scope, id).In(s); retained && export != nil && export.Status == domain.ExportIsRunning {
			change(s, export)
			store.Exports.Put(s, export)
			changed = export
		}
		return err
	})
	return changed, err
}

func writeFile(ctx context.Context, deps worker.Deps, export *domain.Export, fileID string) (file domain.StoredFile, tasks int, err error) {
	temp, err := transfer.NewTempFile()
	if err != nil {
		return file, 0, err
	}
	defer temp.Discard()
	buffered := bufio.NewWriterSize(temp, 64<<10)
	if tasks, err = Write(ctx, deps.Store, export.Scope, export.Format, buffered); err == nil {
		err = buffered.Flush()
	}
	if err == nil {
		file, err = worker.StoreFile(ctx, deps, export.Scope, fileID, temp.File)
	}
	return file, tasks, err
}
