package latency

import (
	"bufio"
	"context"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

// server is a process that serves HTTP.
type server struct {
	url       string
	startTime time.Duration // until it had answered a first request
	command   *exec.Cmd
}

func build(ctx context.Context, root, dir string) error {
	command := exec.CommandContext(ctx, "go", "build", "-o", dir+"/", "./cmd/signoff", "./internal/tools/bench/latency/floor")
	command.Dir = root
	if output, err := command.CombinedOutput(); err != nil {
		return fmt.Errorf("building the servers: %w\n%s", err, output)
	}
	return nil
}

// start runs a command whose first line of output names its address.
func start(ctx context.Context, args []string) (*server, error) {
	s := &server{command: exec.CommandContext(ctx, args[0], args[1:]...)}
	s.command.Stderr = os.Stderr
	output, err := s.command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	began := time.Now()
	if err := s.command.Start(); err != nil {
		return nil, err
	}
	line, err := bufio.NewReader(output).ReadString('\n')
	if s.url = strings.TrimSpace(strings.TrimPrefix(line, "listening on")); err == nil {
		_, err = client.New(s.url).Send(ctx, http.MethodGet, "/v1/health", nil, nil, http.StatusOK)
	}
	if s.startTime = time.Since(began); err != nil {
		s.stop()
		return nil, fmt.Errorf("starting %s: %w", args[0], err)
	}
	return s, nil
}

// stop kills the process, so that each start is one after a crash.
func (s *server) stop() {
	_ = s.command.Process.Kill() // it may have exited already
	_ = s.command.Wait()         // which reports the kill
}
