package sheet

import (
	"bytes"
	"cmp"
	"strconv"
	"unicode/utf8"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
)

// rowReader holds the latest row of a worksheet.
type rowReader struct {
	book           *workbook
	x              *xmlScanner
	number, column int // both from 1
	cells          []Cell
	set            []int // the cells to clear, since clearing all would make a million empty rows slow
	width, size    int   // up to the last cell that is not blank, and in bytes
	repaired       bool
}

func (r *rowReader) readRow() error {
	for _, i := range r.set {
		r.cells[i] = Cell{}
	}
	r.set, r.column, r.width, r.size, r.repaired = r.set[:0], 0, 0, 0, false
	r.number++
	given := r.x.attribute("r")
	if given != "" {
		if r.number = smallNumber([]byte(given)); r.number < 1 {
			return errDamaged
		}
	}
	for r.x.within("row") {
		if r.x.starts("row") {
			return errDamaged
		}
		if r.x.starts("c") {
			if err := r.readCell(given == ""); err != nil {
				return err
			}
		}
	}
	return r.x.err
}

// readCell also takes the row's number from the cell's reference, if that is asked for.
func (r *rowReader) readCell(takeNumber bool) error {
	r.column++
	stored := storedCell{}
	for rest := r.x.attributes; len(rest) > 0; {
		var name, value []byte
		switch name, value, rest = cutAttribute(rest); string(name) {
		case "r":
			column, digits := splitReference(value)
			if r.column = cmp.Or(column, r.column); takeNumber && smallNumber(digits) > 0 {
				r.number = smallNumber(digits)
			}
		case "s":
			stored.style = smallNumber(value)
		case "t":
			stored.kind = cellTypes[string(value)]
		}
	}
	if r.x.closes {
		return nil
	}
	cell, err := r.book.readValue(r.x, stored)
	if err != nil || cell.Text == "" {
		return err
	}
	return r.put(cell)
}

func (r *rowReader) put(cell Cell) error {
	r.size += len(cell.Text)
	r.book.expanded += int64(len(cell.Text))
	i := r.column - 1
	switch {
	case r.book.expanded > domain.MaxImportUnpacked:
		return transfer.ErrUnpacksTooMuch
	case r.size > maxRowBytes:
		return rowTooLong(r.number)
	case i >= len(r.cells) && blank(cell.Text):
		return nil
	case i >= len(r.cells):
		return transfer.ErrTooManyColumns
	case r.cells[i].Text != "":
		return rowOutOfOrder(r.number)
	}
	if r.cells[i], r.set = cell, append(r.set, i); !utf8.ValidString(cell.Text) {
		r.repaired = repairCells(r.cells[i : i+1])
	}
	if !blank(r.cells[i].Text) {
		r.width = max(r.width, r.column)
	}
	return nil
}

// splitReference reads the column of a reference such as AB12, from 1.
func splitReference(reference []byte) (column int, digits []byte) {
	for len(reference) > 0 && reference[0]|0x20 >= 'a' && reference[0]|0x20 <= 'z' {
		column, reference = min(column*26+int(reference[0]|0x20-'a')+1, 1<<20), reference[1:]
	}
	return column, reference
}

// smallNumber returns -1 for anything but a whole number of 31 bits.
func smallNumber(digits []byte) int {
	n, err := strconv.ParseUint(string(bytes.TrimSpace(digits)), 10, 31)
	if err != nil {
		return -1
	}
	return int(n)
}
