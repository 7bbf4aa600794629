package main

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"

	"github.com/signoff-pm/signoff/infra/config"
)

const (
	webBuild = "internal/web/dist/app"
	// maxWebFile leaves room for headers in Lambda's 6 MB, which count the body as base64.
	maxWebFile = 4_500_000
)

// build runs commands, since the product imports no tool. The web app comes first: its function embeds it.
func build(c *config.Config) error {
	if c.ServesApp() {
		if err := execute("make", "-s", "web"); err != nil {
			return fmt.Errorf("building the web app: %w", err)
		}
		if err := checkWebBuild(os.DirFS(webBuild)); err != nil {
			return fmt.Errorf("the web app in %s: %w", webBuild, err)
		}
	}
	if err := execute("go", "run", "./internal/tools/bundle/cmd", c.Functions); err != nil {
		return fmt.Errorf("building the functions: %w", err)
	}
	return nil
}

func execute(name string, args ...string) error {
	command := exec.CommandContext(context.Background(), name, args...)
	command.Stdout, command.Stderr = os.Stderr, os.Stderr // cdk synth prints the template to the other
	return command.Run()
}

// checkWebBuild refuses a build that would deploy, and then fail in a browser.
func checkWebBuild(files fs.FS) error {
	if _, err := fs.Stat(files, "index.html"); err != nil {
		return err
	}
	return fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		info, err := entry.Info()
		if err == nil && info.Size() > maxWebFile {
			return fmt.Errorf("%s has %d bytes, and Lambda can answer with at most %d", name, info.Size(), maxWebFile)
		}
		return err
	})
}
