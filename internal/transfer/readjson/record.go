package readjson

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
	"github.com/signoff-pm/signoff/internal/transfer/status"
)

const (
	// maxRowBytes bounds the memory of one row. A task holds far less.
	maxRowBytes = 4 << 20
	// textOverhead is about what a text costs beyond its bytes, so that millions of short ones count too.
	textOverhead = 48
)

// A record is one task on its way to a Row. A value of an odd type is left out with a warning. In
// each method, key is the task's key that a problem is about.
type record struct {
	*file
	task  object
	row   *transfer.Row
	size  int
	noted [][2]string
}

// readRow fills a row in, and visits it.
func (f *file) readRow(number int, task value, fill func(*record)) error {
	r := &record{file: f, row: &transfer.Row{Number: number, Status: status.Of("", f.Options)}}
	if task.isObject() {
		r.task = task.pick(f.keys...)
		fill(r)
	} else {
		r.note("", domain.SeverityError, "The entry is no JSON object, and so no task.")
	}
	// Each row repeats what it shares with others, such as a list's name, so a small file can come to much.
	if f.decoded += r.size; f.decoded > domain.MaxImportUnpacked {
		return transfer.ErrUnpacksTooMuch
	}
	return f.visit(r.row)
}

// note adds each kind of problem once for a key, however many of a list's elements have it.
func (r *record) note(key string, severity domain.Severity, format string, args ...any) {
	if kind := [2]string{key, format}; !slices.Contains(r.noted, kind) {
		r.noted = append(r.noted, kind)
		r.row.Note(key, severity, format, args...)
	}
}

func (r *record) leaveOut(key string, v value, expected string) {
	if shown := v.excerpt(); shown != "" {
		r.note(key, domain.SeverityWarning, "%s is not %s, and was left out.", transfer.Quote(shown), expected)
	}
}

// fits counts some bytes toward the row's size, if there is room for them.
func (r *record) fits(key string, bytes int) bool {
	if r.size+bytes > maxRowBytes {
		r.note(key, domain.SeverityWarning, "The task has more than %d MB of text. What does not fit was left out.", maxRowBytes>>20)
		return false
	}
	r.size += bytes
	return true
}

func (r *record) text(key string, v value) string {
	if v.isList() || v.isObject() {
		r.leaveOut(key, v, "a text")
	} else if !v.isNull() && !v.is("") && r.fits(key, len(v)+textOverhead) {
		return v.text()
	}
	return ""
}

func (r *record) line(key string, v value) string { return transfer.OneLine(r.text(key, v)) }

func (r *record) list(key string) iter.Seq[value] {
	if !r.task[key].isList() {
		r.leaveOut(key, r.task[key], "a list")
	}
	return r.task[key].elements()
}

func (r *record) flag(key string, v value) bool {
	set, err := strconv.ParseBool(v.id())
	if err != nil {
		r.leaveOut(key, v, "true or false")
	}
	return set
}

func (r *record) instant(key string, v value) time.Time {
	text := v.id()
	t, err := time.Parse(time.RFC3339, text)
	if err != nil {
		t, err = time.ParseInLocation("2006-01-02T15:04:05", text, r.Zone)
	}
	if err != nil {
		t, err = time.ParseInLocation(time.DateOnly, text, r.Zone)
	}
	// At the ends of the calendar, another zone's year does not have four digits.
	if err != nil || t.Year() < 2 || t.Year() > 9998 {
		r.leaveOut(key, v, "a date")
		return time.Time{}
	}
	return t.UTC()
}

func (r *record) day(key string, v value) domain.Date {
	if day, err := domain.CleanDate(v.id()); err == nil {
		return domain.Date(day)
	}
	if t := r.instant(key, v); !t.IsZero() {
		return domain.DateOf(t, r.Zone)
	}
	return ""
}

// readID takes the name by which the row is known when it comes again.
func (r *record) readID(key string) {
	if r.row.ID = transfer.OneLine(r.task[key].id()); r.row.ID == "" {
		r.leaveOut(key, r.task[key], "an id")
	} else {
		r.row.Refs = []string{r.row.ID}
	}
}

// readStatus takes the name of a list or a column. Most rows share a few.
func (r *record) readStatus(name string) {
	s, known := r.statuses[name]
	if !known {
		if s = status.Of(name, r.Options); len(r.statuses) < 1000 && len(name) < 1000 {
			r.statuses[name] = s
		}
	}
	r.row.Status = s
}

// statusIs sets what the file says of this one row, unless an option skips or closes all of its status.
func (r *record) statusIs(is domain.RowStatus) {
	if isOpen(r.row.Status.Means) || !status.Chosen(r.row.Status.Name, r.Options) {
		r.row.Status.Is = is
	}
}

func isOpen(s domain.RowStatus) bool { return s == domain.RowPending || s == domain.RowInProgress }

// attachmentNames lists the first few, to follow their number.
func attachmentNames(attachments value) (names string) {
	shown := 0
	for attachment := range attachments.elements() {
		if shown == 3 {
			return names + " and others"
		}
		if name := cmp.Or(attachment.get("name").excerpt(), attachment.get("url").excerpt()); name != "" {
			names, shown = names+", "+transfer.Quote(name), shown+1
		}
	}
	return names
}
