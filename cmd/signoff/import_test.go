package main

import (
	"encoding/csv"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/signoff-pm/signoff/internal/domain"
)

const backlog = `Title,Status,Assignee,Due date,Mood
Write the post,To do,bob,2031-03-12,calm
Draw the banner,Simmering,Dana Fox,next week,
Book the hall,Done,,,
,To do,,,lost
`

func TestImportShowsAFileAndBringsItInOnlyAfterAYes(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t)
	w.write("backlog.csv", backlog)

	out := w.run(0, "y\n", "import", "backlog.csv", "--dry-run", "--yes")
	for _, want := range []string{
		`backlog.csv is a spreadsheet with 4 rows: 3 to import, 0 to skip, 1 that cannot be imported`,
		`2 +Write the post +To do +2031-03-12 +bob`, `Simmering +1 +\w+ \(a guess\)`, `Dana Fox +1 `, `Ignored columns.*\n  Mood\n`,
		`Problems \(1 error.*\n  error +row 5`, `warning +row 3, Due date: .*next week`, `This was a dry run`,
	} {
		assert.Regexp(t, want, out)
	}
	assert.Equal(t, "cancelled", w.lastImport().Status)
	for input, want := range map[string]string{"n\ny\n": "nothing was imported", "\n": "nothing was imported", "": "Give --yes", "maybe\n": "Give --yes"} {
		assert.Contains(t, w.run(1, input, "import", "backlog.csv"), want, "%q", input)
		assert.Equal(t, "cancelled", w.lastImport().Status, "%q", input)
	}
	require.Empty(t, w.tasks())

	out = w.run(0, "what?\nYes", "import", "backlog.csv")
	assert.Contains(t, out, "Import 3 tasks into acme/WEB? [y/N]")
	assert.Contains(t, out, "Importing 3 of 3\n")
	assert.Contains(t, out, "Imported 3 tasks into acme/WEB: 0 rows skipped, 1 failed.")

	assert.Contains(t, w.run(0, "", "import", "backlog.csv"), "There is nothing to import.")
	assert.Len(t, w.tasks(), 3)
}

func TestImportNamesTheFlagsThatAFileNeeds(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t)
	w.write("odd.csv", "a=b,Status,Assignee,Due date\nWrite the post,Simmering,Bobby,3/4/31\n")

	assert.Contains(t, w.run(1, "", "import", "odd.csv", "--yes"), "Give --column NAME=FIELD")
	assert.Contains(t, w.run(1, "", "import", "odd.csv", "--dry-run", "--column", "a=b=title"), "Give --date-order dmy")
	assert.Equal(t, "cancelled", w.lastImport().Status)
	assert.Contains(t, w.run(1, "", "import", "odd.csv", "--person", "Bobby=nobody"), "--person Bobby: names nobody, who is not a member")

	out := w.run(0, "", "import", "--yes", "--column", "a=b=Title", "odd.csv", "--date-order", "dmy", "--status", "Simmering=in_progress", "--person", "Bobby=bob")
	assert.Regexp(t, `Write the post +Simmering +2031-04-03 +bob`, out)
	tasks := w.tasks()
	require.Len(t, tasks, 1)
	assert.Equal(t, "in_progress", tasks[0].Status)
	assert.Len(t, tasks[0].Assignees, 1)
}

func TestImportGivesAllProblemsAndKeepsAFilesTextHarmless(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t)
	file := "Title,=Due,Status,Odd\u009b31m\u202e,＝Sum,a;=b\n"
	for n := range 120 {
		file += fmt.Sprintf("Task %d,soon\x1b]0;x\a,\"QA\r\x1b[1A\",x,x,x\n", n)
	}
	const name = "bad\x1b[0m.csv"
	w.write(name, file)
	args := []string{"import", name, "--dry-run", "--column", "=Due=dueDate", "--problems"}

	out := w.run(0, "", append(args, "-")...)
	assert.Equal(t, 120, strings.Count(out, "soon"), out)
	assert.NotRegexp(t, "[\x1b\a\r\u009b\u202e]", out)

	out = w.run(0, "", append(args, "problems.csv")...)
	assert.Regexp(t, `and 1\d\d more`, out)
	rows, err := csv.NewReader(strings.NewReader(w.read("problems.csv"))).ReadAll()
	require.NoError(t, err)
	assert.Len(t, rows, 1+w.lastImport().ProblemCounts.Total())
	assert.Equal(t, 120, strings.Count(w.read("problems.csv"), ",'=Due"))
	assert.Contains(t, w.read("problems.csv"), ",'＝Sum,", "a spreadsheet takes a full-width sign for a formula too")
	assert.Contains(t, w.read("problems.csv"), `,"a;=b",`, "and may split at a semicolon")

	assert.Contains(t, w.run(1, "", append(args, "problems.csv")...), "problems.csv exists")
	assert.Contains(t, w.run(1, "", append(args, name, "--overwrite")...), "names the file to import")
	assert.Equal(t, file, w.read(name))
}

func TestImportSaysWhatIsWrongWithTheFileTheKeyOrTheProject(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t)
	for name, content := range map[string]string{
		"backlog.csv": backlog, "empty.csv": "", "huge.csv": "", "untitled.csv": "Title,Status\n,Done\n", "scan.csv": "%PDF-1.7\n\x00\x01\x02\xff\x00",
	} {
		w.write(name, content)
	}
	require.NoError(t, os.Truncate(filepath.Join(w.dir, "huge.csv"), domain.MaxImportBytes+1))
	for name, want := range map[string]string{
		"lost.csv": "cannot read lost.csv: no such file", ".": "is a directory", "empty.csv": "empty.csv is empty",
		"huge.csv": "larger than 50 MB", "untitled.csv": "no row of the file can be imported", "scan.csv": "the import failed: The file",
	} {
		assert.Contains(t, w.run(1, "", "import", name, "--yes"), want)
	}

	refusal := func(change func(*workspace)) string {
		changed := *w
		change(&changed)
		return changed.run(1, "", "import", "backlog.csv", "--yes")
	}
	assert.Contains(t, refusal(func(w *workspace) { w.key = w.key[:len(w.key)-4] + "AAAA" }), "the API key is wrong")
	assert.Contains(t, refusal(func(w *workspace) { w.key = strings.Repeat("long", 100) }), "the API key is wrong")
	assert.Contains(t, refusal(func(w *workspace) { w.key = w.newKey("lead") }), "the key is no manager of acme/WEB")
	assert.Contains(t, refusal(func(w *workspace) { w.project = "NONE" }), "there is no project acme/NONE")
	assert.Contains(t, refusal(func(w *workspace) { w.url += "/v1" }), "without /v1")

	_, err := w.ann.Send(t.Context(), http.MethodPost, acme.Sub("projects"), nil,
		[]byte(`{"key":"NEXT","name":"Next","status":"planned"}`), http.StatusCreated)
	require.NoError(t, err)
	admin, err := w.ann.Send(t.Context(), http.MethodPost, acme.Sub("api-keys"), nil, []byte(`{"name":"Admin","role":"admin"}`), http.StatusCreated)
	require.NoError(t, err)
	assert.Contains(t, refusal(func(w *workspace) { w.project, w.key = "NEXT", gjson.GetBytes(admin.Body, "apiKey").String() }),
		"acme/NEXT is planned, and takes no new tasks: start it first")
	assert.Empty(t, w.tasks())

	w.interrupt()
	assert.Contains(t, w.run(1, "", "import", "backlog.csv"), w.url+" does not answer")
}
