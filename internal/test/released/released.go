// Package released reads the record of each release, in a folder of testdata/released.
// The tests whose names start with TestReleased compare today's product with them all.
// Under make baseline they first write a new one.
package released

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/testenv"
)

// Record returns the values in every release's file of a name, which has one line of
// JSON for each. Today's values are used only to write a new release's file.
func Record[T any](t *testing.T, name string, today []T) []T {
	t.Helper()
	root, err := testenv.Root()
	require.NoError(t, err)
	pathIn := func(release string) string {
		return filepath.Join(root, "testdata", "released", release, name+".jsonl")
	}

	if release := os.Getenv("SIGNOFF_RECORD_RELEASE"); release != "" {
		var out bytes.Buffer
		encoder := json.NewEncoder(&out)
		encoder.SetEscapeHTML(false)
		for _, value := range today {
			require.NoError(t, encoder.Encode(value))
		}
		require.NoError(t, os.WriteFile(pathIn(release), out.Bytes(), 0o644))
	}

	paths, err := filepath.Glob(pathIn("*"))
	require.NoError(t, err)
	var recorded []T
	for _, path := range paths {
		content, err := os.ReadFile(path)
		require.NoError(t, err)
		require.NotEmpty(t, content, path)
		for line := range bytes.Lines(content) {
			var value T
			require.NoError(t, json.Unmarshal(line, &value), path)
			recorded = append(recorded, value)
		}
	}
	require.NotEmpty(t, recorded, name)
	return recorded
}
