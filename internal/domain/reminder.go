package domain

import (
	"slices"
	"time"
)

// earliestZone is the time zone in which a day starts first. A reminder time computed in it is
// never too late, whatever the project's time zone is.
var earliestZone = time.FixedZone("UTC+14", 14*60*60)

// NextReminder returns the earliest time at which a reminder can be due, or false if none will be
// unless the task changes.
func (t *Task) NextReminder() (time.Time, bool) {
	wake, owed := t.reminderTime(earliestZone)
	if wake.Before(t.Snooze) {
		wake = t.Snooze
	}
	return wake, owed
}

// ExpireSnooze drops a snooze that was worked out for another due date or other
// assignees, or before the task was done. The earlier state is nil for a new task.
func (t *Task) ExpireSnooze(earlier *Task) {
	if earlier != nil && (earlier.Due != t.Due || !slices.Equal(earlier.Assignees(), t.Assignees()) || earlier.Status == Done) {
		t.Snooze = time.Time{}
	}
}

func (t *Task) reminderTime(zone *time.Location) (time.Time, bool) {
	if t.Due == "" || t.Status == Done {
		return time.Time{}, false
	}
	offset, owed := 1, false
	for _, a := range t.Assignments {
		if a.Active && a.RemindedOverdue != t.Due {
			owed = true
			if a.RemindedSoon != t.Due {
				offset = -1
			}
		}
	}
	return t.Due.Start(offset, zone), owed
}

// Remind marks the reminder that is due now as sent, and returns its type and who gets it. It also
// snoozes the task until the next reminder is due.
func (t *Task) Remind(project *Project, now time.Time) (EventType, []Person) {
	zone := project.Zone()
	overdue := !now.Before(t.Due.Start(1, zone))
	soon := !now.Before(t.Due.Start(-1, zone))
	tomorrow := soon && now.Before(t.Due.Start(0, zone))

	var people []Person
	for i := range t.Assignments {
		switch a := &t.Assignments[i]; {
		case !a.Active || a.RemindedOverdue == t.Due:
		case overdue:
			a.RemindedOverdue = t.Due
			people = append(people, a.User)
		case soon && a.RemindedSoon != t.Due:
			a.RemindedSoon = t.Due
			if tomorrow { // on the day itself, "due tomorrow" would be wrong
				people = append(people, a.User)
			}
		}
	}
	t.Snooze, _ = t.reminderTime(zone)
	if overdue {
		return TaskOverdue, people
	}
	return TaskDueSoon, people
}
