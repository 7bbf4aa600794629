package apitest

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// LeftOut reports whether the test is on the rehearsal, and must then leave out all or part of
// what it does. It adds the test's name to the file that SIGNOFF_TEST_LEFT_OUT names, so that
// `make test` runs it on DynamoDB Local in another way.
func LeftOut(t testing.TB) bool {
	t.Helper()
	if Engine() != Rehearsal {
		return false
	}
	if path := os.Getenv("SIGNOFF_TEST_LEFT_OUT"); path != "" {
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
		require.NoError(t, err)
		name, _, _ := strings.Cut(t.Name(), "/")
		_, err = fmt.Fprintln(file, name)
		require.NoError(t, err)
		require.NoError(t, file.Close())
	}
	return true
}
