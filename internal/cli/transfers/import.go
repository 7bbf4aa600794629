package transfers

import (
	"context"
	"errors"
	"fmt"

	"github.com/signoff-pm/signoff/internal/cli/client"
	"github.com/signoff-pm/signoff/internal/cli/terminal"
	"github.com/signoff-pm/signoff/internal/domain"
)

// ImportOptions say what to import, and how.
type ImportOptions struct {
	Target
	File        string
	Choices     client.ImportOptions
	Yes, DryRun bool
	Problems    string // a file for all of them, or Stdout; empty to show only the most severe
	Overwrite   bool   // that file
}

// importer is one run of Import.
type importer struct {
	ImportOptions
	Streams
	session *client.Session
	job     client.Import // as last read
}

// Import has a file checked, shows what it holds, and brings it in if that is wanted.
func Import(ctx context.Context, o ImportOptions, streams Streams) error {
	i := &importer{ImportOptions: o, Streams: streams}
	graceful, cancel := withGrace(ctx)
	defer cancel()

	wanted, err := i.prepare(ctx, graceful)
	if wanted {
		return i.run(ctx, graceful)
	}
	if ctx.Err() != nil {
		err = errors.New("interrupted; nothing was imported")
	}
	if i.job.Status == "checking" || i.job.Status == "ready" {
		i.cleanUp(graceful, i.cancel)
	}
	return err
}

// prepare does all that comes before the start, and reports whether to start.
func (i *importer) prepare(ctx, graceful context.Context) (bool, error) {
	file, err := readInput(i.File)
	if err != nil {
		return false, err
	}
	if err := i.checkProblemsFile(); err != nil {
		return false, err
	}
	if i.session, err = i.connect(ctx, "import", i.Err); err != nil {
		return false, err
	}
	fmt.Fprintf(i.Err, "Checking %s…\n", file.Name)
	if err := i.send(ctx, graceful, file); err != nil {
		return false, err
	}
	if err := i.await(ctx, func() {}); err != nil {
		return false, err
	}
	if i.job.Status != "ready" {
		return false, i.stopped()
	}
	printSummary(i.Out, i.job)
	if err := i.showProblems(ctx); err != nil {
		return false, err
	}
	fmt.Fprintln(i.Out)
	return i.decide(ctx)
}

func (i *importer) decide(ctx context.Context) (bool, error) {
	switch counts := i.job.Counts; {
	case len(i.job.Needs) > 0:
		return false, needsError(i.job)
	case counts.Failed > 0 && counts.Failed == counts.Rows:
		return false, errors.New("no row of the file can be imported")
	case counts.Left() == 0:
		fmt.Fprintln(i.Out, "There is nothing to import.")
		return false, nil
	case i.DryRun:
		fmt.Fprintln(i.Out, "This was a dry run. Nothing was imported.")
		return false, nil
	case i.Yes:
		return true, nil
	}
	yes, err := terminal.Confirm(ctx, i.In, i.Err, fmt.Sprintf("Import %s into %s?", domain.Counted(i.job.Counts.Left(), "task"), i.name()))
	switch {
	case err != nil:
		return false, fmt.Errorf("%w, so nothing was imported. Give --yes to import without the question", err)
	case !yes:
		return false, errors.New("nothing was imported")
	default:
		return true, nil
	}
}

// run starts the import and follows it to its end, which Ctrl-C brings forward.
func (i *importer) run(ctx, graceful context.Context) error {
	checked := i.job
	_, err := client.Call(ctx, i.session, func(c client.Client) (client.Import, error) { return c.StartImport(ctx, i.jobPath()) })
	if err != nil && ctx.Err() == nil {
		i.cleanUp(graceful, i.cancel)
		return err
	}
	progress := terminal.NewProgress(i.Err, "Importing", checked.Counts.Left())
	err = i.await(ctx, func() {
		// Rows that a stopped import did not reach count as skipped, which is no progress.
		if i.job.Status == "running" || i.job.Status == "done" {
			progress.Set(checked.Counts.Left() - i.job.Counts.Left())
		}
	})
	progress.End()
	if err != nil && ctx.Err() != nil {
		fmt.Fprintln(i.Err, "Cancelling…")
		err = i.cancel(graceful)
	}
	if err != nil {
		return fmt.Errorf("the import may still be running; see it in the web app or at %s: %w", i.jobPath(), err)
	}

	counts := i.job.Counts
	fmt.Fprintf(i.Out, "Imported %s into %s: %s skipped, %d failed.\n", domain.Counted(counts.Created, "task"), i.name(), domain.Counted(counts.Skipped, "row"), counts.Failed)
	if i.job.ProblemCounts != checked.ProblemCounts {
		err = i.showProblems(graceful)
	}
	if i.job.Status != "done" {
		return errors.Join(i.stopped(), err)
	}
	return err
}

// stopped explains an import that has ended early.
func (i *importer) stopped() error {
	switch {
	case i.job.Status == "failed":
		return fmt.Errorf("the import failed: %s", i.job.Error)
	case i.job.Error != "":
		return fmt.Errorf("the import was cancelled: %s", i.job.Error)
	case i.job.Counts.Created > 0:
		return errors.New("the import was cancelled. What came in stays; import the file again to bring in the rest")
	default:
		return errors.New("the import was cancelled before anything came in")
	}
}
