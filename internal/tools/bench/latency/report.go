package latency

import (
	"fmt"
	"time"

	"github.com/signoff-pm/signoff/internal/tools/bench/sheet"
)

func report(s *sheet.Sheet, floor *subject, subjects []*subject) {
	base, larger := subjects[0], subjects[1:]
	s.Heading("signoff serve")
	s.Sayf("At %s. Times are in milliseconds. The clients run on the same machine.", base.name)
	rows := [][]string{floor.row(emptyHandler)}
	for _, op := range operations {
		rows = append(rows, base.row(op))
		for _, sub := range subjects {
			most := op.budget.most
			if op.budget.of != "" {
				most = time.Duration(op.budget.times * float64(sub.alone[op.budget.of].each.Median()))
			}
			if median := sub.alone[op.name].each.Median(); most != 0 && median > most {
				s.Missf("%s, at %s: %s ms, budget %s", op.name, sub.name, sheet.Millis(median), sheet.Millis(most))
			}
		}
	}
	header := []string{"Request", "1 client: median", "99th", "a second", fmt.Sprint(crowd, " clients: median"), "99th", "a second"}
	s.Table(header, rows)

	for _, sub := range larger {
		s.Sayf("At %s, with one client's median as a multiple of the above.", sub.name)
		rows = nil
		for _, op := range operations {
			growth := sub.alone[op.name].each.Median().Seconds() / base.alone[op.name].each.Median().Seconds()
			rows = append(rows, append(sub.row(op), fmt.Sprintf("%.2f", growth)))
			most := maxGrowth
			if op.budget.of != "" {
				most = op.budget.growth
			}
			if most != 0 && growth > most {
				s.Missf("%s, at %s: %.2f× the time, budget %g×", op.name, sub.name, growth, most)
			}
		}
		s.Table(append(header, "×"), rows)
	}

	s.Sayf("From starting the process, after a kill, until its first answer. Medians of %d.", starts)
	rows = [][]string{{floor.name, sheet.Millis(floor.starts.Median())}}
	for _, sub := range subjects {
		rows = append(rows, []string{sub.name, sheet.Millis(sub.starts.Median())})
		if sub.starts.Median() > maxStart {
			s.Missf("ready, at %s: %s ms, budget %s", sub.name, sheet.Millis(sub.starts.Median()), sheet.Millis(maxStart))
		}
	}
	s.Table([]string{"Server", "Ready in ms"}, rows)
}

func (s *subject) row(op operation) []string {
	row := []string{op.name}
	for _, t := range []*timings{s.alone[op.name], s.crowd[op.name]} {
		row = append(row, sheet.Millis(t.each.Median()), sheet.Millis(t.each.Percentile(99)), fmt.Sprintf("%.0f", t.perSecond()))
	}
	return row
}
