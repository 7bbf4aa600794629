// Package latency times signoff serve on loopback: the real command, in a
// process of its own, with every commit on disk before it is answered.
package latency

import (
	"context"
	"path/filepath"
	"slices"
	"time"

	"github.com/signoff-pm/signoff/internal/tools/bench/counts"
	"github.com/signoff-pm/signoff/internal/tools/bench/process"
	"github.com/signoff-pm/signoff/internal/tools/bench/sample"
	"github.com/signoff-pm/signoff/internal/tools/bench/sheet"
)

const (
	maxStart  = 50 * time.Millisecond
	maxGrowth = 1.3 // of a median, from the base sample to a larger one

	starts = 15
)

// operation is a request to time.
type operation struct {
	name    string
	request sample.Request
	burst   int // requests in a round
	budget  budget
}

// budget is for one client's median.
type budget struct {
	most time.Duration // zero for no limit
	// What reads the summaries or the search index is held to a multiple of another operation instead,
	// and may grow by as much as growth, or with zero by any amount.
	times  float64
	of     string
	growth float64
}

const readPage, readBoard = "Read a page of 50 tasks", "Read the board, 200 cards"

var (
	createTask = sample.Request{As: "ann", Send: "POST {project}/tasks", Body: `{"title":"Task #","description":"` + sample.Description + `"}`}
	comment    = sample.Request{As: "ann", Send: "POST {task}/comments", Body: `{"content":"Draft # is up."}`}
)

func searches() (all []operation) {
	for _, search := range counts.Searches {
		request := sample.Request{As: "bob", Send: "GET {org}/search?q=" + search.Q}
		all = append(all, operation{"Search for " + search.Name, request, 40, budget{times: 2, of: readPage, growth: 1.5}})
	}
	return all
}

// operations has the reads first, since the writes add to the data.
var operations = slices.Concat([]operation{
	{"Read a task", sample.Request{As: "bob", Send: "GET {task}"}, 400, budget{most: 400 * time.Microsecond}},
	{readPage, sample.Request{As: "bob", Send: "GET {project}/tasks"}, 80, budget{most: 1500 * time.Microsecond}},
	{readBoard, sample.Request{As: "bob", Send: "GET {project}/board"}, 24, budget{}},
	{"Filter for 50 tasks", sample.Request{As: "bob", Send: "GET {project}/tasks?priority=high"}, 24, budget{}},
	{"Read a page of 50 members", sample.Request{As: "bob", Send: "GET {org}/members"}, 80, budget{most: 1500 * time.Microsecond}},
	{"Read the statistics", sample.Request{As: "bob", Send: "GET {project}/statistics"}, 80, budget{}},
	{"Filter and sort", sample.Request{As: "bob", Send: "GET {project}/tasks?open=true&priority=high,medium&sort=-updatedAt"}, 24, budget{times: 3, of: readPage}},
	{"Sort by title", sample.Request{As: "bob", Send: "GET {project}/tasks?sort=title"}, 24, budget{times: 3, of: readPage}},
	{"Find a word in the titles", sample.Request{As: "bob", Send: "GET {project}/tasks?q=" + sample.Word(30)}, 24, budget{times: 3, of: readPage}},
	{"Filter the board", sample.Request{As: "bob", Send: "GET {project}/board?priority=high"}, 24, budget{times: 3, of: readBoard}},
}, searches(), []operation{
	{"Create a task", createTask, 24, budget{}},
	{"Comment", comment, 24, budget{}},
})

var emptyHandler = operation{"Empty net/http handler", sample.Request{Send: "GET /"}, 800, budget{}}

// Run times a server on each sample, and prints the results. The first sample
// is the base that the others are compared with.
func Run(ctx context.Context, s *sheet.Sheet, root string, folders []*sample.Folder) error {
	binaries, err := process.Build(ctx, root, "./cmd/signoff", "./internal/tools/bench/latency/floor")
	if err != nil {
		return err
	}
	floor := &subject{name: emptyHandler.name, team: folders[0].Team, args: []string{filepath.Join(binaries, "floor")}, client: gzipClient}
	subjects := []*subject{floor}
	for _, folder := range folders {
		sub, err := serving(filepath.Join(binaries, "signoff"), folder)
		if err != nil {
			return err
		}
		subjects = append(subjects, sub)
	}
	defer stopAll(subjects)
	for range starts {
		for _, sub := range subjects {
			if err := sub.restart(ctx); err != nil {
				return err
			}
		}
	}

	if err := measure(ctx, emptyHandler, subjects[:1]); err != nil {
		return err
	}
	for _, op := range operations {
		if err := measure(ctx, op, subjects[1:]); err != nil {
			return err
		}
	}
	report(s, floor, subjects[1:])
	return nil
}
