package counts

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/cli/client"
	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/tools/bench/sample"
)

// filterMissesNothing pages through filters whose pages end within the first
// step of a search, within the second, and where the search gives up.
func filterMissesNothing(t *testing.T, folder *sample.Folder) {
	dir, err := folder.Copy()
	require.NoError(t, err)
	server, err := sample.Start(t.Context(), local.Options{DataDir: dir})
	require.NoError(t, err)
	defer func() { require.NoError(t, server.Close()) }()
	bob, tasks := client.New(server.URL).As(folder.Team.Token("bob")), client.Org("acme").Project("WEB").Sub("tasks")

	all, err := client.List[client.Task](t.Context(), bob, tasks)
	require.NoError(t, err)
	require.Greater(t, len(all), examined)
	for query, keeps := range map[string]func(client.Task) bool{
		"status=pending":        func(task client.Task) bool { return task.Status == "pending" },
		"status=done&limit=100": func(task client.Task) bool { return task.Status == "done" },
		"assignee=member0007": func(task client.Task) bool {
			return len(task.Assignees) > 0 && task.Assignees[0].Username == "member0007"
		},
	} {
		var want []client.Task
		for _, task := range all {
			if keeps(task) {
				want = append(want, task)
			}
		}
		got, err := client.List[client.Task](t.Context(), bob, client.Path(fmt.Sprint(tasks, "?", query)))
		require.NoError(t, err)
		assert.NotEmpty(t, got, query)
		assert.Equal(t, want, got, query)
	}
}
