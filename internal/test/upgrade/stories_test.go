package upgrade_test

import (
	"fmt"
	"strconv"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

// stories are the kinds of work that both releases are given. Ann owns each project, Cat leads,
// and Bob does the work.
var stories = []func(*writer){
	(*writer).assigned, (*writer).approved, (*writer).unreviewed, (*writer).pending,
	(*writer).halfDoneParent, (*writer).doneParent, (*writer).ownReport,
}

const points = 3

// writer plays one story in one project, and notes each write once it is acknowledged. After an
// error it sends nothing more.
type writer struct {
	*server
	project project
	record  *record
	err     error
}

// task is one that a story has made.
type task struct {
	client.Task
	path client.Path
}

func (w *writer) assigned() {
	t := w.create("ann", nil, "bob")
	w.tells("bob", "assignment", t, t.Title)
	w.tells("cat", "mention", t, w.comment(t, "@cat"))
}

func (w *writer) approved() { w.finish(w.create("ann", nil, "bob")) }

func (w *writer) unreviewed() { w.complete(w.create("ann", nil), "unreviewed") }

func (w *writer) pending() {
	t := w.create("cat", nil, "bob")
	w.waitsOn("cat", w.report("bob", t))
	w.tells("cat", "review", t, t.Title)
}

// ownReport waited in its own author's queue under release 1.
func (w *writer) ownReport() { w.waitsOn("ann", w.report("cat", w.create("cat", nil, "cat"))) }

func (w *writer) halfDoneParent() {
	parent := w.create("ann", nil)
	w.create("ann", &parent)
	w.finish(w.create("ann", &parent, "bob"))
}

func (w *writer) doneParent() {
	parent := w.create("ann", nil)
	w.finish(w.create("ann", &parent, "bob"))
	w.complete(parent, "subtasks")
}

// do sends a write, and notes what follows from it.
func (w *writer) do(send func() error, note func()) {
	if w.err != nil {
		return
	}
	if w.err = send(); w.err == nil {
		w.record.note(func() { w.record.writes++; note() })
	}
}

func (w *writer) create(owner string, parent *task, assignees ...string) (t task) {
	title, description := w.record.word(), w.record.word()
	fresh := client.NewTask{Title: "Task " + title, Description: "About " + description, Points: points, Assignees: assignees}
	w.do(func() (err error) {
		if parent != nil {
			t.Task, err = w.as(owner).CreateSubtask(w.t.Context(), parent.path, fresh)
			return err
		}
		if len(assignees) == 0 {
			fresh.CollectionID = w.project.collection
		}
		t.Task, err = w.as(owner).CreateTask(w.t.Context(), w.project.path, fresh)
		return err
	}, func() {
		t.path = w.project.path.Task(t.Number)
		w.record.stored = append(w.record.stored, fact{t.path, "title", strconv.Quote(fresh.Title)})
		w.record.gained = append(w.record.gained, hits(title, t.Key), hits(description, t.Key))
	})
	return t
}

func (w *writer) comment(t task, mention string) (word string) {
	var comment client.Comment
	word = w.record.word()
	content := mention + " See " + word
	w.do(func() (err error) {
		comment, err = w.as("bob").Comment(w.t.Context(), t.path, content, "")
		return err
	}, func() {
		w.record.stored = append(w.record.stored, fact{t.path.Sub("comments"), fmt.Sprintf("items.#(id==%q).content", comment.ID), strconv.Quote(content)})
		w.record.gained = append(w.record.gained, hits(word, comment.ID))
	})
	return word
}

// report is one that a story has handed in.
type report struct {
	id   string
	path client.Path
}

func (w *writer) report(author string, t task) (r report) {
	word := w.record.word()
	w.do(func() error {
		made, err := w.as(author).Report(w.t.Context(), t.path, "Done", word)
		r = report{made.ID, t.path.Sub("reports", made.ID)}
		return err
	}, func() {
		w.record.stored = append(w.record.stored, fact{r.path, "content", strconv.Quote(word)})
		w.record.gained = append(w.record.gained, hits(word, r.id))
	})
	return r
}

func (w *writer) finish(t task) { w.signOff(t, w.report("bob", t)) }

func (w *writer) signOff(t task, r report) {
	w.act(r.path, "approve", func() {
		w.record.stored = append(w.record.stored, fact{r.path, "status", `"approved"`})
		w.record.gained = append(w.record.gained, fact{r.path, "approvals.#.by.username", `["ann"]`})
	})
	w.complete(t, "approved")
}

func (w *writer) complete(t task, outcome string) {
	w.act(t.path, "complete", func() {
		by := fact{t.path, "signOff.by.username", `"ann"`}
		if w.isOld {
			by.field, by.want = "signOff.by", "null"
		}
		w.record.stored = append(w.record.stored, fact{t.path, "status", `"done"`})
		w.record.gained = append(w.record.gained, by, fact{t.path, "signOff.outcome", strconv.Quote(outcome)})
	})
}

func (w *writer) act(on client.Path, action string, note func()) {
	w.do(func() error {
		_, err := w.as("ann").Act(w.t.Context(), on, action)
		return err
	}, note)
}

func (w *writer) waitsOn(reviewer string, r report) {
	if w.err == nil {
		w.record.note(func() {
			w.record.gained = append(w.record.gained, fact{r.path, "waitingOn.#.username", fmt.Sprintf("[%q]", reviewer)})
			w.record.reviews = append(w.record.reviews, review{reviewer, r.id})
		})
	}
}

// tells notes that the last write owes someone a notice, and a mail with some words.
func (w *writer) tells(username, kind string, t task, words string) {
	if w.err == nil {
		w.record.note(func() {
			w.record.messages = append(w.record.messages, message{username, kind, w.project.key, t.Number, words})
		})
	}
}
