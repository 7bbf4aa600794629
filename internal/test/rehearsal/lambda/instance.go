package lambda

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net/http"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/signoff-pm/signoff/internal/test/rehearsal/wire"
)

// instance is one process, with a Runtime API of its own.
type instance struct {
	arn     string
	api     *wire.Server
	kill    context.CancelFunc
	events  chan event
	answers chan answer

	exited    chan struct{}
	lastLines []string // its last lines of output; read only once it has exited
}

type event struct {
	payload  []byte
	deadline time.Time
}

type answer struct {
	body   []byte
	failed bool
}

func startInstance(ctx context.Context, config Config) (*instance, error) {
	api, err := wire.Listen(ctx, "")
	if err != nil {
		return nil, err
	}
	ctx, kill := context.WithCancel(context.WithoutCancel(ctx))
	in := &instance{
		arn: config.ARN, api: api, kill: kill,
		events: make(chan event, 1), answers: make(chan answer, 1), exited: make(chan struct{}),
	}
	mux := http.NewServeMux()
	mux.HandleFunc("GET /2018-06-01/runtime/invocation/next", in.next)
	mux.HandleFunc("POST /2018-06-01/runtime/invocation/{id}/{outcome}", in.finish)
	api.Serve(mux)

	process := exec.CommandContext(ctx, config.Binary)
	process.Env = append(slices.Clone(config.Env), "AWS_LAMBDA_RUNTIME_API="+api.Addr)
	output, err := process.StdoutPipe()
	if err == nil {
		process.Stderr = process.Stdout
		err = process.Start()
	}
	if err != nil {
		kill()
		api.Close()
		return nil, err
	}
	go func() {
		in.copyOutput(config, output)
		_ = process.Wait() // any exit is a crash, and the output says why
		close(in.exited)
	}()
	return in, nil
}

func (in *instance) copyOutput(config Config, output io.Reader) {
	const kept = 30
	for lines := bufio.NewReader(output); ; {
		line, err := lines.ReadString('\n')
		if line = strings.TrimSpace(line); line != "" {
			fmt.Fprintf(config.Log, "%s: %s\n", config.Name, line)
			in.lastLines = append(in.lastLines[max(0, len(in.lastLines)-kept):], line)
		}
		if err != nil {
			return
		}
	}
}

// run hands the process one event. After an error the instance is of no more use.
func (in *instance) run(payload []byte, timeout time.Duration) (answer, error) {
	in.events <- event{payload: payload, deadline: time.Now().Add(timeout)}
	select {
	case result := <-in.answers:
		return result, nil
	case <-in.exited:
		return answer{}, fmt.Errorf("exited: %s", strings.Join(in.lastLines, "\n"))
	case <-time.After(timeout):
		return answer{}, ErrTimeout
	}
}

func (in *instance) next(w http.ResponseWriter, r *http.Request) {
	select {
	case next := <-in.events:
		w.Header().Set("Lambda-Runtime-Aws-Request-Id", uuid.NewString())
		w.Header().Set("Lambda-Runtime-Deadline-Ms", strconv.FormatInt(next.deadline.UnixMilli(), 10))
		w.Header().Set("Lambda-Runtime-Invoked-Function-Arn", in.arn)
		_, _ = w.Write(next.payload) // if the process has gone, run sees it exit
	case <-r.Context().Done():
	}
}

func (in *instance) finish(w http.ResponseWriter, r *http.Request) {
	body, err := io.ReadAll(r.Body)
	if err != nil {
		return
	}
	w.WriteHeader(http.StatusAccepted)
	// After a panic the process exits, and run reports that instead.
	failed := r.PathValue("outcome") == "error"
	if !failed || !strings.Contains(string(body), `"stackTrace"`) {
		in.answers <- answer{body: body, failed: failed}
	}
}

func (in *instance) stop() {
	in.kill()
	<-in.exited
	in.api.Close()
}
