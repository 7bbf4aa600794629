// Package released reads the record of the last release, in testdata/released.
// The tests whose names start with TestReleased compare today's product with it.
// Under make baseline they write it first.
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

// Record returns the values in one of the record's files, which has one line of
// JSON for each. Today's values are used only to write the file.
func Record[T any](t *testing.T, name string, today []T) []T {
	t.Helper()
	root, err := testenv.Root()
	require.NoError(t, err)
	path := filepath.Join(root, "testdata", "released", name+".jsonl")

	if os.Getenv("SIGNOFF_RECORD_RELEASE") != "" {
		var out bytes.Buffer
		encoder := json.NewEncoder(&out)
		encoder.SetEscapeHTML(false)
		for _, value := range today {
			require.NoError(t, encoder.Encode(value))
		}
		require.NoError(t, os.WriteFile(path, out.Bytes(), 0o644))
	}

	content, err := os.ReadFile(path)
	require.NoError(t, err)
	var recorded []T
	for line := range bytes.Lines(content) {
		var value T
		require.NoError(t, json.Unmarshal(line, &value), path)
		recorded = append(recorded, value)
	}
	require.NotEmpty(t, recorded, path)
	return recorded
}
