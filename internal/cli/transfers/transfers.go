// Package transfers is signoff import and signoff export: it moves a project's work
// between a file and a deployment, through the public API.
package transfers

import (
	"context"
	"io"
	"time"
)

const (
	// KeyVariable is the environment variable that holds the API key.
	KeyVariable = "SIGNOFF_API_KEY"

	// retryFor outlasts a restart or a deployment.
	retryFor = 5 * time.Minute
	// grace is how long a command may take to clean up after Ctrl-C.
	grace = 20 * time.Second
)

// Streams are a command's standard input and outputs. Results go to Out; questions and progress to Err.
type Streams struct {
	In       io.Reader
	Out, Err io.Writer
}

// withGrace returns a context that ends a while after its parent. It is for a request whose answer is
// needed to clean up, and for the clean-up.
func withGrace(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(context.WithoutCancel(parent))
	stop := context.AfterFunc(parent, func() { time.AfterFunc(grace, cancel) })
	return ctx, func() {
		stop()
		cancel()
	}
}
