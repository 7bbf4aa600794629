// Package bundle builds the functions and lays them out as Lambda wants them.
package bundle

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
)

// ForLambda builds every function for arm64 into dir/NAME/bootstrap.
func ForLambda(ctx context.Context, root, dir string) error {
	return build(ctx, root, dir, []string{"GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0"}, "-trimpath")
}

// ForHost builds every function for this machine into dir/NAME/bootstrap. It
// keeps the compiler's defaults, and so shares compiled packages with the tests.
func ForHost(ctx context.Context, root, dir string) error {
	return build(ctx, root, dir, nil)
}

func build(ctx context.Context, root, dir string, env []string, flags ...string) error {
	// One command builds all side by side, and links only those that have
	// changed. But it names each binary after its package, hence the links below.
	binaries, err := filepath.Abs(filepath.Join(dir, ".bin"))
	if err != nil {
		return err
	}
	// Without a commit stamped into it, an unchanged function is not deployed again.
	args := append([]string{"build", "-buildvcs=false", "-tags=lambda.norpc", "-ldflags=-s -w", "-o", binaries + "/"}, flags...)
	command := exec.CommandContext(ctx, "go", append(args, "./functions/...")...)
	command.Dir, command.Env = root, append(os.Environ(), env...)
	if output, err := command.CombinedOutput(); err != nil {
		return fmt.Errorf("building the functions: %w\n%s", err, output)
	}

	built, err := os.ReadDir(binaries)
	if err != nil {
		return err
	}
	for _, binary := range built {
		if err := link(filepath.Join(binaries, binary.Name()), filepath.Join(dir, binary.Name(), "bootstrap")); err != nil {
			return err
		}
	}
	return nil
}

// link replaces the target in one step, since a rehearsal may be running from it.
func link(binary, target string) error {
	if err := os.MkdirAll(filepath.Dir(target), 0o755); err != nil {
		return err
	}
	staged := target + ".new"
	if err := errors.Join(discard(staged), os.Link(binary, staged), os.Rename(staged, target)); err != nil {
		return err
	}
	return discard(staged) // renaming a file onto another link to itself leaves both
}

func discard(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
