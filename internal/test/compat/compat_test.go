package compat_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"net/http"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
	"github.com/signoff-pm/signoff/internal/test/released"
)

var format1 = setOf(1)

func TestTheSetsHoldEveryKindOfItem(t *testing.T) {
	held := format1.kinds(t)
	additions, err := filepath.Glob(filepath.Join(filepath.Dir(string(format1)), "format-*", "*", itemsFile))
	require.NoError(t, err)
	for _, path := range additions {
		maps.Copy(held, set(filepath.Dir(path)).kinds(t))
	}
	assert.Equal(t, declaredKinds(t), held, "a new kind of item needs an addition: see docs/extending.md")
}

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

// declaredKinds reads the store's source, since nothing lists its kinds.
func declaredKinds(t *testing.T) map[string]bool {
	paths, err := filepath.Glob(filepath.Join("..", "..", "store", "*.go"))
	require.NoError(t, err)
	kinds := map[string]bool{store.KindEvent: true}
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		require.NoError(t, err)
		for node := range ast.Preorder(file) {
			switch name := kindName(node).(type) {
			case nil, *ast.SelectorExpr: // no kind, or one that shares another's name
			case *ast.BasicLit:
				text, err := strconv.Unquote(name.Value)
				require.NoError(t, err)
				kinds[text] = true
			default:
				require.Equal(t, "KindEvent", fmt.Sprint(name), "%s names a kind in a way that this test cannot read", path)
			}
		}
	}
	delete(kinds, "") // an item of counts alone
	return kinds
}

// kindName returns the name in a literal of Kind[T], and otherwise nil.
func kindName(node ast.Node) ast.Expr {
	literal, ok := node.(*ast.CompositeLit)
	if !ok {
		return nil
	}
	if generic, ok := literal.Type.(*ast.IndexExpr); !ok || fmt.Sprint(generic.X) != "Kind" {
		return nil
	}
	for _, element := range literal.Elts {
		if field, ok := element.(*ast.KeyValueExpr); ok && fmt.Sprint(field.Key) == "name" {
			return field.Value
		}
	}
	return literal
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
