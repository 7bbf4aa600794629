package testenv

import (
	"path/filepath"
	"testing"

	"github.com/signoff-pm/signoff/internal/table/bolt"
)

// Bolt returns a fresh table in a file, closed when the test ends. Unlike Dynamo, it needs
// no tool, so its tests always run.
func Bolt(t testing.TB) *bolt.Table {
	t.Helper()
	file, err := bolt.Open(filepath.Join(t.TempDir(), "table.db"), bolt.NoSync())
	if err != nil {
		t.Fatalf("open the table: %v", err)
	}
	t.Cleanup(func() {
		if err := file.Close(); err != nil {
			t.Errorf("close the table: %v", err)
		}
	})
	return file
}
