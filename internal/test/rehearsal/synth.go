package rehearsal

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
	"github.com/signoff-pm/signoff/internal/test/testenv"
	"github.com/signoff-pm/signoff/internal/tools/bundle"
)

// synthesize builds the functions and runs the CDK app, in .build/rehearsal.
// Rehearsals take turns there, so each reuses what the last one made.
func (a *assembly) synthesize(ctx context.Context) error {
	root, err := testenv.Root()
	if err != nil {
		return err
	}
	dir := filepath.Join(root, ".build", "rehearsal")
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	lock := flock.New(filepath.Join(dir, "lock"))
	if _, err := lock.TryLockContext(ctx, 100*time.Millisecond); err != nil {
		return fmt.Errorf("waiting for another rehearsal's build: %w", err)
	}
	defer func() { _ = lock.Close() }()

	functions, app := filepath.Join(dir, "functions"), filepath.Join(dir, "infra")
	if err := bundle.ForHost(ctx, root, functions); err != nil {
		return err
	}
	if err := run(ctx, root, nil, "go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", app, "./infra"); err != nil {
		return err
	}
	given := map[string]any{
		"stage": "rehearsal", "sender": Sender, "appUrl": AppURL, "functions": functions,
		"adminEmails": append([]string{AdminEmail}, a.options.AdminEmails...),
		// These two leave the binaries in place, and have the template name their folders.
		"aws:cdk:disable-asset-staging": true, "aws:cdk:enable-asset-metadata": true,
	}
	if a.options.WebApp {
		delete(given, "appUrl")
	}
	if !a.options.Release1 {
		maps.Copy(given, Recommended)
	}
	maps.Copy(given, a.options.Settings)
	settings, err := json.Marshal(given)
	if err != nil {
		return err
	}
	path, err := runApp(ctx, app, settings)
	if err != nil {
		return err
	}
	if a.template, err = template.Read(path); err == nil && a.options.Edit != nil {
		a.options.Edit(a.template)
	}
	return err
}

// runApp returns the template's path. The app's binary and its settings decide
// all that a rehearsal reads there, so the templates are kept under their hash.
func runApp(ctx context.Context, app string, settings []byte) (string, error) {
	binary, err := os.Open(app)
	if err != nil {
		return "", err
	}
	defer func() { _ = binary.Close() }()
	hash := sha256.New()
	hash.Write(settings)
	if _, err := io.Copy(hash, binary); err != nil {
		return "", err
	}
	dir := filepath.Dir(app)
	kept := filepath.Join(dir, fmt.Sprintf("%.8x.out", hash.Sum(nil)))
	root := filepath.Join(kept, "Signoff-rehearsal.template.json")
	if _, err := os.Stat(root); err == nil {
		return root, nil
	}

	out := filepath.Join(dir, "cdk.out")
	if err := run(ctx, dir, []string{"CDK_OUTDIR=" + out, "CDK_CONTEXT_JSON=" + string(settings)}, app); err != nil {
		return "", err
	}
	return root, os.Rename(out, kept)
}

func run(ctx context.Context, dir string, env []string, name string, args ...string) error {
	command := exec.CommandContext(ctx, name, args...)
	command.Dir, command.Env = dir, append(os.Environ(), env...)
	if output, err := command.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", command, err, output)
	}
	return nil
}
