package store

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// datesPrefix and a subtask's number name a count on its parent that holds the subtask's dates, so
// that moving the parent or narrowing its dates needs no read of the subtasks. The value is the
// start date as YYYYMMDD followed by the due date, with zeros for an unset one.
const datesPrefix = "dates"

// syncSubtaskDates updates the parent's copy of a subtask's dates after it changes from old to
// task. Either may be nil.
func (s *Session) syncSubtaskDates(old, task *domain.Task) {
	either, dates := cmp.Or(task, old), domain.Value(task).Dates
	if either.ParentNumber != 0 && dates != domain.Value(old).Dates {
		s.set(taskKey(either.Scope, either.ParentNumber), datesPrefix+strconv.Itoa(either.Number), digits(dates.Start)*1e8+digits(dates.Due))
	}
}

func subtaskDates(counts table.Counts) (dates []domain.SubtaskDates) {
	for name, value := range counts {
		if number, ok := numberedCount(name, datesPrefix); ok {
			dates = append(dates, domain.SubtaskDates{Number: number, Dates: domain.Dates{Start: day(value / 1e8), Due: day(value % 1e8)}})
		}
	}
	slices.SortFunc(dates, func(a, b domain.SubtaskDates) int { return a.Number - b.Number })
	return dates
}

func digits(date domain.Date) int64 {
	n, _ := strconv.ParseInt(strings.ReplaceAll(string(date), "-", ""), 10, 64) // zero if unset
	return n
}

func day(digits int64) domain.Date {
	if digits == 0 {
		return ""
	}
	return domain.Date(fmt.Sprintf("%04d-%02d-%02d", digits/1e4, digits/100%100, digits%100))
}
