package local

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/schedule"
)

const (
	// jobsEvery is far shorter than on AWS, for someone who is watching.
	jobsEvery  = 3 * time.Second
	jobTimeout = 5 * time.Minute // as on AWS
	sweepEvery = 10 * time.Minute
)

// job is a scheduled job that never overlaps with itself.
type job struct {
	worker.Job
	running sync.Mutex
}

func scheduledJobs() []*job {
	jobs := make([]*job, len(schedule.Jobs))
	for i, j := range schedule.Jobs {
		jobs[i] = &job{Job: j}
	}
	return jobs
}

func (j *job) run(ctx context.Context, deps worker.Deps) error {
	j.running.Lock()
	defer j.running.Unlock()
	ctx, cancel := context.WithTimeout(ctx, jobTimeout)
	defer cancel()
	if err := worker.Recovered(func() error { return j.Run(ctx, deps) }); err != nil {
		return fmt.Errorf("job %s: %w", j.Name, err)
	}
	return nil
}

// RunJobs runs every scheduled job once, now. Settle then waits for the events they wrote.
func (s *Server) RunJobs(ctx context.Context) error {
	var failures []error
	for _, j := range s.jobs {
		failures = append(failures, j.run(ctx, s.deps))
	}
	return errors.Join(failures...)
}

// sendDigests mails what waits for a digest, without waiting for anyone's morning.
func (s *Server) sendDigests(ctx context.Context) error {
	// Only for a moment, since the workers may be busy with other things for long.
	settle := func() {
		ctx, cancel := context.WithTimeout(ctx, jobsEvery)
		defer cancel()
		_ = s.Settle(ctx)
	}
	settle()
	defer settle()
	return schedule.CloseDigests(ctx, s.deps, s.deps.Store.Begin().Now.AddDate(0, 0, 7))
}

// startJobs runs each job on its own, so that a slow one delays no other.
func (s *Server) startJobs(ctx context.Context, now func() time.Time) {
	for _, j := range s.jobs {
		run := func() error { return j.run(ctx, s.deps) }
		if j.AtStart {
			s.background.Go(func() { s.attempt(ctx, run) })
		}
		s.repeat(ctx, jobsEvery, run)
	}
	s.repeat(ctx, sweepEvery, s.Directory.Expire)
	if t := s.folder.table; t != nil {
		s.repeat(ctx, sweepEvery, func() error { return t.Expire(now()) })
	}
}

func (s *Server) repeat(ctx context.Context, every time.Duration, work func() error) {
	s.background.Go(func() {
		for worker.Sleep(ctx, every) == nil {
			s.attempt(ctx, work)
		}
	})
}

func (s *Server) attempt(ctx context.Context, work func() error) {
	if err := work(); err != nil && ctx.Err() == nil {
		s.deps.Log.Warn("scheduled work failed; will try again", "error", err)
	}
}
