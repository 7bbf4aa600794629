// Signoff runs the whole product on this machine, and checks deployments of it.
// Run signoff --help for its commands.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"
)

const usage = `Signoff is the back end for a team's project-management app.

Usage:
  signoff serve [flags]     run the whole product on this machine
  signoff smoke --url URL   check a live deployment
  signoff version           print the version

To look around, run: signoff serve --demo
For a command's flags, run: signoff COMMAND --help
`

// usageError is a mistake in the command line.
type usageError struct{ cause, command string }

func (e usageError) Error() string {
	return fmt.Sprintf("%s (see %s --help)", e.cause, strings.TrimSpace("signoff "+e.command))
}

func main() {
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, restore) // a second Ctrl-C does not wait

	err := run(ctx, os.Args[1:])
	if err == nil || errors.Is(err, flag.ErrHelp) {
		return
	}
	fmt.Fprintln(os.Stderr, "signoff:", strings.ReplaceAll(err.Error(), "\n", "; "))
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

// parse reads a command's flags. Unlike the flag package, it gives a mistake
// one line, and prints help to standard output.
func parse(flags *flag.FlagSet, args []string, help string) error {
	flags.SetOutput(io.Discard)
	err := flags.Parse(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		printHelp(flags, help)
		return err
	case err != nil:
		twoDashes := strings.NewReplacer(": -", ": --", "flag -", "flag --", "for -", "for --")
		return usageError{twoDashes.Replace(err.Error()), flags.Name()}
	case flags.NArg() > 0:
		return usageError{fmt.Sprintf("unexpected argument %q", flags.Arg(0)), flags.Name()}
	default:
		return nil
	}
}

func printHelp(flags *flag.FlagSet, help string) {
	fmt.Print(help)
	flags.VisitAll(func(f *flag.Flag) {
		value, meaning := flag.UnquoteUsage(f)
		if value != "" && f.DefValue != "" {
			meaning += " (default " + f.DefValue + ")"
		}
		fmt.Printf("  %-16s  %s\n", "--"+f.Name+" "+value, meaning)
	})
}
