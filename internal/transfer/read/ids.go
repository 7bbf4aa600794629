package read

import (
	"regexp"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
)

var (
	exponentForm = regexp.MustCompile(`^\d(?:[.,]\d+)?[eE]\+\d+$|^\d[.,]\d+[eE]\d+$`)
	rowNumber    = regexp.MustCompile(`^#?(\d+)(?:[.,]\d{0,3})*$`)
	issueKey     = regexp.MustCompile(`^\pL[\pL\d_]{0,19}-\d{1,9}$`)
	wholeNumber  = regexp.MustCompile(`^(\d+)[.,]0+$`)
)

// reference reads an id. A program that took the column for numbers may have written 10001 as 10001.0.
func (r record) reference(role role) (string, *column) {
	text, c := r.value(role)
	if m := wholeNumber.FindStringSubmatch(text); m != nil {
		text = m[1]
	}
	if isPlaceholder(text) {
		return "", c
	}
	if exponentForm.MatchString(text) {
		if role != id && role != secondID {
			r.row.Note(c.name, domain.SeverityWarning, "%s is an id that a spreadsheet has rounded, and was left out.", transfer.Quote(text))
		}
		return "", c
	}
	return transfer.OneLine(text), c
}

func (r record) readID() {
	for _, role := range []role{id, secondID} {
		text, c := r.reference(role)
		if text == "" {
			continue
		}
		r.row.Refs = transfer.AppendNew(r.row.Refs, text)
		if r.row.ID == "" && r.identifies(c) {
			r.row.ID = text
		}
		if r.row.Key == "" && issueKey.MatchString(text) {
			r.row.Key = text
		}
	}
}

// readParent is for a column that may hold ids or titles.
func (r record) readParent() {
	if text, _ := r.reference(parent); text != "" {
		r.row.Parent = transfer.Parent{Ref: text, Title: text}
	}
}
