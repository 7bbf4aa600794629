// Signoff runs the whole product on this machine, checks deployments of it, and moves
// work into and out of their projects. Run signoff --help for its commands.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/signoff-pm/signoff/internal/cli/terminal"
)

const usage = `Signoff is the back end for a team's project-management app.

Usage:
  signoff serve [flags]        run the whole product on this machine
  signoff import FILE [flags]  bring a file's tasks into a project
  signoff export [flags]       write a project to a file
  signoff smoke --url URL      check a live deployment
  signoff version              print the version

To look around, run: signoff serve --demo
For a command's flags, run: signoff COMMAND --help
`

func main() {
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, restore) // a second Ctrl-C does not wait

	err := run(ctx, os.Args[1:])
	if err == nil || errors.Is(err, flag.ErrHelp) {
		return
	}
	fmt.Fprintln(os.Stderr, "signoff:", terminal.Line(strings.ReplaceAll(err.Error(), "\n", "; ")))
	if _, mistake := errors.AsType[usageError](err); mistake {
		os.Exit(2)
	}
	os.Exit(1)
}

func run(ctx context.Context, args []string) error {
	if len(args) == 0 {
		args = []string{"help"}
	}
	switch command, rest := args[0], args[1:]; command {
	case "serve":
		return serve(ctx, rest)
	case "import":
		return importFile(ctx, rest)
	case "export":
		return exportProject(ctx, rest)
	case "smoke":
		return smokeTest(ctx, rest)
	case "version", "--version", "-version":
		return version(rest)
	case "help", "--help", "-help", "-h":
		if len(rest) > 0 && rest[0] != "--help" {
			return run(ctx, []string{rest[0], "--help"})
		}
		fmt.Print(usage)
		return nil
	default:
		return usageError{cause: fmt.Sprintf("unknown command %q", command)}
	}
}
