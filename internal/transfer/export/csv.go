package export

import (
	"bufio"
	"io"
	"strconv"
	"strings"
	"time"
)

// byteOrderMark tells Excel that the file is UTF-8.
const byteOrderMark = "\ufeff"

// csvWriter does its own quoting, since encoding/csv with CRLF between rows also rewrites the line
// ends within a cell.
type csvWriter struct {
	*layout
	out *bufio.Writer
}

func newCSV(w io.Writer, l *layout) (Writer, error) {
	c := &csvWriter{layout: l, out: bufio.NewWriterSize(w, bufferSize)}
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = column.name
	}
	_, err := c.out.WriteString(byteOrderMark + strings.Join(names, ",") + "\r\n")
	return c, err
}

func (c *csvWriter) Write(task *Task) error {
	fields := make([]string, len(columns))
	for i, cell := range c.cells(task) {
		fields[i] = csvField(cell)
	}
	_, err := c.out.WriteString(strings.Join(fields, ",") + "\r\n")
	return err
}

func (c *csvWriter) Close() error { return c.out.Flush() }

func csvField(c cell) string {
	switch {
	case c.number != nil:
		return strconv.Itoa(*c.number)
	case c.day != "":
		return string(c.day)
	case !c.instant.IsZero():
		return c.instant.UTC().Format(time.RFC3339Nano)
	}
	return CSVText(c.text)
}

// CSVText returns a text as a field of a CSV file, in a form that a spreadsheet reads as that text and
// never as a formula, a number or a date.
func CSVText(text string) string {
	if needsApostrophe(text) {
		text = "'" + text
	}
	// A spreadsheet may split at the other usual separators too, and take what follows for a formula.
	if strings.ContainsAny(text, ",;|\t\"\r\n") || text != strings.TrimSpace(text) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
