package latency

import (
	"context"
	"net/http"
	"os"
	"path/filepath"
	"time"

	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/tools/bench/process"
	"github.com/signoff-pm/signoff/internal/tools/bench/sample"
	"github.com/signoff-pm/signoff/internal/tools/bench/sheet"
)

const (
	// The servers take turns in rounds, so that whatever else the machine does slows all alike.
	rounds = 10
	crowd  = 8
	// idleTime is longer than any pause between the commits of a server's workers.
	idleTime = 60 * time.Millisecond
)

var (
	gzipClient  = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: crowd}, Timeout: time.Minute}
	plainClient = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: crowd, DisableCompression: true}, Timeout: time.Minute}
)

// subject is a server under test, and what has been measured on it.
type subject struct {
	name   string
	team   *sample.Team
	dir    string
	args   []string
	client *http.Client
	server *process.Server

	starts       sheet.Times
	alone, crowd map[string]*timings // by operation
}

// serving describes a binary's server on a new copy of a sample.
func serving(binary string, folder *sample.Folder) (*subject, error) {
	dir, err := folder.Copy()
	args := []string{binary, "serve", "--addr", "127.0.0.1:0", "--data", dir}
	return &subject{name: folder.Size.String(), team: folder.Team, dir: dir, args: args, client: gzipClient}, err
}

func (s *subject) restart(ctx context.Context) (err error) {
	s.stop()
	if s.server, err = process.Start(ctx, s.args); err == nil {
		s.starts = append(s.starts, s.server.StartTime)
		s.alone, s.crowd = map[string]*timings{}, map[string]*timings{}
	}
	return err
}

func (s *subject) stop() {
	if s.server != nil {
		s.server.Stop()
	}
}

func stopAll(subjects []*subject) {
	for _, sub := range subjects {
		sub.stop()
	}
}

// awaitWorkers returns once the table has not been written for a moment, so that what one
// server's workers have left to do is not counted in the next server's time.
func (s *subject) awaitWorkers(ctx context.Context) error {
	for ctx.Err() == nil {
		time.Sleep(idleTime)
		info, err := os.Stat(filepath.Join(s.dir, local.TableFile))
		if err != nil || time.Since(info.ModTime()) >= idleTime {
			return err
		}
	}
	return ctx.Err()
}

func measure(ctx context.Context, op operation, subjects []*subject) error {
	for round := range 1 + rounds {
		for _, sub := range subjects {
			if round <= 1 { // the first round only warms up
				sub.alone[op.name], sub.crowd[op.name] = &timings{}, &timings{}
			}
			if err := sub.round(ctx, op); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *subject) round(ctx context.Context, op operation) error {
	request, err := s.team.Fill(ctx, op.request)
	if err != nil {
		return err
	}
	l := load{client: s.client, url: s.server.URL, token: s.team.Token(request.As), request: request}
	if err := l.burst(ctx, 1, op.burst, s.alone[op.name]); err != nil {
		return err
	}
	if err := l.burst(ctx, crowd, op.burst, s.crowd[op.name]); err != nil || request.Body == "" {
		return err
	}
	return s.awaitWorkers(ctx)
}
