package sheet

import (
	"bytes"
	"regexp"
	"unicode/utf8"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
)

// delimited is a CSV or TSV file.
type delimited struct {
	notes
	file    textFile
	skip    int // the length of a sep= line
	dialect dialect
}

// sepLine matches Excel's hint, also when a spreadsheet has quoted it or added empty cells.
var sepLine = regexp.MustCompile(`(?i)^"?sep=(\\t|[^"\r\n])"?[,;\t| ]*(\r\r\n|\r\n|\r|\n|$)`)

func openDelimited(src transfer.Source, head []byte) (*delimited, error) {
	file, err := detectEncoding(src, head)
	if err != nil {
		return nil, err
	}
	w, err := newWindow(file)
	if err != nil {
		return nil, err
	}
	d := &delimited{file: file}
	if hint := sepLine.FindSubmatch(w.text); hint != nil {
		separator := bytes.ReplaceAll(hint[1], []byte(`\t`), []byte("\t"))
		if separator[0] >= utf8.RuneSelf || separator[0] == noSeparator {
			return nil, transfer.RefusalError("The file's sep= line names a separator that cannot be used. Use a comma, a semicolon, a tab or “|”.")
		}
		d.skip, d.dialect.separator = len(hint[0]), separator[0]
	}
	// A separator that is a control character does not make the file binary.
	if d.skip == 0 || d.dialect.separator >= ' ' {
		if err := refuseByText(w.text); err != nil {
			return nil, err
		}
	}
	if w.last && len(bytes.Trim(w.text[d.skip:], " \r\n"+separators)) == 0 {
		return nil, errEmpty
	}
	if file.encoding != nil && !file.wide {
		if err := file.bytes.checkLegacy(&d.notes.file); err != nil {
			return nil, err
		}
	}
	if d.skip == 0 {
		d.dialect = detectDialect(w.text, &d.notes.file)
	} else {
		d.dialect.width = sampleWith(w.text[d.skip:], d.dialect.separator).bestHeader().width
	}
	return d, nil
}

func (*delimited) Name() string { return "" }

func (d *delimited) Separator() rune {
	if d.dialect.separator == noSeparator {
		return ','
	}
	return rune(d.dialect.separator)
}

func (d *delimited) Rows(visit func(number int, cells []Cell) error) error {
	w, err := newWindow(d.file)
	if err != nil {
		return err
	}
	d.startPass()
	p := newParser(d.dialect)
	for number, length := 1, d.skip; ; number++ {
		if err := w.advance(length); err != nil || len(w.text) == 0 {
			return err
		}
		length = p.parseRow(w.text[:min(len(w.text), lookahead)])
		switch {
		case p.openAtEnd && len(w.text) >= lookahead:
			return transfer.Refuse("Row %d has a quotation mark that is never closed, or holds more than %d MB. Close the quotation, or shorten the row.", number, maxRowBytes>>20)
		case length > maxRowBytes:
			return rowTooLong(number)
		case p.rescanned > maxRescanned:
			return transfer.Refuse("Row %d and others before it have quotation marks that are never closed. %s", number, saveAgain)
		case p.tooWide:
			return transfer.ErrTooManyColumns
		case p.width == 0:
			continue
		}
		if p.repair != noRepair {
			d.add(number, repairNotes[p.repair].severity, repairNotes[p.repair].message)
		}
		if d.file.mixed && repairCells(p.cells) || d.file.wide && bytes.Contains(w.text[:length], []byte("\ufffd")) {
			d.add(number, domain.SeverityWarning, repairedBytes)
		}
		if err := visit(number, p.cells); err != nil {
			return err
		}
	}
}
