package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"net/url"
	"os"
	"strings"
	"text/tabwriter"
)

// usageError is a mistake in the command line.
type usageError struct{ cause, command string }

func (e usageError) Error() string {
	return fmt.Sprintf("%s (see %s --help)", e.cause, strings.TrimSpace("signoff "+e.command))
}

// parse reads a command's flags. Unlike the flag package, it gives a mistake
// one line, prints help to standard output, and takes flags after the operands too.
func parse(flags *flag.FlagSet, args []string, help string, operands ...*string) error {
	flags.SetOutput(io.Discard)
	err := flags.Parse(args)
	for ; err == nil && flags.NArg() > 0 && len(operands) > 0; operands = operands[1:] {
		*operands[0] = flags.Arg(0)
		err = flags.Parse(flags.Args()[1:])
	}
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
	aligned := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	flags.VisitAll(func(f *flag.Flag) {
		if f.Usage == "" {
			return // a short form, which the long one's line names
		}
		value, meaning := flag.UnquoteUsage(f)
		if value != "" && f.DefValue != "" {
			meaning += " (default " + f.DefValue + ")"
		}
		fmt.Fprintf(aligned, "  --%s %s\t%s\n", f.Name, value, meaning)
	})
	_ = aligned.Flush() // as with any print, there is nowhere to report a failure
}

// oneOf finds a flag's value among those allowed, in any case.
func oneOf[T ~string](value string, allowed ...T) (string, error) {
	names := make([]string, len(allowed))
	for i, name := range allowed {
		if names[i] = string(name); strings.EqualFold(names[i], strings.TrimSpace(value)) {
			return names[i], nil
		}
	}
	return "", fmt.Errorf("%q is not one of %s", value, strings.Join(names, ", "))
}

func isWebURL(text string) bool {
	u, err := url.Parse(text)
	return err == nil && (u.Scheme == "http" || u.Scheme == "https") && u.Host != ""
}

// checkURL checks the --url of a command that calls a deployment.
func checkURL(value, command string) error {
	switch {
	case value == "":
		return usageError{"--url is required", command}
	case !isWebURL(value):
		return usageError{fmt.Sprintf("--url %q is not an http or https URL", value), command}
	default:
		return nil
	}
}
