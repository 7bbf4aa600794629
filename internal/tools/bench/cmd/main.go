// Command cmd measures Signoff and prints the results as Markdown. Flags choose
// sections; with none, it runs them all.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/signoff-pm/signoff/internal/test/testenv"
	"github.com/signoff-pm/signoff/internal/tools/bench/coldstart"
	"github.com/signoff-pm/signoff/internal/tools/bench/cost"
	"github.com/signoff-pm/signoff/internal/tools/bench/counts"
	"github.com/signoff-pm/signoff/internal/tools/bench/imports"
	"github.com/signoff-pm/signoff/internal/tools/bench/latency"
	"github.com/signoff-pm/signoff/internal/tools/bench/sample"
	"github.com/signoff-pm/signoff/internal/tools/bench/sheet"
)

type sections struct{ routes, cost, functions, serve, release1, mail, imports, largest bool }

func main() {
	var want sections
	flag.BoolVar(&want.routes, "routes", false, "count each route's round trips, items and units")
	flag.BoolVar(&want.cost, "cost", false, "work out the bill")
	flag.BoolVar(&want.functions, "functions", false, "measure each function's size, memory and start")
	flag.BoolVar(&want.serve, "serve", false, "time signoff serve under load")
	flag.BoolVar(&want.release1, "release-1", false, "time release 1's routes on its code and on today's")
	flag.BoolVar(&want.mail, "mail", false, "time the way from a comment to its mail")
	flag.BoolVar(&want.imports, "imports", false, "measure the time and memory of large imports and exports")
	flag.BoolVar(&want.largest, "largest", false, "with -routes or -serve: compare with 100,000 tasks, which take minutes to make")
	if flag.Parse(); flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if want == (sections{}) {
		want = sections{routes: true, cost: true, functions: true, serve: true, release1: true, mail: true, imports: true}
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, want)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, want sections) (err error) {
	root, err := testenv.Root()
	if err != nil {
		return err
	}
	// Not the system's temporary folder, which may be in memory, where a sync is free.
	if err := os.MkdirAll(filepath.Join(root, ".build"), 0o755); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp(filepath.Join(root, ".build"), "bench-data")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()

	s := &sheet.Sheet{Out: os.Stdout}
	fmt.Printf("# Signoff on %s/%s, %d CPUs, %s\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version())
	if want.functions {
		if err := coldstart.Run(ctx, s, root); err != nil {
			return err
		}
	}
	if want.routes || want.cost || want.serve || want.release1 || want.mail {
		if err := runOnSamples(ctx, s, want, root, scratch); err != nil {
			return err
		}
	}
	if want.imports {
		if err := imports.Run(ctx, s, root, filepath.Join(scratch, "imports")); err != nil {
			return err
		}
	}
	s.Heading("Budgets missed")
	if len(s.Missed) == 0 {
		s.Sayf("None.")
	} else {
		s.Sayf("- %s", strings.Join(s.Missed, "\n- "))
	}
	return nil
}

func runOnSamples(ctx context.Context, s *sheet.Sheet, want sections, root, scratch string) error {
	var larger []sample.Size
	if want.largest {
		larger = []sample.Size{sample.Largest}
	} else if want.routes || want.serve {
		larger = []sample.Size{sample.ManyTasks, sample.ManyMembers}
	}
	folders, err := samples(ctx, scratch, larger)
	if err != nil {
		return err
	}
	base, err := counts.Measure(ctx, folders[0])
	if err != nil {
		return err
	}
	if want.routes {
		counts.Print(s, sample.Base, base)
		sizes, results := []sample.Size{sample.Base}, [][]counts.Result{base}
		for _, folder := range folders[1:] {
			large, err := counts.Measure(ctx, folder)
			if err != nil {
				return err
			}
			counts.PrintGrowth(s, folder.Size, base, large)
			sizes, results = append(sizes, folder.Size), append(results, large)
		}
		counts.PrintFinding(s, sizes, results)
	}
	if want.cost {
		survey, err := counts.TakeSurvey(ctx, folders[0], base)
		if err != nil {
			return err
		}
		cost.Print(s, survey)
	}
	if want.serve {
		if err := latency.Run(ctx, s, root, folders); err != nil {
			return err
		}
	}
	if want.release1 {
		if err := latency.AgainstRelease1(ctx, s, root, folders[0]); err != nil {
			return err
		}
	}
	if want.mail {
		return latency.Mail(ctx, s, folders[0])
	}
	return nil
}

// samples returns the base sample and some larger ones.
func samples(ctx context.Context, scratch string, larger []sample.Size) ([]*sample.Folder, error) {
	base, err := sample.New(ctx, scratch, sample.Base)
	if err != nil {
		return nil, err
	}
	folders := []*sample.Folder{base}
	for _, size := range larger {
		folder, err := base.Grown(ctx, size)
		if err != nil {
			return nil, err
		}
		folders = append(folders, folder)
	}
	return folders, nil
}
