package upgrade_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/testenv"
)

const hostPackage = "internal/test/upgrade/host"

// release is one version of the code, compiled.
type release struct {
	source        string
	signoff, host string // the programs
}

// buildBoth passes the compiler no flags, so that the libraries come from the build cache.
func buildBoth(t *testing.T) (old, today release) {
	root, err := testenv.Root()
	require.NoError(t, err)
	old, today = release{source: release1Source(t, root)}, release{source: root}
	host := filepath.Join(old.source, hostPackage)
	require.NoError(t, os.RemoveAll(host))
	require.NoError(t, os.CopyFS(host, os.DirFS(filepath.Join(root, hostPackage))))
	for _, r := range []*release{&old, &today} {
		dir := t.TempDir()
		r.signoff, r.host = filepath.Join(dir, "signoff"), filepath.Join(dir, "host")
		_, err := run(t, r.source, nil, "go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", dir, "./cmd/signoff", "./"+hostPackage)
		require.NoError(t, err)
	}
	return old, today
}

// release1Source unpacks release 1 at the same path each time, since the path is part of the build cache's keys.
func release1Source(t *testing.T, root string) string {
	testenv.Require(t)
	source := filepath.Join(root, ".build", "release-1")
	testenv.Check(t, testenv.UnpackRelease1(t.Context(), root, source))
	return source
}

// run runs a program to its end, and returns its output.
func run(t *testing.T, dir string, env []string, program string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(t.Context(), 5*patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir, cmd.Env, cmd.WaitDelay = dir, append(os.Environ(), env...), patience/10
	out, err := cmd.CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", cmd, err, out)
	}
	return string(out), nil
}
