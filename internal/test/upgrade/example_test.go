package upgrade_test

import (
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/testenv"
)

// example is release 1's TypeScript example, where it lies in release 1's source. Its own npm start
// generates the types from release 1's OpenAPI document.
type example struct {
	mu       sync.Mutex
	compiled bool
}

func (e *example) run(t *testing.T, against *server) {
	e.mu.Lock()
	defer e.mu.Unlock()
	dir, command := filepath.Join(against.old.source, "docs", "examples"), []string{testenv.Node(t), "dist/main.js"}
	if !e.compiled {
		require.NoError(t, os.Symlink(filepath.Dir(testenv.Module(t, "openapi-typescript")), filepath.Join(dir, "node_modules")))
		e.compiled, command = true, []string{testenv.Program(t, "npm"), "start"}
	}
	out, err := run(t, dir, []string{
		"SIGNOFF_URL=" + against.api.URL, "NO_PROXY=127.0.0.1", "no_proxy=127.0.0.1", "npm_config_update_notifier=false", "REDOCLY_TELEMETRY=off",
	}, command[0], command[1:]...)
	require.NoError(t, err)
	assert.Contains(t, out, "is signed off")
}
