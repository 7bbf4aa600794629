package read

import (
	"iter"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
	"github.com/signoff-pm/signoff/internal/transfer/sheet"
)

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// all yields a role's cells that are not blank, with their whitespace.
func (r record) all(role role) iter.Seq2[string, *column] {
	return func(yield func(string, *column) bool) {
		for _, c := range r.byRole[role] {
			for _, place := range c.places {
				if place >= len(r.cells) || r.cells[place].Text == "" {
					continue
				}
				text := r.clean(r.cells[place], c)
				exact := r.format.name == domain.FromSignoff && (role == description || role == reportFormat)
				if (exact || strings.TrimSpace(text) != "") && !yield(text, c) {
					return
				}
			}
		}
	}
}

func (r record) clean(cell sheet.Cell, c *column) string {
	text := r.unguard(cell.Text)
	if cell.Kind == sheet.Error {
		r.row.Note(c.name, domain.SeverityWarning, "The cell holds the error %s, and was left out.", transfer.Quote(text))
		return ""
	}
	if strings.Contains(text, "\x00") {
		r.row.Note(c.name, domain.SeverityWarning, "The text has NUL characters, which were left out.")
		text = strings.ReplaceAll(text, "\x00", "")
	}
	if r.format.name != domain.FromSignoff && strings.Contains(text, "\r") {
		text = lineEnds.Replace(text)
	}
	return text
}

// unguard takes off the apostrophe by which some tools keep a spreadsheet from taking text for a formula.
func (t *table) unguard(text string) string {
	switch {
	case t.format.name == domain.FromSignoff && t.sheet.Separator() != 0:
		return strings.TrimPrefix(text, "'")
	case t.format.name == domain.FromLinear:
		if rest, ok := strings.CutPrefix(strings.TrimLeft(text, " "), "'"); ok && formulaStart.MatchString(rest) {
			return rest
		}
	}
	return text
}

// value returns a role's first value, trimmed, and warns of any that differs. Without one the column is nil.
func (r record) value(role role) (value string, from *column) {
	for text, c := range r.all(role) {
		if text = strings.TrimSpace(text); from == nil {
			value, from = text, c
		} else if text != value {
			r.row.Note(c.name, domain.SeverityWarning, "The row has both %s and %s. The second was left out.", transfer.Quote(value), transfer.Quote(text))
		}
	}
	return value, from
}

// line is value, on one line.
func (r record) line(role role) string {
	text, _ := r.value(role)
	return transfer.OneLine(text)
}
