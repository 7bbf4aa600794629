package latency

import (
	"context"
	"fmt"
	"net/http"
	"path/filepath"

	"github.com/signoff-pm/signoff/internal/test/testenv"
	"github.com/signoff-pm/signoff/internal/tools/bench/process"
	"github.com/signoff-pm/signoff/internal/tools/bench/sample"
	"github.com/signoff-pm/signoff/internal/tools/bench/sheet"
)

// maxSlowdown allows for how far the medians of two servers of one build differ in a run.
const maxSlowdown = 1.05

func read(as, path string, burst int) operation {
	return operation{name: "GET " + path, request: sample.Request{As: as, Send: "GET " + path}, burst: burst}
}

// release1Operations have the reads first, since the writes add to the data.
var release1Operations = []operation{
	read("bob", "/v1/me", 200),
	read("bob", "{project}", 200),
	read("bob", "{task}", 200),
	read("bob", "{task}/subtasks", 80),
	read("bob", "{task}/comments", 80),
	read("bob", "{project}/tasks", 80),
	read("bob", "{project}/tasks?priority=high", 24),
	read("bob", "{project}/tasks?q="+sample.Word(30), 24),
	read("bob", "{collection}/tasks", 40),
	read("bob", "{project}/board", 24),
	read("bob", "{project}/phases", 200),
	read("ann", "{project}/reports", 40),
	read("bob", "{project}/activity", 40),
	read("bob", "{project}/overview", 200),
	read("bob", "{project}/statistics", 80),
	read("bob", "{org}/projects", 200),
	read("bob", "{org}/members", 80),
	read(sample.Member(0), "/v1/me/tasks", 80),
	read("ann", "/v1/me/reviews", 40),
	read("bob", "/v1/me/notifications", 40),
	read("bob", "/v1/me/notifications/unread-count", 80),
	{name: "POST {project}/tasks", request: createTask, burst: 24},
	{name: "POST {task}/comments", request: comment, burst: 24},
	{name: "PATCH {task}", request: sample.Request{As: "ann", Send: "PATCH {task}", Body: `{"title":"Launch post #"}`}, burst: 24},
}

// AgainstRelease1 times routes of release 1 on its binary and on today's, each with a copy of one sample.
// Release 1 never compresses, so today's is held to it without gzip, and also shown with it.
func AgainstRelease1(ctx context.Context, s *sheet.Sheet, root string, folder *sample.Folder) error {
	source := filepath.Join(root, ".build", "bench-release-1")
	if err := testenv.UnpackRelease1(ctx, root, source); err != nil {
		return err
	}
	var subjects []*subject
	defer func() { stopAll(subjects) }()
	for _, server := range []struct {
		source string
		client *http.Client
	}{{source, plainClient}, {root, plainClient}, {root, gzipClient}} {
		binaries, err := process.Build(ctx, server.source, "./cmd/signoff")
		if err != nil {
			return err
		}
		sub, err := serving(filepath.Join(binaries, "signoff"), folder)
		if err != nil {
			return err
		}
		sub.client, subjects = server.client, append(subjects, sub)
		if err := sub.restart(ctx); err != nil {
			return err
		}
	}
	for _, op := range release1Operations {
		if err := measure(ctx, op, subjects); err != nil {
			return err
		}
	}
	reportAgainst(s, subjects[0], subjects[1], subjects[2])
	return nil
}

func reportAgainst(s *sheet.Sheet, release1, today, gzipped *subject) {
	var rows [][]string
	for _, op := range release1Operations {
		was, is, packed := release1.alone[op.name].each.Median(), today.alone[op.name].each.Median(), gzipped.alone[op.name].each.Median()
		slowdown := is.Seconds() / was.Seconds()
		if slowdown > maxSlowdown {
			s.Missf("%s: %.2f× release 1's time", op.name, slowdown)
		}
		rows = append(rows, []string{
			op.name, sheet.Millis(was), sheet.Millis(is), fmt.Sprintf("%.2f", slowdown),
			sheet.Millis(packed), fmt.Sprintf("%.2f", packed.Seconds()/was.Seconds()),
			fmt.Sprintf("%.0f", release1.crowd[op.name].perSecond()), fmt.Sprintf("%.0f", today.crowd[op.name].perSecond()),
		})
	}
	s.Heading("Against release 1")
	s.Sayf("At %s. One client's medians in milliseconds, and the requests a second of %d clients.", today.name, crowd)
	s.Table([]string{"Request", "Release 1", "Today", "×", "Gzipped", "×", "Release 1: a second", "Today: a second"}, rows)
}
