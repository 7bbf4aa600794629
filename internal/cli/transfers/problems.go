package transfers

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"strconv"

	"github.com/signoff-pm/signoff/internal/cli/client"
	"github.com/signoff-pm/signoff/internal/cli/terminal"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer/export"
)

const (
	shownProblems   = 10
	problemsPerPage = 100
)

func (i *importer) savesProblems() bool { return i.Problems != "" && i.Problems != Stdout }

func (i *importer) checkProblemsFile() error {
	switch {
	case !i.savesProblems():
		return nil
	case sameFile(i.Problems, i.File):
		return errors.New("--problems names the file to import")
	default:
		return output{i.Problems, i.Overwrite}.check()
	}
}

// showProblems prints the most severe problems, and puts all of them where they were asked for.
func (i *importer) showProblems(ctx context.Context) error {
	counts, most := i.job.ProblemCounts, shownProblems
	if i.Problems == Stdout {
		most = math.MaxInt
	}
	if counts.Total() > 0 {
		fmt.Fprintf(i.Out, "\nProblems (%s, %s, %s):\n", domain.Counted(counts.Error, "error"), domain.Counted(counts.Warning, "warning"), domain.Counted(counts.Info, "note"))
	}
	err := i.eachProblem(ctx, most, func(problem client.ImportProblem) error {
		fmt.Fprintf(i.Out, "  %s\n", terminal.Line(describe(problem)))
		return nil
	})
	if err != nil {
		return err
	}
	if printRest(i.Out, counts.Total()-most); i.savesProblems() {
		return i.saveProblems(ctx)
	}
	if counts.Total() > most {
		fmt.Fprintln(i.Out, "To have them all, give --problems FILE, or --problems - to list them here.")
	}
	return nil
}

func describe(problem client.ImportProblem) string {
	var place string
	switch {
	case problem.Row == 0: // its message names the column
	case problem.Column == "":
		place = fmt.Sprintf("row %d: ", problem.Row)
	default:
		place = fmt.Sprintf("row %d, %s: ", problem.Row, problem.Column)
	}
	return fmt.Sprintf("%-7s  %s%s", problem.Severity, place, problem.Message)
}

func (i *importer) saveProblems(ctx context.Context) error {
	err := output{i.Problems, i.Overwrite}.write(func(file *os.File) error {
		// Without a byte-order mark, Excel does not read the file as UTF-8.
		if _, err := file.WriteString("\uFEFFRow,Column,Severity,Message\n"); err != nil {
			return err
		}
		rows := bufio.NewWriter(file)
		err := i.eachProblem(ctx, math.MaxInt, func(p client.ImportProblem) error {
			_, err := fmt.Fprintf(rows, "%d,%s,%s,%s\n", p.Row, field(p.Column), field(p.Severity), field(p.Message))
			return err
		})
		return errors.Join(err, rows.Flush())
	})
	if err == nil {
		i.Overwrite = true // the file is now this run's own, and running may add to its problems
		fmt.Fprintf(i.Out, "Wrote %s to %s\n", domain.Counted(i.job.ProblemCounts.Total(), "problem"), terminal.Line(i.Problems))
	}
	return err
}

func field(text string) string { return export.CSVText(terminal.Line(text)) }

// eachProblem visits up to a number of the import's problems, the most severe first.
func (i *importer) eachProblem(ctx context.Context, most int, visit func(client.ImportProblem) error) error {
	first := i.jobPath().Sub("problems").With("limit", strconv.Itoa(min(most, problemsPerPage)))
	for next := first; most > 0; {
		page, err := client.Read[client.Page[client.ImportProblem]](ctx, i.session, next)
		if err != nil {
			return err
		}
		for _, problem := range page.Items[:min(most, len(page.Items))] {
			if err := visit(problem); err != nil {
				return err
			}
		}
		if page.NextCursor == "" {
			break
		}
		next, most = first.With("cursor", page.NextCursor), most-len(page.Items)
	}
	return nil
}
