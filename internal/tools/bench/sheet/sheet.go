// Package sheet prints results as Markdown that also reads well in a terminal,
// and keeps the list of budgets that were missed.
package sheet

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
	"time"
)

// Sheet is the output of one run.
type Sheet struct {
	Out    io.Writer
	Missed []string
}

// Heading starts a section.
func (s *Sheet) Heading(title string) { fmt.Fprintf(s.Out, "\n## %s\n", title) }

// Sayf prints a paragraph.
func (s *Sheet) Sayf(format string, args ...any) { fmt.Fprintf(s.Out, "\n"+format+"\n", args...) }

// Missf records a missed budget.
func (s *Sheet) Missf(format string, args ...any) {
	s.Missed = append(s.Missed, fmt.Sprintf(format, args...))
}

// Table prints rows under a header.
func (s *Sheet) Table(header []string, rows [][]string) {
	fmt.Fprintln(s.Out)
	aligned := tabwriter.NewWriter(s.Out, 0, 0, 1, ' ', 0)
	for _, row := range slices.Concat([][]string{header, slices.Repeat([]string{"---"}, len(header))}, rows) {
		fmt.Fprintf(aligned, "| %s\t|\n", strings.Join(row, "\t| "))
	}
	_ = aligned.Flush() // as with any print, there is nowhere to report a failure
}

// Millis shows a duration in milliseconds, to about three digits.
func Millis(d time.Duration) string {
	ms := d.Seconds() * 1000
	switch {
	case ms < 1:
		return fmt.Sprintf("%.3f", ms)
	case ms < 10:
		return fmt.Sprintf("%.2f", ms)
	default:
		return fmt.Sprintf("%.1f", ms)
	}
}

// Times are repeated timings of one thing.
type Times []time.Duration

// Percentile returns the least time that p in a hundred do not exceed.
func (t Times) Percentile(p int) time.Duration {
	return slices.Sorted(slices.Values(t))[(len(t)*p+99)/100-1]
}

// Median returns the middle time.
func (t Times) Median() time.Duration { return t.Percentile(50) }
