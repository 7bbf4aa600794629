package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"strings"

	"github.com/signoff-pm/signoff/internal/cli/smoke"
)

const smokeHelp = `Usage: signoff smoke --url URL [flags]

Checks a live deployment. It needs no mailbox, and without --write it creates nothing
there. It prints a line for each check, and exits with 1 if any fails.

`

func smokeTest(ctx context.Context, args []string) error {
	// A flag would leave the password in the shell's history and the list of processes.
	options := smoke.Options{Password: os.Getenv("SIGNOFF_PASSWORD")}
	flags := flag.NewFlagSet("smoke", flag.ContinueOnError)
	flags.StringVar(&options.URL, "url", "", "the API's `URL`, without /v1")
	flags.StringVar(&options.Origin, "origin", "", "also check that CORS allows this `ORIGIN`")
	flags.StringVar(&options.Login, "login", "", "also read through every function as this `USER`, with SIGNOFF_PASSWORD")
	flags.BoolVar(&options.Write, "write", false, "with --login: also import and export a task, in an organization that it makes and deletes")
	if err := parse(flags, args, smokeHelp); err != nil {
		return err
	}
	options.Origin = strings.TrimRight(options.Origin, "/")

	if err := checkURL(options.URL, "smoke"); err != nil {
		return err
	}
	switch {
	case options.Origin != "" && !isWebURL(options.Origin):
		return usageError{fmt.Sprintf("--origin %q is not an http or https URL", options.Origin), "smoke"}
	case options.Login != "" && options.Password == "":
		return usageError{"--login needs the password in SIGNOFF_PASSWORD", "smoke"}
	case options.Write && options.Login == "":
		return usageError{"--write needs --login", "smoke"}
	}
	return smoke.Run(ctx, options, os.Stdout)
}
