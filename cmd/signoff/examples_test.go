package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/cli/client"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

const (
	root     = "../.."
	examples = root + "/docs/examples"
)

func read(t *testing.T, path string) string {
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(content)
}

// blocks returns a page's code blocks in one language.
func blocks(t *testing.T, page, language string) []string {
	var found []string
	for _, match := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(read(t, root+"/"+page), -1) {
		found = append(found, match[1])
	}
	require.NotEmpty(t, found)
	return found
}

// tool finds a command that plain go test does not need.
func tool(t *testing.T, names ...string) string {
	testenv.Require(t)
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	testenv.Check(t, fmt.Errorf("%w: install %s, so that it is on the PATH", testenv.ErrMissing, names[0]))
	return ""
}

// runTool runs a program to its successful end, and returns its output.
func runTool(t *testing.T, dir string, env []string, path string, args ...string) string {
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, path, args...)
	cmd.Dir, cmd.Env, cmd.WaitDelay = dir, append(os.Environ(), env...), patience/10
	cmd.Env = append(cmd.Env, "NO_PROXY=127.0.0.1", "no_proxy=127.0.0.1")
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", out)
	return string(out)
}

// npm start generates the client, checks the types and plays the story, in a
// copy that has nothing else of the repository.
func TestTheTypeScriptExampleRuns(t *testing.T) {
	t.Parallel()
	npm, modules := tool(t, "npm"), filepath.Dir(testenv.Module(t, "openapi-typescript"))
	dir := t.TempDir()
	sources, err := filepath.Glob(examples + "/*.*")
	require.NoError(t, err)
	for _, source := range sources {
		put(t, filepath.Join(dir, filepath.Base(source)), read(t, source))
	}
	require.NoError(t, os.Symlink(modules, filepath.Join(dir, "node_modules")))

	s := startServer(t, t.TempDir())
	env := []string{"SIGNOFF_URL=" + s.api.URL, "npm_config_update_notifier=false", "REDOCLY_TELEMETRY=off"}
	assert.Contains(t, runTool(t, dir, env, npm, "start"), "is signed off")
	s.interrupt()
}

func put(t *testing.T, path, content string) {
	require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
}

func TestTheExampleAsksForThePackagesThatItIsTestedWith(t *testing.T) {
	var asked, tested struct{ Dependencies map[string]string }
	require.NoError(t, json.Unmarshal([]byte(read(t, examples+"/package.json")), &asked))
	require.NoError(t, json.Unmarshal([]byte(read(t, root+"/.tools/package.json")), &tested))
	require.NotEmpty(t, asked.Dependencies)
	assert.Subset(t, tested.Dependencies, asked.Dependencies)
}

func TestTheGuideQuotesTheExample(t *testing.T) {
	unindented := func(code string) string { return regexp.MustCompile(`(?m)^ +`).ReplaceAllString(code, "") }
	var program string
	for _, name := range []string{"client.ts", "conventions.ts", "live.ts", "mail.ts", "story.ts"} {
		program += unindented(read(t, examples+"/"+name))
	}
	for _, block := range blocks(t, "docs/api.md", "ts") {
		quoted := strings.Contains(program, unindented(block))
		assert.True(t, quoted, "not in docs/examples:\n%s", block)
	}
}

func TestTheShellExampleRuns(t *testing.T) {
	t.Parallel()
	tool(t, "curl")
	s := startServer(t, t.TempDir())
	script := strings.ReplaceAll(strings.Join(append(blocks(t, "docs/local.md", "bash"), blocks(t, "docs/evidence.md", "bash")...), ""), "http://127.0.0.1:8080", s.api.URL)
	tool(t, "jq")
	runTool(t, t.TempDir(), nil, tool(t, "sh"), "-ec", script)

	tokens, err := s.api.Login(t.Context(), "dana", "correct horse")
	require.NoError(t, err)
	task, err := client.Get[client.Task](t.Context(), s.api.As(tokens.AccessToken), client.Org("studio").Project("APP").Task(1))
	require.NoError(t, err)
	assert.Equal(t, "Sketch the first screen", task.Title)
	attached, err := client.List[client.Attachment](t.Context(), s.api.As(tokens.AccessToken), client.Org("studio").Project("APP").Task(1).Sub("attachments"))
	require.NoError(t, err)
	assert.Len(t, attached, 1)
}
