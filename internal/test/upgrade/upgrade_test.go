package upgrade_test

import (
	"os"
	"slices"
	"testing"
	"time"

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
