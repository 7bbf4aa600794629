package upgrade_test

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strconv"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

// listed is a task in the plain list, which needs no index and misses no write.
type listed struct {
	client.Task
	ParentNumber int    `json:"parentNumber"`
	CollectionID string `json:"collectionId"`
}

func done(task listed) bool { return task.Status == "done" }

func only(tasks []listed, keep func(listed) bool) []listed {
	return slices.DeleteFunc(slices.Clone(tasks), func(task listed) bool { return !keep(task) })
}

func numbers(tasks []listed) []string {
	all := []string{}
	for _, task := range tasks {
		all = append(all, strconv.Itoa(task.Number))
	}
	return all
}

func progressOf(tasks []listed) string {
	return fmt.Sprintf(`{"total": %d, "done": %d}`, len(tasks), len(only(tasks, done)))
}

func (s *server) tasksOf(p project) []listed {
	tasks, err := client.List[listed](s.t.Context(), s.as("ann"), p.path.Sub("tasks").With("limit", "100"))
	require.NoError(s.t, err)
	require.NotEmpty(s.t, only(tasks, done))
	return tasks
}

// awaitFeatures waits until all work, whichever release took it, has what release 1 lacked.
func (s *server) awaitFeatures(of *team) {
	// A request that needs a missing index has it made, which would hide a gap in the backfill.
	for _, p := range of.projects {
		require.True(s.t, s.get(s.t, "ann", p.path.Sub("phases")).Get("items.0.progress").IsObject(), "%s is not indexed", p.key)
	}
	for _, p := range of.projects {
		tasks := s.tasksOf(p)
		s.eventually(func(c *assert.CollectT) {
			s.checkStatistics(c, p, tasks)
			s.checkCounts(c, p, tasks)
			s.checkLists(c, p, tasks)
		})
	}
	s.await(of.gained)
	s.eventually(func(c *assert.CollectT) {
		queues := map[string][]string{}
		for _, username := range []string{"ann", "cat"} {
			queues[username] = texts(s.list(c, username, "/v1/me/reviews").Get("#.id"))
		}
		for _, r := range of.reviews {
			for username, queue := range queues {
				assert.Equal(c, username == r.username, slices.Contains(queue, r.reportID), "%v in the queue of %s", r, username)
			}
		}
	})
}

// checkStatistics holds under either release.
func (s *server) checkStatistics(t require.TestingT, p project, tasks []listed) {
	overview := s.get(t, "ann", p.path.Sub("overview"))
	assert.EqualValues(t, len(tasks), overview.Get("tasks.total").Int(), p.key)
	assert.EqualValues(t, len(tasks)-len(only(tasks, done)), overview.Get("tasks.open").Int(), p.key)
	earned := only(tasks, func(task listed) bool { return done(task) && len(task.Assignees) > 0 })
	assert.EqualValues(t, points*len(earned), s.list(t, "ann", p.path.Sub("statistics")).Get(`#(user.username=="bob").totalPoints`).Int(), p.key)
}

func (s *server) checkCounts(t require.TestingT, p project, tasks []listed) {
	collected := progressOf(only(tasks, func(task listed) bool { return task.CollectionID == p.collection }))
	assert.JSONEq(t, progressOf(tasks), s.get(t, "ann", p.path).Get("progress").Raw, p.key)
	assert.JSONEq(t, collected, s.get(t, "ann", p.path.Sub("phases")).Get("items.0.progress").Raw, p.key)
	assert.JSONEq(t, collected, s.get(t, "ann", p.path.Sub("collections")).Get("items.0.progress").Raw, p.key)

	for _, card := range s.list(t, "ann", p.path.Sub("tasks").With("view", "card").With("sort", "number")).Array() {
		subtasks := only(tasks, func(task listed) bool { return task.ParentNumber == int(card.Get("number").Int()) })
		want := fmt.Sprintf(`{"total": %d, "open": %d}`, len(subtasks), len(subtasks)-len(only(subtasks, done)))
		assert.JSONEq(t, want, card.Get("subtasks").Raw, card.Get("key").Str)
	}
	for _, column := range s.get(t, "ann", p.path.Sub("board").With("limit", "1")).Get("columns").Array() {
		assert.Len(t, only(tasks, func(task listed) bool { return task.Status == column.Get("status").Str }), int(column.Get("total").Int()), p.key)
	}
}

func (s *server) checkLists(t require.TestingT, p project, tasks []listed) {
	found := func(name, value string) []string {
		return texts(s.list(t, "ann", p.path.Sub("tasks").With(name, value)).Get("#.number"))
	}
	byTitle := slices.SortedFunc(slices.Values(tasks), func(a, b listed) int { return cmp.Compare(a.Title, b.Title) })
	assert.Equal(t, numbers(byTitle), found("sort", "title"), p.key)
	for _, outcome := range []string{"approved", "subtasks", "unreviewed"} {
		want := only(tasks, func(task listed) bool { return done(task) && task.SignOff.Outcome == outcome })
		assert.NotEmpty(t, want)
		assert.Equal(t, numbers(want), found("outcome", outcome), "%s in %s", outcome, p.key)
	}
	assert.ElementsMatch(t, numbers(only(tasks, done)), texts(s.list(t, "ann", p.path.Sub("sign-offs")).Get("#.number")), p.key)
}

// checkDragging finds the first column in the order of the tasks' numbers, and swaps its first two cards.
func (s *server) checkDragging(p project) {
	const shown = 100
	want := numbers(only(s.tasksOf(p), func(task listed) bool { return task.Status == "pending" }))
	want = want[:min(len(want), shown)]
	require.Greater(s.t, len(want), 2)
	isOrder := func(c *assert.CollectT) {
		board := s.get(c, "ann", p.path.Sub("board").With("order", "manual").With("limit", strconv.Itoa(shown)))
		assert.Equal(c, want, texts(board.Get("columns.0.items.#.number")), p.key)
	}
	s.eventually(isOrder)
	s.send(http.MethodPatch, p.path.Sub("tasks", want[0], "status"), `{"after": `+want[1]+`}`, http.StatusOK)
	want[0], want[1] = want[1], want[0]
	s.eventually(isOrder)
}
