// Package scheduled runs the job that a schedule's input names.
package scheduled

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/worker"
)

const margin = 20 * time.Second

// Input is what a schedule sends.
type Input struct {
	Job string `json:"job"`
}

// Output says whether the job ran out of work before it ran out of time.
type Output struct {
	Finished bool `json:"finished"`
}

// Handler stops a job shortly before the function's deadline. That is no
// failure: the next run goes on from there.
func Handler(jobs []worker.Job, deps worker.Deps) func(context.Context, Input) (Output, error) {
	return func(ctx context.Context, input Input) (Output, error) {
		var names []string
		for _, job := range jobs {
			if job.Name == input.Job {
				return run(ctx, job, deps)
			}
			names = append(names, job.Name)
		}
		return Output{}, fmt.Errorf("no job %q: the input's job must be one of %q", input.Job, names)
	}
}

func run(ctx context.Context, job worker.Job, deps worker.Deps) (Output, error) {
	ctx, cancel := lambdas.StopEarly(ctx, margin)
	defer cancel()
	err := job.Run(ctx, deps)
	if ctx.Err() != nil && (err == nil || errors.Is(err, ctx.Err()) || errors.Is(err, table.ErrUnavailable)) {
		deps.Log.WarnContext(ctx, "a job ran out of time, and its next run goes on", "job", job.Name)
		return Output{}, nil
	}
	if err != nil {
		return Output{}, fmt.Errorf("job %s: %w", job.Name, err)
	}
	return Output{Finished: true}, nil
}
