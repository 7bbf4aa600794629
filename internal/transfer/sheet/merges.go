package sheet

import (
	"bytes"
	"cmp"
	"errors"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
)

// maxMerges is ten for each row that an import takes.
const maxMerges = 10 * domain.MaxImportRows

var errTooManyMerges = transfer.RefusalError("The workbook has too many merged cells. Unmerge them, and import that.")

// A merge is the first column of a merged range of several rows. All numbers are from 1.
type merge struct{ column, top, bottom int }

// readMergesAndLinks finds the merges and hyperlinks, which a worksheet lists after its rows.
func (w *worksheet) readMergesAndLinks() error {
	var merges []merge
	links := 0
	err := w.book.readXML(w.part, func(x *xmlScanner) error {
		// A search for the name is far quicker than reading the rows' tags. A text that has it only ends the search early.
		if x.find("sheetData") && !x.closes {
			x.readPast("sheetData")
		}
		for x.next() {
			if x.starts("hyperlink") {
				links++
			} else if x.starts("mergeCell") {
				if m := mergeOf(x.attribute("ref")); m.column > 0 && m.top > 0 && m.bottom > m.top {
					merges = append(merges, m)
				}
			}
			if len(merges) > maxMerges {
				return errTooManyMerges
			}
		}
		return nil
	})
	// Reading the rows finds the damage, and it does not matter in a sheet that is left out.
	if err != nil && !errors.Is(err, errDamaged) {
		return err
	}
	slices.SortFunc(merges, func(a, b merge) int { return cmp.Compare(a.top, b.top) })
	w.merges, w.scanned, w.file = merges, true, slices.Clone(w.file)
	if links == 1 {
		w.file.Add(0, "", domain.SeverityInfo, "The sheet has 1 hyperlink. Its text is read, and its address was left out.")
	} else if links > 1 {
		w.file.Add(0, "", domain.SeverityInfo, "The sheet has %d hyperlinks. Their texts are read, and their addresses were left out.", links)
	}
	return nil
}

// mergeOf reads a range such as B2:C5.
func mergeOf(ref string) merge {
	from, to, _ := bytes.Cut([]byte(ref), []byte(":"))
	column, top := splitReference(from)
	_, bottom := splitReference(to)
	return merge{column, smallNumber(top), smallNumber(bottom)}
}

// mergeFiller gives each row of a merge the value of its first.
type mergeFiller struct {
	ahead []merge // by their top rows
	open  []openMerge
}

type openMerge struct {
	merge
	cell Cell
}

// fill takes the rows in order. It is not for an empty row, which would only repeat the one above.
func (f *mergeFiller) fill(r *rowReader) error {
	f.open = slices.DeleteFunc(f.open, func(m openMerge) bool { return m.bottom < r.number })
	for _, m := range f.open {
		// Some programs keep what a merge covers. That is the row's own, and stays.
		if i := m.column - 1; blank(r.cells[i].Text) {
			r.cells[i], r.column = Cell{}, m.column
			if err := r.put(m.cell); err != nil {
				return err
			}
		}
	}
	for ; len(f.ahead) > 0 && f.ahead[0].top <= r.number; f.ahead = f.ahead[1:] {
		m := f.ahead[0]
		if m.top < r.number || m.column > r.width || blank(r.cells[m.column-1].Text) {
			continue
		}
		if len(f.open) == len(r.cells) {
			return errDamaged // merges overlap
		}
		cell := r.cells[m.column-1]
		cell.MergedFrom = m.top
		f.open = append(f.open, openMerge{m, cell})
	}
	return nil
}
