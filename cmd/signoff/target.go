package main

import (
	"flag"
	"os"
	"strings"

	"github.com/signoff-pm/signoff/internal/cli/transfers"
)

const keyHelp = `SIGNOFF_API_KEY must hold an API key that is a manager of the project, or an admin
of its organization.

`

// targetFlags adds the flags that name a project.
func targetFlags(flags *flag.FlagSet, target *transfers.Target) {
	// A flag would leave the key in the shell's history and the list of processes.
	target.Key = strings.TrimSpace(os.Getenv(transfers.KeyVariable))
	flags.StringVar(&target.URL, "url", "", "the API's `URL`, without /v1")
	flags.StringVar(&target.Org, "org", "", "the organization's `SLUG`")
	flags.StringVar(&target.Project, "project", "", "the project's `KEY`, such as WEB")
}

func checkTarget(target transfers.Target, command string) error {
	if err := checkURL(target.URL, command); err != nil {
		return err
	}
	switch {
	case target.Org == "":
		return usageError{"--org is required", command}
	case target.Project == "":
		return usageError{"--project is required", command}
	case target.Key == "":
		return usageError{transfers.KeyVariable + " is not set: put an API key of the organization in it", command}
	default:
		return nil
	}
}

func standardStreams() transfers.Streams {
	return transfers.Streams{In: os.Stdin, Out: os.Stdout, Err: os.Stderr}
}
