package main

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

// patience bounds every wait, so that a hang fails one test and not the run.
const patience = 5 * time.Minute

// binary is the command as go install makes it. The tests run it from other folders.
var binary string

func TestMain(m *testing.M) {
	if err := withBinary(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func withBinary(m *testing.M) error {
	dir, err := os.MkdirTemp("", "signoff-bin")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	install := exec.CommandContext(context.Background(), "go", "install", ".")
	install.Env = append(os.Environ(), "GOBIN="+dir)
	if out, err := install.CombinedOutput(); err != nil {
		return fmt.Errorf("go install: %w\n%s", err, out)
	}
	binary = filepath.Join(dir, "signoff")
	m.Run()
	return nil
}

// process is a run of the binary, with its standard error collected.
type process struct {
	*exec.Cmd
	stderr strings.Builder // read it only after Wait
}

func command(t *testing.T, dir string, args ...string) *process {
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	t.Cleanup(cancel)
	p := &process{Cmd: exec.CommandContext(ctx, binary, args...)}
	p.Dir, p.Stderr, p.Env = dir, &p.stderr, []string{} // nothing installed, nothing set
	return p
}

// finish runs a command to its end.
func (p *process) finish(t *testing.T) (stdout string, exitCode int) {
	out, err := p.Output()
	require.NotNil(t, p.ProcessState, "it did not start: %v", err)
	return string(out), p.ProcessState.ExitCode()
}

// server is a running signoff serve.
type server struct {
	*process
	t      *testing.T
	api    client.Client
	stdout *bufio.Scanner
}

func startServer(t *testing.T, dir string, flags ...string) *server {
	s := &server{t: t, process: command(t, dir, append([]string{"serve", "--addr", "127.0.0.1:0"}, flags...)...)}
	stdout, err := s.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, s.Start())
	t.Cleanup(s.kill)
	s.stdout = bufio.NewScanner(stdout)

	first := s.readUntil("")
	require.Regexp(t, `^listening on http://127\.0\.0\.1:[1-9]\d*\n$`, first)
	s.api = client.New(strings.Fields(first)[2])
	return s
}

// readUntil returns the output up to the first line that holds a text.
func (s *server) readUntil(text string) string {
	var out strings.Builder
	for s.stdout.Scan() {
		fmt.Fprintln(&out, s.stdout.Text())
		if strings.Contains(s.stdout.Text(), text) {
			return out.String()
		}
	}
	s.kill()
	require.FailNow(s.t, "the server ended", "%s%s", &out, &s.stderr)
	return ""
}

// kill is kill -9. It does nothing to a server that has ended.
func (s *server) kill() {
	_ = s.Process.Kill()
	_ = s.Wait()
}

// interrupt presses Ctrl-C, and expects a clean end with nothing logged.
func (s *server) interrupt() {
	require.NoError(s.t, s.Process.Signal(os.Interrupt))
	require.NoError(s.t, s.Wait(), "%s", &s.stderr)
	require.Empty(s.t, s.stderr.String())
}

func (s *server) mail(to string) []client.Mail {
	mails, err := s.api.Mail(s.t.Context(), to)
	require.NoError(s.t, err)
	return mails
}

// await polls until a condition holds.
func (s *server) await(what string, holds func() bool) {
	for deadline := time.Now().Add(patience / 2); !holds(); time.Sleep(20 * time.Millisecond) {
		require.True(s.t, time.Now().Before(deadline), "waited in vain for %s", what)
	}
}

const password = "correct horse"

// signUp makes an account and returns its access token.
func (s *server) signUp(username string) string {
	ctx, email := s.t.Context(), username+"@example.com"
	require.NoError(s.t, s.api.SignUp(ctx, client.Account{Username: username, Email: email, Password: password}))
	require.NoError(s.t, s.api.Confirm(ctx, username, regexp.MustCompile(`\d{6}`).FindString(s.mail(email)[0].Text)))
	tokens, err := s.api.Login(ctx, username, password)
	require.NoError(s.t, err)
	_, err = client.Get[client.Person](ctx, s.api.As(tokens.AccessToken), "/v1/me")
	require.NoError(s.t, err)
	return tokens.AccessToken
}
