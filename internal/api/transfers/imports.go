package transfers

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/evidence"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/transfer"
)

var importID = rest.ItemParam("importId", "import", func(c *rest.Call, id string) store.Ref[domain.Import] {
	return store.Import(c.Scope, id)
}).Into(func(c *rest.Call, loaded *domain.Import) {
	loaded.Expire(c.Store.Now)
	c.Import = loaded
	c.SetVersion(loaded.Version)
})

// NewImport names the file to import.
type NewImport struct {
	UploadID string        `json:"uploadId" format:"uuid" doc:"My own upload, whose bytes have arrived."`
	Options  ImportOptions `json:"options,omitempty"`
}

// ImportPatch changes an import's options.
type ImportPatch struct {
	Options ImportOptions `json:"options,omitempty"`
}

func prefetchUpload(c *rest.Call, in *NewImport) store.Source {
	return store.Sources{evidence.Uploads(c, in.UploadID), in.Options.people(c)}
}

func detailsOf(c *rest.Call) store.Ref[store.ImportDetails] {
	return store.DetailsOfImport(c.Scope, importID.Value(c))
}

func prefetchDetails[In any](c *rest.Call, _ *In) store.Source { return detailsOf(c) }

func prefetchOptions(c *rest.Call, in *ImportPatch) store.Source {
	return store.Sources{detailsOf(c), in.Options.people(c)}
}

func createImport(ctx context.Context, c *rest.Call, in *NewImport) (*Import, error) {
	details := &store.ImportDetails{Scope: c.Scope, ID: domain.NewID(), CreatedAt: c.Now}
	if err := in.Options.applyTo(ctx, c, &details.Options); err != nil {
		return nil, err
	}
	uploads, err := evidence.Arrived(ctx, c, []string{in.UploadID}, func(int) string { return "body.uploadId" })
	if err != nil {
		return nil, err
	}
	file := uploads[0]
	c.Import = &domain.Import{
		Scope: c.Scope, Record: domain.NewRecord(c.Now), ID: details.ID, Status: domain.ImportIsChecking, Importer: c.User.Person,
		Upload: domain.StoredFile{ID: file.ID, Size: file.Size}, FileName: file.Upload.Name,
	}
	if file.Size > domain.MaxImportBytes {
		c.Import.End(domain.ImportHasFailed, transfer.ErrTooLarge.Error(), c.Now)
	}
	c.Store.ImportFile(file, c.Import)
	store.ImportsDetails.Put(c.Store, details)
	c.Created(details.ID)
	return saveImport(c, details), nil
}

// saveImport also has a worker do what follows from the change.
func saveImport(c *rest.Call, details *store.ImportDetails) *Import {
	store.Imports.Put(c.Store, c.Import)
	c.Store.RequestImportStep(c.Scope, c.Import.ID, &c.User.Person)
	return showImport(c, c.Import, details)
}

func listImports(c *rest.Call, _ *rest.Paging) rest.Listing[domain.Import, Import] {
	return rest.Listing[domain.Import, Import]{
		From: store.ImportsOf(c.Scope),
		Load: func(i *domain.Import) store.Source { return store.DetailsOfImport(c.Scope, i.ID) },
		Show: func(i *domain.Import) *Import {
			i.Expire(c.Now)
			return showImport(c, i, store.DetailsOfImport(c.Scope, i.ID).In(c.Store))
		},
	}
}

func getImport(_ context.Context, c *rest.Call, _ *rest.None) (*Import, error) {
	return showImport(c, c.Import, detailsOf(c).In(c.Store)), nil
}

// updateImport has the file checked again even if no option changes, since people may have joined.
func updateImport(ctx context.Context, c *rest.Call, in *ImportPatch) (*Import, error) {
	details := detailsOf(c).In(c.Store)
	if details == nil {
		return nil, store.ErrStaleRead
	}
	if err := in.Options.applyTo(ctx, c, &details.Options); err != nil {
		return nil, err
	}
	c.Import.Status, c.Import.Attempts = domain.ImportIsChecking, 0
	c.Import.Touch(c.Now)
	store.ImportsDetails.Put(c.Store, details)
	return saveImport(c, details), nil
}

func startImport(_ context.Context, c *rest.Call, _ *rest.None) (*Import, error) {
	c.Import.Status, c.Import.Importer, c.Import.StartedAt = domain.ImportIsRunning, c.User.Person, &c.Now
	c.Import.Touch(c.Now)
	return saveImport(c, detailsOf(c).In(c.Store)), nil
}

func cancelImport(_ context.Context, c *rest.Call, _ *rest.None) (*Import, error) {
	c.Import.End(domain.ImportIsCancelled, "", c.Now)
	return saveImport(c, detailsOf(c).In(c.Store)), nil
}
