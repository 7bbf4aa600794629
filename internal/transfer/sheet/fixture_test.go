package sheet_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"

	"github.com/signoff-pm/signoff/internal/transfer"
	"github.com/signoff-pm/signoff/internal/transfer/sheet"
)

// table is what a sheet holds, in a form that is short to write down.
type table struct {
	rows  []string // such as "2:a¦b", where a cell that is not text has its kind in front
	notes []string // such as "2 warning"
}

var kindMarks = map[sheet.Kind]string{sheet.Number: "number ", sheet.Date: "date ", sheet.Bool: "bool ", sheet.Error: "error "}

func readSheet(s sheet.Sheet) (got table, err error) {
	err = s.Rows(func(number int, cells []sheet.Cell) error {
		texts := make([]string, len(cells))
		for i, cell := range cells {
			texts[i] = kindMarks[cell.Kind] + cell.Text
		}
		got.rows = append(got.rows, fmt.Sprintf("%d:%s", number, strings.Join(texts, "¦")))
		return nil
	})
	for _, note := range s.Notes() {
		got.notes = append(got.notes, fmt.Sprintf("%d %s", note.Row, note.Severity))
	}
	return got, err
}

// read returns a file's first sheet, which must be the same on a second pass.
func read(t *testing.T, file string) table {
	t.Helper()
	sheets, err := sheet.Open(strings.NewReader(file))
	require.NoError(t, err)
	first, err := readSheet(sheets[0])
	require.NoError(t, err)
	second, err := readSheet(sheets[0])
	require.NoError(t, err)
	require.Equal(t, first, second)
	return first
}

// readAll returns the first error in opening a file and reading all of it.
func readAll(src transfer.Source) error {
	sheets, err := sheet.Open(src)
	for i := 0; err == nil && i < len(sheets); i++ {
		err = sheets[i].Rows(func(int, []sheet.Cell) error { return nil })
	}
	return err
}

func list(items ...string) []string { return items }

func encode(t testing.TB, e encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := e.NewEncoder().String(text)
	require.NoError(t, err)
	return encoded
}

// parts are the entries of a zip file, by name.
type parts map[string]string

const (
	sheetPart    = "xl/worksheets/sheet1.xml"
	stringsPart  = "xl/sharedStrings.xml"
	stylesPart   = "xl/styles.xml"
	workbookPart = "xl/workbook.xml"
	linksPart    = "xl/_rels/workbook.xml.rels"
	linkTypes    = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"
)

func link(id, kind, target string) string {
	return fmt.Sprintf(`<Relationship Id=%q Type=%q Target=%q/>`, id, linkTypes+kind, target)
}

func worksheet(rows string) string {
	return `<?xml version="1.0"?>` + "\r\n" + `<worksheet><dimension ref="A1"/><sheetData>` + rows + `</sheetData></worksheet>`
}

// workbook has one sheet, and a shared string for each content of an element si.
func workbook(rows string, shared ...string) parts {
	return parts{
		"_rels/.rels": "<Relationships>" + link("rId1", "officeDocument", workbookPart) + "</Relationships>",
		workbookPart:  `<workbook><sheets><sheet name="Tasks" sheetId="7" r:id="rId1"/></sheets></workbook>`,
		linksPart: "<Relationships>" + link("rId1", "worksheet", "worksheets/sheet1.xml") +
			link("rId2", "sharedStrings", "sharedStrings.xml") + link("rId3", "styles", "styles.xml") + "</Relationships>",
		stylesPart:  `<styleSheet><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14"><alignment/></xf></cellXfs></styleSheet>`,
		stringsPart: "<sst><si>" + strings.Join(shared, "</si><si>") + "</si></sst>",
		sheetPart:   worksheet(rows),
	}
}

func (p parts) with(name, content string) parts {
	p[name] = content
	return p
}

// zip does not compress, which keeps large samples quick.
func (p parts) zip(t testing.TB) string { return p.zipWith(t, zip.Store) }

func (p parts) zipWith(t testing.TB, method uint16) string {
	t.Helper()
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	for _, name := range slices.Sorted(maps.Keys(p)) {
		entry, err := w.CreateHeader(&zip.FileHeader{Name: name, Method: method})
		require.NoError(t, err)
		_, err = entry.Write([]byte(p[name]))
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	return file.String()
}
