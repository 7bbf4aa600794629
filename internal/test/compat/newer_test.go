package compat_test

import (
	"net/http"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.etcd.io/bbolt"

	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/local/state"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// upgrade gives all items of a kind a format that this build does not know.
func upgrade(t *testing.T, data table.Table, kind string) {
	for _, dumped := range readLines[item](t, format1, itemsFile) {
		if key := dumped.key(); dumped.text(table.AttrKind) == kind {
			result, err := data.Read(t.Context(), []table.Key{key})
			require.NoError(t, err)
			newer := result.Items[key]
			newer.Format = store.Format + 1
			require.NoError(t, data.Commit(t.Context(), []table.Write{{Key: key, Put: &newer}}))
		}
	}
}

func refusesToStart(t *testing.T, options local.Options, format int) {
	server, err := local.Start(t.Context(), options)
	if err == nil {
		t.Fatal("it started;", server.Close())
	}
	assert.Regexp(t, `(?i)has format `+strconv.Itoa(format)+`\b.*upgrade signoff`, err.Error())
}

func TestANewerTableIsRefusedAtTheStart(t *testing.T) {
	format1.onEachEngine(t, func(t *testing.T, data table.Table) {
		upgrade(t, data, "format")
		refusesToStart(t, local.Options{DataDir: t.TempDir(), Table: data}, store.Format+1)
	})
}

// A function on AWS checks nothing when it starts, only each item that it reads.
func TestANewerItemIsNeitherShownNorOverwritten(t *testing.T) {
	n := readLines[notes](t, format1, notesFile)[0]
	format1.onEachEngine(t, func(t *testing.T, data table.Table) {
		ann := signIn(serve(t, format1.folder(t), data, n.Now), "ann")
		upgrade(t, data, "task")
		for _, path := range []string{"/tasks/2", "/tasks", "/board"} {
			ann.Get(web+path).Refused(http.StatusServiceUnavailable, "newer_format").Says("Upgrade")
		}
		ann.Patch(web+"/tasks/2", Map{"priority": "low"}).Refused(http.StatusServiceUnavailable, "newer_format")
		ann.Get(web).Is(http.StatusOK)
	})
}

func TestANewerFolderIsRefused(t *testing.T) {
	dir := format1.folder(t)
	edit(t, filepath.Join(dir, local.StateFile), func(tx *bbolt.Tx) error {
		return state.Bucket[int]("versions").Put(tx, "format", state.Format+1)
	})
	refusesToStart(t, local.Options{DataDir: dir}, state.Format+1)
}

func TestAnItemTakesFormat2OnlyWhileRelease1WouldMisreadIt(t *testing.T) {
	app := apitest.Start(t, apitest.AnyEvents())
	p := app.Org("acme").Project("WEB")
	ann, bob := p.Owner, p.Add("bob", "lead")
	newer := func(want ...string) {
		t.Helper()
		app.Settle()
		var kinds []string
		for _, item := range app.Items() {
			if item.Format > 1 {
				kinds = append(kinds, item.Kind)
			}
		}
		assert.ElementsMatch(t, want, kinds)
	}
	task := p.Task(Map{"assignees": apitest.List{bob}})
	ann.Post(bob.Report(task).Path+"/approve", Map{"complete": true}).Is(http.StatusOK)
	ann.Post(task.Path+"/reopen", nil).Is(http.StatusOK)
	newer()

	ann.Patch(p.Path, Map{"reviewPolicy": Map{"approvals": 2}}).Is(http.StatusOK)
	bob.Report(task)
	newer("project", "report")
	ann.Patch(p.Path, Map{"reviewPolicy": Map{"approvals": 1}}).Is(http.StatusOK)
	ann.Post(task.Path+"/cancel", Map{"reason": "No"}).Is(http.StatusOK)
	newer("task")
	ann.Post(task.Path+"/reopen", nil).Is(http.StatusOK)
	newer()

	ann.Patch(task.Path, Map{"reviewers": apitest.List{bob}}).Is(http.StatusOK)
	newer("task")
	ann.Patch(task.Path, Map{"reviewers": nil}).Is(http.StatusOK)
	newer()
	ann.Post(task.Path+"/transfer", Map{"user": bob}).Is(http.StatusOK)
	own := p.Task(Map{"assignees": apitest.List{ann}})
	ann.Patch(p.Path+"/members/"+bob.ID, Map{"role": "manager"}).Is(http.StatusOK)
	report := ann.Report(own)
	bob.Post(report.Path+"/approve", nil).Is(http.StatusOK)
	newer("task")
	bob.Post(report.Path+"/revoke", Map{"reason": "No"}).Is(http.StatusOK)
	newer("task", "task")
}
