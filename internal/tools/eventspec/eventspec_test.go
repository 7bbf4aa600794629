package eventspec_test

import (
	"bytes"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/events"
	"github.com/signoff-pm/signoff/internal/api/meta"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/test/conform"
	"github.com/signoff-pm/signoff/internal/tools/eventspec"
)

func committed(t *testing.T, path string) string {
	t.Helper()
	content, err := fs.ReadFile(events.Files, path)
	require.NoError(t, err)
	return string(content)
}

func TestTheCommittedFilesAreCurrent(t *testing.T) {
	want, err := eventspec.Files()
	require.NoError(t, err)
	paths, err := fs.Glob(events.Files, "*/*")
	require.NoError(t, err)
	require.ElementsMatch(t, slices.Collect(maps.Keys(want)), paths, "run make generate")
	for path, content := range want {
		assert.Equal(t, string(content), committed(t, path), "%s: run make generate", path)
	}

	constants, err := eventspec.Constants()
	require.NoError(t, err)
	source, err := os.ReadFile("../../../" + eventspec.ConstantsFile)
	require.NoError(t, err)
	assert.Equal(t, string(constants), string(source), "run make generate")
}

func TestEveryTypeHasASampleThatFitsItsSchemaAndIsDocumented(t *testing.T) {
	for _, kind := range domain.EventTypes {
		assert.NoError(t, conform.Event([]byte(committed(t, "samples/"+string(kind)+".json"))))
		assert.Regexp(t, `(?m)^  "description": "[A-Z].+\.",$`, committed(t, "schemas/"+string(kind)+".json"), "%s has no meaning", kind)
		assert.Equal(t, !kind.Internal(), bytes.Contains(meta.Document, []byte(`"`+kind+`"`)), "%s in the OpenAPI document: run make generate", kind)
	}
}

func TestTheSchemasRefuseWhatIsWrong(t *testing.T) {
	sample := committed(t, "samples/report.rejected.json")
	for from, to := range map[string]string{
		`"project": "WEB"`:          `"project": null`,
		`"type": "report"`:          `"type": "task"`,
		`"type": "report.rejected"`: `"type": "report.approved"`,
		`"reason"`:                  `"name"`,
		`"number": 7`:               `"number": "7"`,
		`"2027-03-12"`:              `"12 March"`,
		`"username"`:                `"login"`,
	} {
		require.Contains(t, sample, from)
		assert.Error(t, conform.Event([]byte(strings.Replace(sample, from, to, 1))), to)
	}
}
