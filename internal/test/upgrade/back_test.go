package upgrade_test

import (
	"fmt"
	"net/http"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

// goBack has release 1 take over from today's server, read all work, and go on with it.
func (d *deployment) goBack(on *team, today *server) {
	t, first := d.t, on.projects[0]
	changes := today.leaveWork(on, first)
	waived := today.waiveATask()
	today.kill()

	s := d.serve(d.old)
	defer s.kill()
	s.signIn("ann", "dan")
	s.checkKey(on)
	s.check(t, on.stored)
	s.readEverything(on)
	_, err := client.Get[client.Task](t.Context(), s.as("ann"), waived)
	assert.True(t, client.Refused(err, http.StatusServiceUnavailable, "newer_format"), "%v", err)
	on.gained = append(on.gained, fact{waived, "signOff.outcome", `"waived"`})

	changes(s)
	s.playAll(on, first)
	for _, p := range on.projects {
		tasks := s.tasksOf(p)
		s.eventually(func(c *assert.CollectT) { s.checkStatistics(c, p, tasks) })
		assert.NotEmpty(t, s.get(t, "ann", p.path.Sub("board")).Get("columns.0.items").Array())
		assert.NotEmpty(t, s.list(t, "ann", p.path.Sub("activity")).Array())
	}
	assert.NotEmpty(t, s.list(t, "ann", acme.Sub("audit")).Array())
	s.awaitMessages(on)
}

// leaveWork makes three tasks, and waits until they are indexed and counted. What it returns has
// another server sign one off, rename one and delete one.
func (s *server) leaveWork(on *team, in project) (changes func(*server)) {
	var (
		handedIn task
		pending  report
	)
	s.play(on, in, func(w *writer) {
		handedIn = w.create("ann", nil, "bob")
		pending = w.report("bob", handedIn)
	})
	oldWord, newWord, goneWord := on.word(), on.word(), on.word()
	create := func(word string) client.Task {
		made, err := s.as("ann").CreateTask(s.t.Context(), in.path, client.NewTask{Title: "Task " + word, CollectionID: in.collection})
		require.NoError(s.t, err)
		s.await([]fact{hits(word, made.Key)})
		return made
	}
	renamed, deleted := create(oldWord), create(goneWord)
	tasks := s.tasksOf(in)
	s.eventually(func(c *assert.CollectT) { s.checkCounts(c, in, tasks) })

	return func(other *server) {
		other.play(on, in, func(w *writer) { w.signOff(handedIn, pending) })
		other.send(http.MethodPatch, in.path.Task(renamed.Number), fmt.Sprintf(`{"title": "Task %s"}`, newWord), http.StatusOK)
		require.NoError(s.t, other.as("ann").Delete(s.t.Context(), in.path.Task(deleted.Number)))
		on.gained = append(on.gained, hits(oldWord), hits(goneWord), hits(newWord, renamed.Key))
	}
}

// waiveATask uses something new. The task is in a project of its own and in nobody's inbox, since
// release 1 refuses each list that holds it.
func (s *server) waiveATask() client.Path {
	project := s.makeProject("NEW").path
	made, err := s.as("ann").CreateTask(s.t.Context(), project, client.NewTask{Title: "Waived"})
	require.NoError(s.t, err)
	_, err = s.as("ann").Waive(s.t.Context(), project.Task(made.Number), "No time")
	require.NoError(s.t, err)
	return project.Task(made.Number)
}

// upgradeAgain has today's code catch up with what release 1 did after the first pass. There are two
// ways, and each engine takes one: the next pass, or a rebuild of the project.
func (d *deployment) upgradeAgain(on *team) {
	if d.dynamo != nil {
		d.ahead = time.Hour
	}
	s := d.serve(d.today)
	defer s.kill()
	if d.ahead > 0 {
		s.signIn("ann", "cat")
		s.awaitOutput(passEnded)
	} else {
		s.send(http.MethodPost, on.projects[0].path.Sub("statistics", "rebuild"), "", http.StatusAccepted)
	}
	s.check(d.t, on.stored)
	s.awaitFeatures(on)
}
