package compat_test

import (
	"net/http"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// addition is a small set beside a format's main one, for kinds of item that
// came later. Its story starts with ann, her organization acme and its project WEB.
func addition(format int, name string) set { return set(filepath.Join(string(setOf(format)), name)) }

// keep is the whole test of an addition. Under -write it first plays the story,
// and notes what ann is answered at each of the story's Paths. Both engines must
// then serve the stored set with those answers. Uses go on from where the story
// stopped, to reach what no read shows.
func (s set) keep(t *testing.T, play func(*story), uses ...func(*apitest.App, notes)) {
	if s.wanted() {
		s.recordAddition(t, play)
	}
	require.DirExists(t, string(s), "write it once: SIGNOFF_TEST_TOOLS=1 go test ./internal/test/compat -run %s -write", t.Name())
	n := readLines[notes](t, s, notesFile)[0]
	known := format1.kinds(t)
	s.onEachEngine(t, func(t *testing.T, data table.Table) {
		seen := &watched{Table: data}
		app := serve(t, s.folder(t), seen, n.Now)
		s.checkAnswers(t, app)
		n.data = seen
		for _, use := range uses {
			use(app, n)
		}
		// What only workers read is reached by the jobs, and by a change of rights.
		signIn(app, "ann").Patch(web, Map{"mode": "open"}).Is(http.StatusOK)
		app.RunJobs()
		for kind, used := range s.kindsUsed(t, seen) {
			assert.True(t, used || known[kind], "no path of the story reads a stored %s", kind)
		}
	})
}

func (s set) recordAddition(t *testing.T, play func(*story)) {
	told := s.record(t, func(told *story, _ *outage) {
		told.firstPerson()
		told.create(told.ann, "/v1/orgs", Map{"slug": "acme", "name": "Acme"})
		told.create(told.ann, acme+"/projects", Map{"key": "WEB", "name": "Website"})
		play(told)
		told.app.Settle()
		told.Now = told.app.Now().UTC()
	})
	ann := signIn(serve(t, s.folder(t), nil, told.Now), "ann")
	var answers []answer
	for _, path := range told.Paths {
		answers = append(answers, answerTo("ann", ann, path))
	}
	writeLines(t, s, answersFile, answers...)
}

func TestAnAdditionCanBeWrittenAndServed(t *testing.T) {
	s := set(t.TempDir())
	play := func(told *story) {
		told.create(told.ann, web+"/phases", Map{"name": "Launch"})
		told.Paths = append(told.Paths, acme+"/search?q=website")
	}
	s.recordAddition(t, play)

	assert.True(t, s.kinds(t)["section"])
	assert.Contains(t, s.read(t, answersFile), `"name":"Launch"`)
	s.keep(t, play)
}
