// Package lambda runs function binaries as Lambda does: each instance is a
// process that asks the Runtime API for its next event.
package lambda

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"sync"
	"time"
)

const (
	maxPayload   = 6 << 20 // each way
	maxInstances = 8
)

var (
	// ErrTooLarge means that an event is past Lambda's limit, and was not run.
	ErrTooLarge = errors.New("the event is larger than 6 MB")
	// ErrTimeout means that a function ran past its time-out, and was killed.
	ErrTimeout = errors.New("timed out")
)

// Config is a function as the template declares it.
type Config struct {
	Name    string // its folder under functions/
	ARN     string
	Binary  string
	Env     []string
	Timeout time.Duration
	Log     io.Writer // gets what the function prints; must be safe for concurrent use
	// OnCrash is told when an instance exits, or is killed for its time-out.
	OnCrash func(error)
}

// Function starts instances when they are needed, and keeps them warm.
type Function struct {
	Config
	slots chan struct{}

	mu     sync.Mutex
	idle   []*instance
	alive  map[*instance]bool
	closed bool
}

// New returns a function with no instance running.
func New(config Config) *Function {
	return &Function{Config: config, slots: make(chan struct{}, maxInstances), alive: map[*instance]bool{}}
}

// Invoke runs the function on an event and decodes its answer into output,
// which may be nil. As on AWS, a run that has begun ends whether or not its
// caller still waits.
func (f *Function) Invoke(ctx context.Context, event, output any) error {
	payload, err := json.Marshal(event)
	if err != nil {
		return err
	}
	if len(payload) > maxPayload {
		return ErrTooLarge
	}
	select {
	case f.slots <- struct{}{}:
		defer func() { <-f.slots }()
	case <-ctx.Done():
		return ctx.Err()
	}

	runner, err := f.take(ctx)
	if err != nil {
		return fmt.Errorf("%s: %w", f.Name, err)
	}
	answer, err := runner.run(payload, f.Timeout)
	if err != nil {
		err = fmt.Errorf("%s: %w", f.Name, err)
		f.discard(runner, err)
		return err
	}
	f.mu.Lock()
	f.idle = append(f.idle, runner)
	f.mu.Unlock()

	switch {
	case answer.failed:
		return fmt.Errorf("%s failed: %s", f.Name, answer.body)
	case len(answer.body) > maxPayload:
		return fmt.Errorf("%s answered with more than 6 MB", f.Name)
	case output == nil:
		return nil
	}
	return json.Unmarshal(answer.body, output)
}

// take returns the instance that ran last, or a new one.
func (f *Function) take(ctx context.Context) (*instance, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.closed {
		return nil, errors.New("the rehearsal is closed")
	}
	if last := len(f.idle) - 1; last >= 0 {
		runner := f.idle[last]
		f.idle = f.idle[:last]
		return runner, nil
	}
	runner, err := startInstance(ctx, f.Config)
	if err == nil {
		f.alive[runner] = true
	}
	return runner, err
}

func (f *Function) discard(runner *instance, cause error) {
	runner.stop()
	f.mu.Lock()
	defer f.mu.Unlock()
	delete(f.alive, runner)
	if !f.closed {
		f.OnCrash(cause)
	}
}

// Close kills every instance.
func (f *Function) Close() {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.closed = true
	for runner := range f.alive {
		runner.stop()
	}
}
