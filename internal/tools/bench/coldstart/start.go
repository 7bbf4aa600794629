package coldstart

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"
)

const patience = 30 * time.Second

// readSettings reads NAME=value lines.
func readSettings(path string) ([]string, error) {
	content, err := os.ReadFile(path)
	return slices.DeleteFunc(strings.Split(string(content), "\n"), func(line string) bool {
		return line == "" || strings.HasPrefix(line, "#")
	}), err
}

// process is a function that has asked for its first event.
type process struct {
	startTime time.Duration

	command *exec.Cmd
	output  bytes.Buffer
	exited  chan struct{}
	api     *httptest.Server
	asked   chan time.Time
	events  chan []byte
	answers chan []byte
}

// start runs a binary against a Runtime API of its own. The same address stands
// in for every AWS service, so a call before the first event would be seen.
func start(ctx context.Context, binary string, settings []string) (*process, error) {
	p := &process{exited: make(chan struct{}), asked: make(chan time.Time, 1), events: make(chan []byte), answers: make(chan []byte, 1)}
	called := make(chan string, 1)
	mux := http.NewServeMux()
	mux.HandleFunc("GET /2018-06-01/runtime/invocation/next", p.next)
	mux.HandleFunc("POST /2018-06-01/runtime/invocation/{id}/{outcome}", p.finish)
	mux.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		offer(called, r.Header.Get("X-Amz-Target")+" "+r.URL.Path)
		w.Header().Set("Content-Type", "application/x-amz-json-1.0")
		_, _ = io.WriteString(w, "{}") // as an empty table answers any read
	})
	p.api = httptest.NewServer(mux)

	p.command = exec.CommandContext(ctx, binary)
	p.command.Env = append(slices.Clone(settings), "AWS_LAMBDA_RUNTIME_API="+p.api.Listener.Addr().String(), "AWS_ENDPOINT_URL="+p.api.URL)
	p.command.Stdout, p.command.Stderr = &p.output, &p.output
	began := time.Now()
	if err := p.command.Start(); err != nil {
		p.api.Close()
		return nil, err
	}
	go func() {
		_ = p.command.Wait() // it only ends by crashing or by stop
		close(p.exited)
	}()

	failure := "did not ask for an event"
	select {
	case at := <-p.asked:
		if p.startTime = at.Sub(began); len(called) == 0 {
			return p, nil
		}
		failure = "called " + <-called + " before its first event"
	case <-p.exited:
	case <-time.After(patience):
	}
	p.stop()
	return nil, fmt.Errorf("%s %s: %s", binary, failure, &p.output)
}

func offer[T any](to chan T, value T) {
	select {
	case to <- value:
	default:
	}
}

func (p *process) next(w http.ResponseWriter, r *http.Request) {
	offer(p.asked, time.Now())
	select {
	case event := <-p.events:
		w.Header().Set("Lambda-Runtime-Aws-Request-Id", "bench")
		w.Header().Set("Lambda-Runtime-Deadline-Ms", strconv.FormatInt(time.Now().Add(patience).UnixMilli(), 10))
		_, _ = w.Write(event) // if the process has gone, invoke sees it
	case <-r.Context().Done():
	}
}

func (p *process) finish(w http.ResponseWriter, r *http.Request) {
	answer, _ := io.ReadAll(r.Body) // the caller checks what came
	offer(p.answers, answer)
	w.WriteHeader(http.StatusAccepted)
}

// invoke hands over an event, and returns the answer and how long it took.
func (p *process) invoke(event []byte) ([]byte, time.Duration, error) {
	began := time.Now()
	for pending := p.events; ; pending = nil {
		select {
		case pending <- event:
		case answer := <-p.answers:
			return answer, time.Since(began), nil
		case <-p.exited:
			return nil, 0, fmt.Errorf("the function exited: %s", &p.output)
		case <-time.After(patience):
			return nil, 0, errors.New("the function did not answer")
		}
	}
}

// resident returns the bytes of memory that the process holds now.
func (p *process) resident(ctx context.Context) (int64, error) {
	pid := strconv.Itoa(p.command.Process.Pid)
	status, err := os.ReadFile("/proc/" + pid + "/status")
	if err == nil {
		_, status, _ = bytes.Cut(status, []byte("VmRSS:"))
	} else if status, err = exec.CommandContext(ctx, "ps", "-o", "rss=", "-p", pid).Output(); err != nil {
		return 0, fmt.Errorf("reading a process's memory needs /proc or ps: %w", err)
	}
	var kilobytes int64
	_, err = fmt.Sscan(string(status), &kilobytes)
	return kilobytes << 10, err
}

func (p *process) stop() {
	_ = p.command.Process.Kill() // it may have exited already
	<-p.exited
	p.api.Close()
}
