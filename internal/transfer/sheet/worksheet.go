package sheet

import (
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
)

// worksheet is one sheet of an xlsx file.
type worksheet struct {
	notes
	book       *workbook
	name, part string
	scanned    bool // by readMergesAndLinks
	merges     []merge
	// What a pass has added to the workbook's totals, which the next one must not count again.
	unpacked, expanded int64
}

func (w *worksheet) Name() string  { return w.name }
func (*worksheet) Separator() rune { return 0 }

func (w *worksheet) Rows(visit func(number int, cells []Cell) error) error {
	b := w.book
	b.unpacked, b.expanded = b.unpacked-w.unpacked, b.expanded-w.expanded
	unpacked, expanded := b.unpacked, b.expanded
	defer func() {
		w.unpacked, w.expanded = max(w.unpacked, b.unpacked-unpacked), b.expanded-expanded
		b.unpacked = unpacked + w.unpacked
	}()
	if !w.scanned {
		if err := w.readMergesAndLinks(); err != nil {
			return err
		}
		w.unpacked, b.unpacked = b.unpacked-unpacked, unpacked
	}
	w.startPass()
	return b.readXML(w.part, func(x *xmlScanner) error {
		r := rowReader{book: b, x: x, cells: make([]Cell, domain.MaxImportColumns)}
		visited, merged := 0, mergeFiller{ahead: w.merges}
		for x.find("sheetData"); x.within("sheetData"); {
			if !x.starts("row") {
				continue
			}
			if err := r.readRow(); err != nil {
				return err
			}
			if r.width == 0 {
				continue
			}
			if r.number <= visited {
				return rowOutOfOrder(r.number)
			}
			if visited = r.number; r.repaired {
				w.add(r.number, domain.SeverityWarning, repairedBytes)
			}
			if err := merged.fill(&r); err != nil {
				return err
			}
			if err := visit(r.number, r.cells[:r.width]); err != nil {
				return err
			}
		}
		return x.err
	})
}

func rowOutOfOrder(number int) error {
	return transfer.Refuse("The workbook is damaged: row %d is out of order, or has a cell twice. %s", number, saveAgain)
}
