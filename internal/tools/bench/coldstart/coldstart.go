// Package coldstart measures each function's size, memory and start time.
package coldstart

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"

	"github.com/signoff-pm/signoff/internal/api"
	"github.com/signoff-pm/signoff/internal/tools/bench/sheet"
	"github.com/signoff-pm/signoff/internal/tools/bundle"
)

const (
	// The budgets of an API function.
	maxBinary     = 16e6
	maxResident   = 64e6
	maxStartRatio = 2.0

	starts = 61
	// requests is enough for the garbage collector to have run several times.
	requests = 300
)

type function struct {
	name     string
	isAPI    bool
	probe    *probe
	starts   sheet.Times
	firsts   sheet.Times // of the first request
	resident int64
}

// Run builds the functions, starts each many times and prints the results.
func Run(ctx context.Context, s *sheet.Sheet, root string) error {
	forAWS, forHost := filepath.Join(root, ".build", "lambda"), filepath.Join(root, ".build", "bench", "functions")
	if err := bundle.ForLambda(ctx, root, forAWS); err != nil {
		return err
	}
	if err := build(ctx, root, forHost); err != nil {
		return err
	}
	settings, err := readSettings(filepath.Join(root, "testdata", "function.env"))
	if err != nil {
		return err
	}
	functions, err := list(root)
	if err != nil {
		return err
	}
	// They take turns, so that whatever else the machine does slows all alike.
	for round := range starts {
		for _, f := range functions {
			if err := f.measure(ctx, filepath.Join(forHost, f.name), settings, round == 0); err != nil {
				return fmt.Errorf("%s: %w", f.name, err)
			}
		}
	}
	return report(s, functions, forAWS)
}

// build uses the flags of a deployment, for this machine. With cgo, loading the
// C library would slow the empty function as much as the others, and flatter the ratio.
func build(ctx context.Context, root, dir string) error {
	command := exec.CommandContext(ctx, "go", "build", "-buildvcs=false", "-trimpath", "-tags=lambda.norpc", "-ldflags=-s -w",
		"-o", dir+"/", "./functions/...", "./internal/tools/bench/coldstart/empty")
	command.Dir, command.Env = root, append(os.Environ(), "CGO_ENABLED=0")
	if output, err := command.CombinedOutput(); err != nil {
		return fmt.Errorf("building the functions: %w\n%s", err, output)
	}
	return nil
}

// list returns the empty function, the API's and then the others.
func list(root string) ([]*function, error) {
	functions, isAPI := []*function{{name: "empty"}}, map[string]bool{}
	for _, group := range api.Groups() {
		probe, err := probeOf(group)
		if err != nil {
			return nil, err
		}
		functions, isAPI[group.Name] = append(functions, &function{name: group.Name, isAPI: true, probe: probe}), true
	}
	// The web app's function answers requests too, so it is held to the same budgets.
	functions, isAPI["web"] = append(functions, &function{name: "web", isAPI: true}), true
	folders, err := os.ReadDir(filepath.Join(root, "functions"))
	for _, folder := range folders {
		if folder.IsDir() && !isAPI[folder.Name()] {
			functions = append(functions, &function{name: folder.Name()})
		}
	}
	return functions, err
}

func (f *function) measure(ctx context.Context, binary string, settings []string, withMemory bool) error {
	p, err := start(ctx, binary, settings)
	if err != nil {
		return err
	}
	defer p.stop()
	f.starts = append(f.starts, p.startTime)
	for i := 0; f.probe != nil && (i == 0 || (withMemory && i < requests)); i++ {
		answer, took, err := p.invoke(f.probe.event)
		if err == nil {
			err = f.probe.check(answer)
		}
		if err != nil {
			return err
		}
		if i == 0 {
			f.firsts = append(f.firsts, took)
		}
	}
	if withMemory {
		f.resident, err = p.resident(ctx)
	}
	return err
}

func report(s *sheet.Sheet, functions []*function, forAWS string) error {
	s.Heading("Functions")
	s.Sayf("The binary is the arm64 one that is deployed. The rest is from a build for %s: medians of %d starts, until the function "+
		"asks for its first event. The first request reads an empty stand-in for DynamoDB, without TLS; where there is one, memory is taken after %d.",
		runtime.GOARCH, starts, requests)
	megabytes := func(bytes int64) string { return fmt.Sprintf("%.1f", float64(bytes)/1e6) }
	var rows [][]string
	for i, f := range functions {
		ratio := f.starts.Median().Seconds() / functions[0].starts.Median().Seconds()
		row := []string{f.name, "", megabytes(f.resident), sheet.Millis(f.starts.Median()), fmt.Sprintf("%.2f", ratio), ""}
		if f.probe != nil {
			row[5] = sheet.Millis(f.firsts.Median())
		}
		if rows = append(rows, row); i == 0 {
			continue
		}
		binary, err := os.Stat(filepath.Join(forAWS, f.name, "bootstrap"))
		if err != nil {
			return err
		}
		row[1] = megabytes(binary.Size())
		if f.isAPI && (binary.Size() > maxBinary || f.resident > maxResident || ratio > maxStartRatio) {
			s.Missf("the function %s: %s MB, %s MB resident, %s× to start; budget %g MB, %g MB, %g×",
				f.name, row[1], row[2], row[4], maxBinary/1e6, maxResident/1e6, maxStartRatio)
		}
	}
	s.Table([]string{"Function", "Binary MB", "Resident MB", "Start ms", "× empty", "First request ms"}, rows)
	return nil
}
