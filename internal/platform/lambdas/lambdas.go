// Package lambdas starts a Lambda function: its settings, its log and its AWS
// configuration. The packages below it adapt each kind of trigger. They are
// apart so that a function links only what it uses.
package lambdas

import (
	"context"
	"io"
	"log/slog"
	"os"
	"sync/atomic"
	"time"

	"github.com/aws/aws-lambda-go/lambda"
	"github.com/aws/aws-lambda-go/lambdacontext"

	"github.com/signoff-pm/signoff/internal/platform/settings"
)

// Function is what a main wires its handler from.
type Function struct {
	Settings *settings.Reader
	Log      *slog.Logger

	getenv    func(string) string
	requestID atomic.Pointer[string] // a process handles one event at a time
}

// New reads the process's environment and logs to standard output.
func New() *Function { return newFunction(os.Getenv, os.Stdout) }

func newFunction(getenv func(string) string, log io.Writer) *Function {
	f := &Function{Settings: settings.New(getenv), getenv: getenv}
	f.Log = slog.New(requestLog{slog.NewJSONHandler(log, nil), f})
	return f
}

// Start serves events for as long as the process lives. If a setting that was
// asked for is missing or wrong, it names it and exits.
func Start[In, Out any](f *Function, handle func(context.Context, In) (Out, error)) {
	if err := f.Settings.Err(); err != nil {
		f.Log.Error("cannot start: fix the function's environment variables", "error", err.Error())
		os.Exit(1)
	}
	slog.SetDefault(f.Log)
	lambda.Start(func(ctx context.Context, event In) (Out, error) {
		f.begin(ctx)
		return handle(ctx, event)
	})
}

func (f *Function) begin(ctx context.Context) {
	if invocation, ok := lambdacontext.FromContext(ctx); ok {
		f.requestID.Store(&invocation.AwsRequestID)
	}
}

// StopEarly returns a context that ends a margin before the invocation does,
// which leaves time to answer. Lambda's own time-out fails the whole event.
func StopEarly(ctx context.Context, margin time.Duration) (context.Context, context.CancelFunc) {
	deadline, ok := ctx.Deadline()
	if !ok {
		return context.WithCancel(ctx)
	}
	return context.WithDeadline(ctx, deadline.Add(-min(margin, time.Until(deadline)/2)))
}

// requestLog adds the invocation's id to every line.
type requestLog struct {
	slog.Handler
	function *Function
}

func (h requestLog) Handle(ctx context.Context, record slog.Record) error {
	if id := h.function.requestID.Load(); id != nil {
		record = record.Clone()
		record.AddAttrs(slog.String("awsRequestId", *id))
	}
	return h.Handler.Handle(ctx, record)
}

func (h requestLog) WithAttrs(attrs []slog.Attr) slog.Handler {
	return requestLog{h.Handler.WithAttrs(attrs), h.function}
}

func (h requestLog) WithGroup(name string) slog.Handler {
	return requestLog{h.Handler.WithGroup(name), h.function}
}
