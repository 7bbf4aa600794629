package model

import (
	"fmt"
	"slices"
	"time"
)

// Reminder is a report.reminded or report.escalated that the jobs wrote after a wait.
type Reminder struct {
	Event, Report string
	Users         []string
}

// Reminded checks the reminders that came with a wait, and returns what is wrong with them. One
// that fell due while its project stood still may come up to a day late.
func (w *World) Reminded(got []Reminder) (wrong []string) {
	for _, p := range w.projects {
		halted := p.status != "in_progress" || p.archived || p.deleted || p.org.deleted
		for _, r := range filter(p.reports(), func(r *report) bool { return r.status == "pending" && p.remindAfterDays > 0 && !halted }) {
			asked, _ := w.waitingOn(r)
			due := []Reminder{{"report.reminded", r.id, asked}, {"report.escalated", r.id, []string{p.owner}}}
			for ; r.reminders < len(due) && !w.now.Before(r.created.AddDate(0, 0, p.remindAfterDays*(r.reminders+1))); r.reminders++ {
				want := due[r.reminders]
				i := slices.IndexFunc(got, func(g Reminder) bool {
					return g.Event == want.Event && g.Report == r.id && Set(g.Users) == Set(want.Users)
				})
				mayBeLate := w.now.Sub(p.haltedAt) < 24*time.Hour
				switch {
				case i >= 0:
					got = slices.Delete(got, i, i+1)
					continue
				case len(want.Users) == 0:
					continue
				case !mayBeLate:
					wrong = append(wrong, fmt.Sprint("missing: ", want))
				}
				break
			}
		}
		if halted {
			p.haltedAt = w.now
		}
	}
	return append(wrong, mapped(got, func(g Reminder) string { return fmt.Sprint("not due: ", g) })...)
}
