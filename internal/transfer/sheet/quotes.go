package sheet

import (
	"bytes"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
)

// repair is what was done about a row's quotation marks. A higher one is less sure to be right.
type repair uint8

const (
	noRepair repair = iota
	escapedQuotes
	leadingQuotation
	strayQuotes
	unclosedQuote
	joinedLines
)

var repairNotes = [...]struct {
	severity domain.Severity
	message  string
}{
	escapedQuotes:    {domain.SeverityInfo, "The row has quotation marks with a backslash in front. The backslashes were left out."},
	leadingQuotation: {domain.SeverityInfo, "A cell goes on after its closing quotation mark. The marks were kept as text."},
	strayQuotes:      {domain.SeverityWarning, "A quoted cell has quotation marks that are not doubled. They were kept as text; check the row's cells."},
	unclosedQuote:    {domain.SeverityWarning, "A quotation mark is never closed. It was kept as text, and the next line was read as a new row."},
	joinedLines:      {domain.SeverityWarning, "A quoted cell spans lines that may be rows of their own. If so, close the quotation mark in this row."},
}

// quotedCell reads a cell that starts with a quotation mark, and returns where it ends. If the mark
// turns out to be text, it returns the place from which to look for the end.
func (p *parser) quotedCell(text []byte, open int, backslashes bool) (value string, end int, quoted bool) {
	for i := open + 1; ; {
		n := bytes.IndexByte(text[i:], '"')
		if n < 0 {
			p.rescanned += len(text) - open
			p.repair, p.openAtEnd = max(p.repair, unclosedQuote), true
			return "", open, false
		}
		i += n
		if backslashes && text[i-1] == '\\' {
			i++
		} else if i+1 < len(text) && text[i+1] == '"' {
			i += 2
		} else if end, ok := p.endsCell(text, i+1); ok {
			return unescapeQuotes(text[open+1:i], backslashes), end, true
		} else {
			return p.irregularCell(text, open, i)
		}
	}
}

var backslashEscapes = strings.NewReplacer(`\"`, `"`, `""`, `"`)

func unescapeQuotes(inner []byte, backslashes bool) string {
	if backslashes {
		return backslashEscapes.Replace(string(inner))
	}
	return strings.ReplaceAll(string(inner), `""`, `"`)
}

// irregularCell takes over from quotedCell at a mark that is neither doubled nor the cell's end.
func (p *parser) irregularCell(text []byte, open, stray int) (value string, end int, quoted bool) {
	closing, found := p.findClosing(text, stray)
	p.rescanned += closing - open
	switch {
	case found:
		if p.repair = max(p.repair, strayQuotes); bytes.ContainsAny(text[open:closing], "\r\n") {
			p.repair = joinedLines
		}
		end, _ = p.endsCell(text, closing+1)
		return unescapeQuotes(text[open+1:closing], false), end, true
	case !p.opensQuotation(text, stray) && !bytes.ContainsAny(text[open:stray], "\r\n"): // "Foo" bar
		if p.repair = max(p.repair, leadingQuotation); p.separator != noSeparator && bytes.IndexByte(text[open:stray], p.separator) >= 0 {
			p.repair = max(p.repair, strayQuotes)
		}
		return "", stray, false
	}
	p.repair = max(p.repair, unclosedQuote)
	return "", open, false
}

// findClosing looks for the end of a cell whose writer did not double the marks within, as in
// "Say "hi", then go". It gives up where another cell seems to start, and at a line end after an
// unpaired mark. It returns how far it came.
func (p *parser) findClosing(text []byte, i int) (int, bool) {
	inner, unpaired := false, false
	for ; i < len(text); i++ {
		if isLineEnd(text[i]) && (inner || unpaired) {
			break
		}
		if text[i] != '"' {
			continue
		}
		switch {
		case inner:
			inner = false
		case p.closesAt(text, i):
			return i, true
		case p.ends[text[i-1]]:
			return i, false
		case text[i+1] == '"' && !p.closesAt(text, i+1):
			i++
		case p.opensQuotation(text, i):
			inner = true
		default:
			unpaired = true
		}
	}
	return i, false
}

func (p *parser) closesAt(text []byte, i int) bool {
	_, last := p.endsCell(text, i+1)
	return last
}

// opensQuotation reports whether a mark that is not the text's last byte stands before a word.
func (p *parser) opensQuotation(text []byte, i int) bool {
	return text[i+1] != ' ' && (p.ends[text[i-1]] || strings.IndexByte(" ([{=:", text[i-1]) >= 0)
}
