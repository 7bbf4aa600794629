package transfers

import (
	"context"
	"fmt"
	"net/http"

	"github.com/signoff-pm/signoff/internal/cli/client"
	"github.com/signoff-pm/signoff/internal/cli/terminal"
)

func (i *importer) jobPath() client.Path { return i.path().Sub("imports", i.job.ID) }

// send uploads the file and makes its import. It creates both in the graceful context, which
// outlasts Ctrl-C, since deleting or cancelling one takes the id in its answer.
func (i *importer) send(ctx, graceful context.Context, file client.File) error {
	upload, err := client.Call(graceful, i.session, func(c client.Client) (client.Upload, error) { return c.CreateUpload(graceful, i.path(), file) })
	if err != nil {
		return err
	}
	// A file is written once, so a repeat is refused if only the first answer was lost.
	err = i.session.Do(ctx, func(c client.Client) error { return c.Put(ctx, upload, file.Content) })
	if err == nil || client.Refused(err, http.StatusPreconditionFailed, "") {
		i.job, err = client.Call(graceful, i.session, func(c client.Client) (client.Import, error) {
			return c.CreateImport(graceful, i.path(), upload.ID, i.Choices)
		})
	}
	if err != nil {
		i.cleanUp(graceful, func(ctx context.Context) error {
			return i.session.Do(ctx, func(c client.Client) error { return c.Delete(ctx, i.path().Sub("uploads", upload.ID)) })
		})
	}
	return withFlagNames(err)
}

func (i *importer) read(ctx context.Context) error {
	job, err := client.Read[client.Import](ctx, i.session, i.jobPath())
	if err == nil {
		i.job = job
	}
	return err
}

// await reads the import until no worker is at it, and calls seen after each read.
func (i *importer) await(ctx context.Context, seen func()) error {
	_, err := client.Poll(ctx, func() (client.Import, error) {
		err := i.read(ctx)
		seen()
		return i.job, err
	})
	return err
}

// cancel ends the import, unless it has just ended by itself, and reads what it came to.
func (i *importer) cancel(ctx context.Context) error {
	_, err := client.Call(ctx, i.session, func(c client.Client) (client.Resource, error) { return c.Act(ctx, i.jobPath(), "cancel") })
	if err != nil && !client.Refused(err, http.StatusConflict, "invalid_transition") {
		return err
	}
	return i.read(ctx)
}

// cleanUp frees the storage that an unused file holds. That would happen anyway, so it is worth only a short wait.
func (i *importer) cleanUp(ctx context.Context, release func(context.Context) error) {
	ctx, cancel := context.WithTimeout(ctx, grace)
	defer cancel()
	if err := release(ctx); err != nil {
		fmt.Fprintf(i.Err, "The server keeps the file for up to two days, since it could not be given up: %s\n", terminal.Line(err.Error()))
	}
}
