package testenv

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"os"
	"os/exec"
	"strconv"
	"sync"
	"time"
)

// watchdogScript leaves a watcher on standard input and then becomes the command. Only
// this process holds the pipe's other end, so however it dies, even by kill -9,
// the watcher reads the end of the pipe and kills the command.
const watchdogScript = `exec 3<&0; (read -r _ <&3 || kill -9 $$) >/dev/null 2>&1 & exec "$@" </dev/null 3<&-`

// Command is a program to run in the background.
type Command struct {
	Path   string
	Args   []string
	Env    []string  // the whole environment; nil for this process's
	Dir    string    // empty for this process's
	Output io.Writer // gets standard output and error; may be nil
}

// Process is a background program that cannot outlive this one.
type Process struct {
	cmd    *exec.Cmd
	output *tail
	exited chan struct{}
}

// Start runs a command until Stop, or until this process ends.
func Start(c Command) (*Process, error) {
	theirs, ours, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer func() { _ = theirs.Close() }()

	p := &Process{output: &tail{}, exited: make(chan struct{})}
	var output io.Writer = p.output
	if c.Output != nil {
		output = io.MultiWriter(p.output, c.Output)
	}
	p.cmd = exec.Command("/bin/sh", append([]string{"-c", watchdogScript, "sh", c.Path}, c.Args...)...) //nolint:noctx // it runs until Stop
	p.cmd.Env, p.cmd.Dir = c.Env, c.Dir
	p.cmd.Stdin, p.cmd.Stdout, p.cmd.Stderr = theirs, output, output
	p.cmd.WaitDelay = time.Second
	if err := p.cmd.Start(); err != nil {
		_ = ours.Close()
		return nil, fmt.Errorf("start %s: %w", c.Path, err)
	}
	go func() {
		_ = p.cmd.Wait()
		_, _ = ours.WriteString("\n") // dismisses the watcher
		_ = ours.Close()
		close(p.exited)
	}()
	return p, nil
}

// Output returns the end of what the program has written.
func (p *Process) Output() string { return p.output.String() }

// Stop kills the program and waits for it. It may be called again.
func (p *Process) Stop() {
	_ = p.cmd.Process.Kill()
	<-p.exited
}

// WaitForPort returns once a loopback port accepts connections. If the program
// or the context ends first, the error carries the program's output.
func (p *Process) WaitForPort(ctx context.Context, port int) error {
	var dialer net.Dialer
	for {
		if conn, err := dialer.DialContext(ctx, "tcp", "127.0.0.1:"+strconv.Itoa(port)); err == nil {
			return conn.Close()
		}
		select {
		case <-p.exited:
			return fmt.Errorf("it ended before listening on port %d:\n%s", port, p.Output())
		case <-ctx.Done():
			return fmt.Errorf("waiting for port %d: %w:\n%s", port, ctx.Err(), p.Output())
		case <-time.After(50 * time.Millisecond):
		}
	}
}

// FreePort returns a loopback port that was free a moment ago. It lies below
// those that the system hands out, or another test's server or connection could
// get it in the seconds that an emulator takes to start.
func FreePort() (port int, err error) {
	const lowest, span, tries = 20000, 12000, 20
	for range tries {
		port = lowest + rand.IntN(span)
		var listener *net.TCPListener
		if listener, err = net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: port}); err == nil {
			return port, listener.Close()
		}
	}
	return 0, fmt.Errorf("find a free port: %w", err)
}

// tail keeps the last bytes written to it.
type tail struct {
	mu   sync.Mutex
	kept []byte
}

func (t *tail) Write(p []byte) (int, error) {
	const keep = 16 << 10
	t.mu.Lock()
	defer t.mu.Unlock()
	t.kept = append(t.kept, p...)
	t.kept = t.kept[max(0, len(t.kept)-keep):]
	return len(p), nil
}

func (t *tail) String() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return string(t.kept)
}
