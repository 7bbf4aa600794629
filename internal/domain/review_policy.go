package domain

import "time"

// ReviewPolicy is how strictly a project's work is reviewed. The zero value is the default.
type ReviewPolicy struct {
	ExtraApprovals  int  `json:"extraApprovals,omitempty"` // beyond the first
	EveryTask       bool `json:"everyTask,omitempty"`
	RemindAfterDays int  `json:"remindAfterDays,omitempty"`
}

// Approvals returns how many different people must approve a report.
func (p ReviewPolicy) Approvals() int { return p.ExtraApprovals + 1 }

// reportReminders is how many a report has: one to those it waits on, then one to the project's owner.
const reportReminders = 2

// ScheduleReminder sets when the report's next reminder is due, if one is.
func (r *Report) ScheduleReminder(policy ReviewPolicy) {
	r.RemindAt = time.Time{}
	if r.Status == ReportIsPending && policy.RemindAfterDays > 0 && r.Reminders < reportReminders {
		r.RemindAt = r.CreatedAt.AddDate(0, 0, policy.RemindAfterDays*(r.Reminders+1))
	}
}

// NextReminder returns the time that ScheduleReminder set or the end of a snooze, or false if it set none.
func (r *Report) NextReminder() (time.Time, bool) {
	if r.Snooze.After(r.RemindAt) {
		return r.Snooze, !r.RemindAt.IsZero()
	}
	return r.RemindAt, !r.RemindAt.IsZero()
}

// ReminderDue reports whether the time for the next reminder has come.
func (r *Report) ReminderDue(now time.Time) bool {
	wake, owed := r.NextReminder()
	return owed && !wake.After(now)
}

// Remind marks the next reminder as sent, and returns its type and who gets it.
func (r *Report) Remind(project *Project) (EventType, []Person) {
	r.Reminders++
	r.ScheduleReminder(project.ReviewPolicy)
	if r.Reminders == 1 {
		return ReportReminded, r.WaitingOn
	}
	return ReportEscalated, []Person{project.Owner}
}
