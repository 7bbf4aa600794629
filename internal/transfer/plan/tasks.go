package plan

import (
	"cmp"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
)

// What one entry may hold, so that it fits a commit of 100 writes and 4 MB. A person takes two writes.
const (
	maxEntryWrites = 80
	maxEntryBytes  = 200 << 10
)

// CancelledInFile starts the reason of a task that another tool had as cancelled, since its sign-off names the importer.
const CancelledInFile = "It was cancelled in the imported file."

// writeTasks keeps the file's order, but for a parent that follows its first subtask.
func (p *planner) writeTasks() error {
	p.chooseColumns()
	for _, o := range p.rows {
		if at := o.placement; at.subtask && at.above != nil {
			if err := p.write(at.above); err != nil {
				return err
			}
		}
		if err := p.write(o); err != nil {
			return err
		}
	}
	return nil
}

func (p *planner) write(o *outline) error {
	if o.written {
		return nil
	}
	o.written = true
	row, err := p.rowOf(o)
	switch {
	case err != nil:
		return err
	case o.verdict == failed:
		p.Counts.Failed++
		return p.reportRow(row.Problems)
	case o.verdict == skipped:
		if p.Counts.Skipped++; o.number != 0 {
			row.Problems = CameInBefore(row.Number, o.title, p.Project.Project, o.number, o.retitled)
		}
		return p.reportRow(row.Problems)
	}
	d, err := p.draft(o, row)
	if err != nil {
		return err
	}
	comments := append(d.Finish(), p.comments(row)...)
	o.dates = d.Dates // for its subtasks
	if p.firstKey = cmp.Or(p.firstKey, o.key); d.Done() && d.CompletedAt.IsZero() {
		p.undated++
	}
	p.preview(&d.Task, len(comments))
	return cmp.Or(p.writeEntries(&d.Task, comments), p.reportRow(d.Problems))
}

func (p *planner) writeEntries(task *Task, comments []string) error {
	entry, writes, size := Entry{Task: task}, 2*(len(task.Assignees)+len(task.Reviewers)), 0
	for _, comment := range comments {
		if writes, size = writes+1, size+len(comment); writes > maxEntryWrites || size > maxEntryBytes {
			if err := p.entries.Encode(entry); err != nil {
				return err
			}
			entry, writes, size = Entry{}, 1, len(comment)
		}
		entry.Comments = append(entry.Comments, comment)
	}
	return p.entries.Encode(entry)
}

// CameInBefore returns the problem of a row that is skipped because it became a task earlier.
func CameInBefore(row int, title, project string, number int, retitled bool) (problems transfer.Problems) {
	if retitled {
		problems.Add(row, "", domain.SeverityWarning, "%s was skipped, since its id came in before with another title, as %s-%d. That task gets its new subtasks. "+
			"If it is other work, give the row another id.", transfer.Quote(title), project, number)
	} else {
		problems.Add(row, "", domain.SeverityInfo, "%s came in before, as %s-%d, and was skipped.", transfer.Quote(title), project, number)
	}
	return problems
}

func (p *planner) draft(o *outline, row *transfer.Row) (d *Draft, err error) {
	d = &Draft{Problems: row.Problems, Task: Task{
		Row: row.Number, ID: o.id, Key: o.key, TitleHash: o.titleHash(), Title: o.title, Description: row.Description,
		Status: row.Status.Is, Column: domain.Value(o.placement.status).column,
		Priority: cmp.Or(row.Priority, domain.Medium), Points: *cmp.Or(row.Points, new(1)), Dates: row.Dates,
	}}
	if o.repeated {
		d.Key = ""
		d.inform("Its id %s is on several rows, so it counts as none. The row is known by its content instead.", transfer.Quote(row.ID))
	}
	if row.Reason != "" && p.Format != domain.FromSignoff {
		row.Reason = CancelledInFile + " " + row.Reason
	}
	d.setTexts(row)
	d.setTimes(row, p.Now)
	p.setPlace(o, row, d)
	p.titles.settle(o, d)
	if d.Assignees, err = p.people.settle(d, assignee, row.Assignees); err == nil {
		d.Reviewers, err = p.people.settle(d, reviewer, row.Reviewers)
	}
	return d, err
}

func (d *Draft) setTexts(row *transfer.Row) {
	if whole := strings.TrimSpace(row.Title); whole != d.Title {
		if d.Title == transfer.OneLine(whole) {
			d.inform("The title has line breaks or control characters, which became spaces.")
		} else {
			d.Warn("The title is longer than 255 characters. It is cut, and kept whole in the description.")
			d.Description = strings.TrimSuffix(whole+"\n\n"+d.Description, "\n\n")
		}
	}
	limit := func(text string, most int, what string) string {
		first, rest := cut(text, most)
		if rest != "" {
			d.Warn("The %s is longer than %d characters. It is cut, and kept whole in the description.", strings.ToLower(what), most)
			d.Note(what, text)
		}
		return first
	}
	d.ReportFormat, d.Reason = limit(row.ReportFormat, domain.MaxText, "Report format"), limit(row.Reason, domain.MaxComment, "Reason")
}

// setTimes keeps the file's, so that the trend shows the project's past.
func (d *Draft) setTimes(row *transfer.Row, now time.Time) {
	past := func(t time.Time, what string) time.Time {
		if !t.IsZero() && (t.After(now) || t.Year() < 1971) {
			d.inform("Its time of %s, %s, cannot be right. The time of the import is taken instead.", what, t.Format(time.RFC3339))
			return time.Time{}
		}
		return t.UTC().Truncate(time.Millisecond)
	}
	if d.CreatedAt = past(row.CreatedAt, "creation"); d.Done() {
		d.CompletedAt = past(row.CompletedAt, "completion")
	}
	if !d.Dates.Ordered() {
		d.Warn("The start date %s is after the due date %s. It is kept in the description instead.", d.Dates.Start, d.Dates.Due)
		d.Note("Start date", string(d.Dates.Start))
		d.Dates.Start = ""
	}
}

// comments returns a row's, each under the name of its author and its time.
func (p *planner) comments(row *transfer.Row) (comments []string) {
	for _, comment := range row.Comments {
		heading := cmp.Or(line(comment.Author), "Someone") + " wrote"
		if !comment.At.IsZero() {
			heading += " on " + comment.At.In(p.Project.Zone()).Format("2006-01-02 at 15:04")
		}
		comments = append(comments, split(heading+":", comment.Text)...)
	}
	return comments
}
