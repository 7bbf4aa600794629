package worker

import (
	"context"
	"errors"
	"time"
)

// MaxAttempts is how often a file is tried before its job fails. It is below the deliveries that a queue
// makes, so that whoever waits is told, even if each attempt ends the process.
const MaxAttempts = 8

// OutOfTime reports whether a job has used all the time that it has, and would again.
func OutOfTime(ctx context.Context) bool { return errors.Is(ctx.Err(), context.DeadlineExceeded) }

// RecordTimeout bounds the recording of what was done.
const RecordTimeout = 4 * time.Second

// Afterwards returns a context for recording what was done. It is not cancelled with the one that the work ran in.
func Afterwards(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(context.WithoutCancel(ctx), RecordTimeout)
}
