package upgrade_test

import (
	"net/http"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/cli/client"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

// size is how much a run does.
type size struct {
	rounds int // of all stories, in the first project. Each makes 10 tasks.
	stops  []stop
}

func chosenSize() size {
	if os.Getenv("SIGNOFF_SOAK") != "1" {
		return size{rounds: 1, stops: []stop{{"sign-off", 1}, {"index", 5}}}
	}
	// With over 100 tasks, each step has several pages in one project.
	return size{rounds: 11, stops: slices.Concat(
		[]stop{{"sign-off", 1}, {"sign-off", 1}, {"names", 1}, {"deleted-text", 1}, {"notices", 1}},
		slices.Repeat([]stop{{"index", 2}}, 6),
	)}
}

func TestAnUpgradeFromRelease1AndBack(t *testing.T) {
	testenv.Require(t)
	old, today := buildBoth(t)
	var typeScript example
	for _, engine := range []string{"data folder", "DynamoDB Local"} {
		t.Run(engine, func(t *testing.T) {
			t.Parallel()
			d := &deployment{t: t, old: old, today: today, dir: t.TempDir(), tokens: map[string]string{}}
			if engine == "DynamoDB Local" {
				d.useDynamo()
			}
			began := time.Now()
			reached := func(stage string) { t.Logf("%5.1f s: %s", time.Since(began).Seconds(), stage) }

			l := d.fill(chosenSize().rounds)
			reached("filled")
			s := d.upgrade(l, chosenSize().stops)
			reached("upgraded")
			t.Run("release 1's example", func(t *testing.T) { typeScript.run(t, s) })
			reached("ran the example")
			d.goBack(l.team, s)
			reached("went back")
			d.upgradeAgain(l.team)
			reached("upgraded again")
			t.Logf("%d writes acknowledged, %d kills in the backfill", l.writes, len(chosenSize().stops))
		})
	}
}

// fill has release 1 do the work so far. It returns the load for the upgrade, which begins by
// signing off old reports while the backfill works on them.
func (d *deployment) fill(rounds int) *load {
	s := d.serve(d.old)
	defer s.kill()
	l := &load{team: s.makeTeam("WEB", "APP", "OPS")}
	for range rounds {
		s.playAll(l.team, l.projects[0])
	}
	s.playAll(l.team, l.projects[2])

	l.first = make(chan job, len(l.projects))
	for _, p := range l.projects {
		s.play(l.team, p, func(w *writer) {
			t := w.create("ann", nil, "bob")
			r := w.report("bob", t)
			l.changing = append(l.changing, t.path, r.path)
			l.first <- job{p, func(w *writer) { w.signOff(t, r) }}
		})
	}
	return l
}

// upgrade returns today's server, once it has all that release 1 left and all that came meanwhile.
func (d *deployment) upgrade(l *load, stops []stop) *server {
	// On AWS both releases serve requests for a moment. Each needs a folder for its accounts.
	var beside *deployment
	if d.dynamo != nil {
		beside = new(*d)
		beside.dir = d.copyOfFolder()
	}
	owed, answers := d.leaveBacklog(l.team)
	for _, at := range stops {
		d.killInBackfill(l, at, beside)
	}

	s := d.serve(d.today)
	s.check(d.t, l.stored)
	s.checkAnswers(slices.DeleteFunc(answers, func(a answer) bool { return slices.Contains(l.changing, a.path) }))
	s.checkKey(l.team)
	s.awaitMessages(l.team)
	s.awaitWebhook(l.team, owed)
	s.acceptInvite("dan")
	s.acceptInvite("eve")
	s.awaitOutput(passEnded)
	s.awaitFeatures(l.team)
	for _, p := range l.projects {
		s.checkDragging(p)
	}
	return s
}

// goBack has release 1 take over from today's server. One task has used something new. It is in a
// project of its own and in nobody's inbox, since release 1 refuses each list that holds it.
func (d *deployment) goBack(on *team, today *server) {
	t, newer := d.t, today.makeProject("NEW")
	waived, err := today.as("ann").CreateTask(t.Context(), newer.path, client.NewTask{Title: "Waived"})
	require.NoError(t, err)
	_, err = today.as("ann").Waive(t.Context(), newer.path.Task(waived.Number), "No time")
	require.NoError(t, err)
	var (
		handedIn task
		pending  report
	)
	today.play(on, on.projects[0], func(w *writer) {
		handedIn = w.create("ann", nil, "bob")
		pending = w.report("bob", handedIn)
	})
	today.kill()

	s := d.serve(d.old)
	defer s.kill()
	s.signIn("ann", "dan")
	s.checkKey(on)
	s.check(t, on.stored)
	_, err = client.Get[client.Task](t.Context(), s.as("ann"), newer.path.Task(waived.Number))
	assert.True(t, client.Refused(err, http.StatusServiceUnavailable, "newer_format"), "%v", err)

	s.play(on, on.projects[0], func(w *writer) { w.signOff(handedIn, pending) })
	s.playAll(on, on.projects[0])
	s.readEverything(on)
	for _, p := range on.projects {
		for _, list := range []string{"board", "activity"} {
			s.get(t, "ann", p.path.Sub(list))
		}
		tasks := s.tasksOf(p)
		s.eventually(func(c *assert.CollectT) { s.checkStatistics(c, p, tasks) })
	}
	s.list(t, "ann", acme.Sub("audit"))
	s.awaitMessages(on)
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
	s.get(d.t, "ann", acme.Project("NEW").Task(1))
}
