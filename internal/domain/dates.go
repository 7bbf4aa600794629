package domain

import "time"

// Date is a calendar day as YYYY-MM-DD, so it sorts as a string. Empty is unset.
type Date string

// DateOf returns the day on which an instant falls in a time zone.
func DateOf(t time.Time, zone *time.Location) Date {
	return Date(t.In(zone).Format(time.DateOnly))
}

// Start returns the first instant of the day that lies offset days after d.
func (d Date) Start(offset int, zone *time.Location) time.Time {
	day, _ := time.Parse(time.DateOnly, string(d)) // checked when it came in
	day = day.AddDate(0, 0, offset)
	start := time.Date(day.Year(), day.Month(), day.Day(), 0, 0, 0, 0, zone)
	if start.Day() != day.Day() {
		// The clocks skipped midnight, and Go chose the hour before it.
		return start.Add(time.Hour)
	}
	return start
}

// Dates are the days between which work happens, ends included. Either may be unset.
type Dates struct {
	Start Date `json:"start,omitempty"`
	Due   Date `json:"due,omitempty"`
}

// Ordered reports whether the start is not after the due date.
func (d Dates) Ordered() bool { return !d.Full() || d.Start <= d.Due }

// Full reports whether both ends are set. Work inside such dates needs no check against any further ancestor.
func (d Dates) Full() bool { return d.Start != "" && d.Due != "" }

// Contain reports whether every date that inner sets lies within d.
func (d Dates) Contain(inner Dates) bool { return d.holds(inner.Start) && d.holds(inner.Due) }

func (d Dates) holds(day Date) bool {
	return day == "" || (day >= d.Start && (d.Due == "" || day <= d.Due))
}

// Narrows reports whether d leaves out a day that old allowed.
func (d Dates) Narrows(old Dates) bool {
	return d.Start > old.Start || (d.Due != "" && (old.Due == "" || d.Due < old.Due))
}

// String words the dates for an error message.
func (d Dates) String() string {
	switch {
	case d.Full():
		return "from " + string(d.Start) + " to " + string(d.Due)
	case d.Start != "":
		return "from " + string(d.Start)
	case d.Due != "":
		return "until " + string(d.Due)
	default:
		return "at any time"
	}
}
