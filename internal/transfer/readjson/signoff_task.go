package readjson

import (
	"math"
	"strconv"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
	"github.com/signoff-pm/signoff/internal/transfer/status"
)

const maxPoints = 1000

type taskRecord struct {
	*record
	project *project
}

func (r taskRecord) read() {
	row := r.row
	r.readID("key")
	row.Key = row.ID
	row.Refs = transfer.AppendNew(row.Refs, r.keyOf("number"))
	row.Parent.Ref = r.keyOf("parentNumber")
	row.Title = r.text("title", r.task["title"])
	row.Description = r.text("description", r.task["description"])
	row.ReportFormat = r.text("reportFormat", r.task["reportFormat"])
	r.readColumn()
	r.readSignOff()
	if p := domain.Priority(r.task["priority"].id()); p.Rank() >= 0 {
		row.Priority = p
	} else {
		r.leaveOut("priority", r.task["priority"], "high, medium or low")
	}
	if points, ok := r.wholeNumber("points", maxPoints, "a whole number from 0 to 1,000"); ok {
		row.Points = &points
	}
	for v := range r.list("labels") {
		row.Labels = transfer.AppendNew(row.Labels, r.line("labels", v))
	}
	row.Dates = domain.Dates{Start: r.day("startDate", r.task["startDate"]), Due: r.day("dueDate", r.task["dueDate"])}
	row.CreatedAt, row.CompletedAt = r.instant("createdAt", r.task["createdAt"]), r.instant("completedAt", r.task["completedAt"])
	r.readSections()
	row.Assignees, row.Reviewers = r.people("assignees"), r.people("reviewers")
	r.readComments()
	if n := r.task["reports"].count(); n > 0 {
		r.note("reports", domain.SeverityInfo, "The task comes in without %s, since a file is no proof.", domain.Counted(n, "report"))
	}
	if n := r.task["attachments"].count(); n > 0 {
		r.note("attachments", domain.SeverityInfo, "The task comes in without %s.", domain.Counted(n, "attachment")+attachmentNames(r.task["attachments"]))
	}
}

func (r taskRecord) wholeNumber(key string, most float64, expected string) (int, bool) {
	n, ok := r.task[key].number()
	if !ok || n < 0 || n > most || n != math.Trunc(n) {
		r.leaveOut(key, r.task[key], expected)
		return 0, false
	}
	return int(n), true
}

// keyOf returns the key of the task that a number stands for.
func (r taskRecord) keyOf(key string) string {
	number, ok := r.wholeNumber(key, math.MaxInt32, "a task's number")
	if !ok {
		return ""
	}
	return r.project.key + "-" + strconv.Itoa(number)
}

// readColumn names the status after the column. What that means is the task's status, unless an option says otherwise.
func (r taskRecord) readColumn() {
	name := r.line("columnId", r.project.columnNames[r.task["columnId"].id()])
	if name == "" {
		r.leaveOut("columnId", r.task["columnId"], "a column of the file's board")
	}
	if r.readStatus(name); name != "" && status.Chosen(name, r.Options) {
		return
	}
	switch s := domain.TaskStatus(r.task["status"].id()); s {
	case domain.UnderReview:
		r.note("status", domain.SeverityInfo, "The task was under review. It comes in as in progress, since its reports do not come with it.")
		r.row.Status = transfer.Status{Name: name, Means: domain.RowInProgress, Is: domain.RowInProgress}
	case domain.Pending, domain.InProgress, domain.Done:
		r.row.Status = transfer.Status{Name: name, Means: domain.RowStatus(s), Is: domain.RowStatus(s)}
	default:
		r.leaveOut("status", r.task["status"], "a status")
	}
}

func (r taskRecord) readSignOff() {
	const key = "signOff"
	signOff := r.task[key]
	if !signOff.isObject() {
		r.leaveOut(key, signOff, "a sign-off")
	}
	switch outcome := domain.Outcome(signOff.get("outcome").id()); {
	case r.row.Status.Is != domain.RowDone, outcome == "", outcome == domain.OutcomeImported:
	case outcome == domain.OutcomeCancelled:
		r.statusIs(domain.RowCancelled)
	default:
		r.note(key, domain.SeverityInfo, "The outcome %s comes in as imported, since a file is no proof.", transfer.Quote(string(outcome)))
	}
	if r.row.Status.Is == domain.RowCancelled {
		r.row.Reason = r.text(key, signOff.get("reason"))
	}
}

func (r taskRecord) readSections() {
	const key = "collectionId"
	read := func(id string, s section) transfer.Section {
		return transfer.Section{ID: id, Name: r.line(key, s.name), Dates: domain.Dates{Start: r.day(key, s.start), Due: r.day(key, s.due)}}
	}
	id := r.task[key].id()
	collection, known := r.project.collections[id]
	if !known {
		r.leaveOut(key, r.task[key], "a collection of the file's")
		return
	}
	r.row.Collection = read(id, collection)
	if phase, known := r.project.phases[collection.phaseID.id()]; known {
		r.row.Phase = read(collection.phaseID.id(), phase)
	}
}

func (r taskRecord) people(key string) (people []transfer.Person) {
	for v := range r.list(key) {
		username := r.line(key, v.get("username"))
		if username == "" {
			r.leaveOut(key, v, "someone with a username")
		}
		people = transfer.AppendNew(people, transfer.Person{Username: username})
	}
	return people
}

func (r taskRecord) readComments() {
	const key = "comments"
	for v := range r.list(key) {
		if !v.isObject() {
			r.leaveOut(key, v, "a comment")
		}
		if text := r.text(key, v.get("content")); strings.TrimSpace(text) != "" {
			r.row.Comments = append(r.row.Comments, transfer.Comment{
				Author: r.line(key, v.get("author").get("username")), At: r.instant(key, v.get("createdAt")), Text: text,
			})
		}
	}
}
