package main

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/released"
)

// commandFlag is a flag as the help shows it, or with no Name the command itself.
type commandFlag struct {
	Command string
	Name    string `json:",omitempty"`
	Value   string `json:",omitempty"` // such as URL; empty for a switch
	Default string `json:",omitempty"`
}

var (
	commandInHelp = regexp.MustCompile(`(?m)^  signoff ([a-z]+)`)
	flagInHelp    = regexp.MustCompile(`(?m)^  --([a-z0-9-]+) (\S*).*?(?:\(default (.*)\))?$`)
)

func TestReleasedFlagsKeepTheirNamesValuesAndDefaults(t *testing.T) {
	help := func(args ...string) string {
		stdout, code := command(t, t.TempDir(), append(args, "--help")...).finish(t)
		require.Zero(t, code, args)
		return stdout
	}
	var today []commandFlag
	for _, name := range commandInHelp.FindAllStringSubmatch(help(), -1) {
		today = append(today, commandFlag{Command: name[1]})
		for _, f := range flagInHelp.FindAllStringSubmatch(help(name[1]), -1) {
			today = append(today, commandFlag{Command: name[1], Name: f[1], Value: f[2], Default: f[3]})
		}
	}
	for _, old := range released.Record(t, "flags", today) {
		assert.Contains(t, today, old)
	}
}
