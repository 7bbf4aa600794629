package testenv

import (
	"context"
	"fmt"
	"net"
	"os"
	"runtime"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestMain lets the test binary play a tool that listens, and a test run that starts one.
func TestMain(m *testing.M) {
	var (
		listener net.Listener
		err      error
	)
	switch os.Getenv("ROLE") {
	case "tool":
		listener, err = new(net.ListenConfig).Listen(context.Background(), "tcp", "127.0.0.1:"+os.Getenv("PORT"))
	case "run":
		_, err = Start(playing("tool", os.Getenv("PORT")))
	default:
		os.Exit(m.Run())
	}
	if err != nil {
		fmt.Println(err)
		return
	}
	time.Sleep(2 * time.Minute)
	runtime.KeepAlive(listener) // or the collector would close it
}

func playing(role, port string) Command {
	return Command{Path: os.Args[0], Env: []string{"ROLE=" + role, "PORT=" + port}}
}

func TestAToolEndsWhenItsStarterIsKilled(t *testing.T) {
	port, err := FreePort()
	require.NoError(t, err)
	run, err := Start(playing("run", strconv.Itoa(port)))
	require.NoError(t, err)
	t.Cleanup(run.Stop)
	require.NoError(t, run.WaitForPort(t.Context(), port))

	run.Stop()
	assert.Eventually(t, func() bool {
		conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", "127.0.0.1:"+strconv.Itoa(port))
		return err != nil || conn.Close() != nil
	}, 30*time.Second, 10*time.Millisecond)
}

func TestAFailedStartShowsTheOutput(t *testing.T) {
	port, err := FreePort()
	require.NoError(t, err)
	tool, err := Start(Command{Path: "/bin/sh", Args: []string{"-c", "echo no database >&2"}})
	require.NoError(t, err)
	assert.ErrorContains(t, tool.WaitForPort(t.Context(), port), "no database")
}

// ending records how a helper ends a test.
type ending struct {
	testing.TB
	how []string
}

func (e *ending) Skip(...any)  { e.how = append(e.how, "skip") }
func (e *ending) Fatal(...any) { e.how = append(e.how, "fail") }

func TestAMissingToolSkipsExceptInCI(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	_, err := FindJava()
	assert.ErrorContains(t, err, "install Java 17")
	for ci, want := range map[string]string{"": "skip", "true": "fail"} {
		t.Setenv("CI", ci)
		e := &ending{TB: t}
		Check(e, err)
		assert.Equal(t, want, e.how[0])
	}
}
