package compat_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
	"github.com/signoff-pm/signoff/internal/test/released"
)

var format1 = setOf(1)

func (s set) kinds(t *testing.T) map[string]bool {
	held := map[string]bool{}
	for _, item := range readLines[item](t, s, itemsFile) {
		held[item.text(table.AttrKind)] = true
	}
	delete(held, "") // an item of counts alone
	return held
}

// kindsUsed says of each kind in the set whether the product has looked at an item of it.
func (s set) kindsUsed(t *testing.T, seen *watched) map[string]bool {
	used := map[string]bool{}
	for _, item := range readLines[item](t, s, itemsFile) {
		_, looked := seen.keys.Load(item.key())
		kind := item.text(table.AttrKind)
		used[kind] = used[kind] || looked || kind == ""
	}
	return used
}

func TestBothEnginesServeFormat1(t *testing.T) {
	n := readLines[notes](t, format1, notesFile)[0]
	format1.onEachEngine(t, func(t *testing.T, data table.Table) {
		seen := &watched{Table: data}
		app := serve(t, format1.folder(t), seen, n.Now)
		format1.checkAnswers(t, app)
		useSockets(t, seen, n)
		useAccounts(app, n)
		useWork(app, n)
		useWebhook(t, app, n)

		for kind, looked := range format1.kindsUsed(t, seen) {
			assert.True(t, looked, "nothing above used a stored %s", kind)
		}
	})
}

func TestServeOpensAFolderOfFormat1(t *testing.T) {
	n := readLines[notes](t, format1, notesFile)[0]
	app := serve(t, format1.folder(t), nil, n.Now)
	format1.checkAnswers(t, app)
	useAccounts(app, n)

	for _, words := range []string{"Too short", "waits in a queue", "waits in the table"} {
		copies := 0
		for _, mail := range app.Mail("bob@example.com") {
			if strings.Contains(mail.Text, words) {
				copies++
			}
		}
		assert.Equal(t, 1, copies, "mails with %q", words)
	}
}

// The timers in the data were set by the build that wrote it.
func TestAFolderOfFormat1CatchesUpAfterAYear(t *testing.T) {
	n := readLines[notes](t, format1, notesFile)[0]
	app := serve(t, format1.folder(t), nil, n.Now.AddDate(1, 0, 0))
	app.RunJobs()
	ann := signIn(app, "ann")
	ann.Get(acme+"/projects?deleted=true").Has("items.#", 0)
	ann.Post(acme+"/projects", Map{"key": "NEW", "name": "Old site"}).Is(http.StatusCreated) // erasure frees the name
	ann.Get(web+"/tasks/3/activity").Has("items.0.type", "task.overdue")
	assert.NotContains(t, app.Log(), `"level":"ERROR"`)
}

func (s set) checkAnswers(t *testing.T, app *apitest.App) {
	people := map[string]*apitest.Person{}
	for _, want := range readLines[answer](t, s, answersFile) {
		if people[want.Who] == nil {
			people[want.Who] = signIn(app, want.Who)
		}
		var got any
		people[want.Who].Get(want.Path).Is(http.StatusOK).Decode(&got)
		released.Holds(t, want.Who+" "+want.Path+" ", want.Body, got)
	}
}
