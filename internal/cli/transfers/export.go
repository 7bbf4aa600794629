package transfers

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/signoff-pm/signoff/internal/cli/client"
	"github.com/signoff-pm/signoff/internal/cli/terminal"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
)

// ExportOptions say what to export, and where to.
type ExportOptions struct {
	Target
	Format    string
	Output    string // a file or Stdout; empty for the export's own name
	Overwrite bool
}

// Export writes a project to a file.
func Export(ctx context.Context, o ExportOptions, streams Streams) error {
	err := exportFile(ctx, o, streams)
	if err != nil && ctx.Err() != nil {
		return errors.New("interrupted; nothing was written")
	}
	return err
}

func exportFile(ctx context.Context, o ExportOptions, streams Streams) error {
	to := output{o.Output, o.Overwrite}
	if to.name != "" && to.name != Stdout {
		if err := to.check(); err != nil {
			return err
		}
	}
	session, err := o.connect(ctx, "export", streams.Err)
	if err != nil {
		return err
	}
	job, err := client.Call(ctx, session, func(c client.Client) (client.Export, error) { return c.CreateExport(ctx, o.path(), o.Format) })
	if err != nil {
		return err
	}
	if to.name == "" {
		// The server chooses the name, but not the folder.
		to.name = "." + string(filepath.Separator) + filepath.Base(job.FileName)
	}

	path := o.path().Sub("exports", job.ID)
	fill := func(file *os.File) (err error) {
		job, err = client.Poll(ctx, func() (client.Export, error) { return client.Read[client.Export](ctx, session, path) })
		if err != nil {
			return err
		}
		if job.Status != "done" {
			return fmt.Errorf("the export failed: %s", job.Error)
		}
		return session.Do(ctx, func(c client.Client) error { return download(ctx, c, path, file) })
	}
	if to.name == Stdout {
		return printBuffered(streams.Out, fill)
	}
	if terminal.Is(streams.Err) {
		fmt.Fprintf(streams.Err, "Exporting %s…\n", o.name())
	}
	if err := to.write(fill); err != nil {
		return err
	}
	fmt.Fprintf(streams.Out, "Wrote %s to %s\n", domain.Counted(job.Tasks, "task"), terminal.Line(filepath.Clean(to.name)))
	return nil
}

// download starts afresh, with a new URL since the last may have expired.
func download(ctx context.Context, c client.Client, path client.Path, file *os.File) error {
	job, err := client.Get[client.Export](ctx, c, path)
	if err != nil {
		return err
	}
	if err := file.Truncate(0); err != nil {
		return err
	}
	size, err := c.Fetch(ctx, job.DownloadURL, io.NewOffsetWriter(file, 0))
	if err == nil && size != job.Size {
		return fmt.Errorf("the download has %d bytes of %d: %w", size, job.Size, io.ErrUnexpectedEOF)
	}
	return err
}

// printBuffered goes by way of a temporary file, since what a broken download has printed cannot be taken back.
func printBuffered(out io.Writer, fill func(*os.File) error) error {
	file, err := transfer.NewTempFile()
	if err != nil {
		return err
	}
	defer file.Discard()
	if err := fill(file.File); err != nil {
		return err
	}
	_, err = io.Copy(out, file)
	return err
}
