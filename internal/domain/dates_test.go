package domain_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
)

func TestOnlyRealDaysInOneSpellingAreDates(t *testing.T) {
	for _, day := range []string{"2027-03-12", "2028-02-29", "9999-12-31"} {
		_, err := domain.CleanDate(day)
		assert.NoError(t, err, day)
	}
	for _, day := range []string{"", "2027-3-12", "12.03.2027", "20270312", "2027-02-29", "2027-13-01", " 2027-03-12", "2027-03-12T00:00:00Z"} {
		_, err := domain.CleanDate(day)
		assert.ErrorContains(t, err, "YYYY-MM-DD", day)
	}
}

// The zones are those whose clocks change at midnight, and the furthest from UTC.
func TestADayStartsAtItsFirstInstant(t *testing.T) {
	for _, name := range []string{
		"UTC", "America/Sao_Paulo", "America/Santiago", "America/Havana", "America/Asuncion", "Atlantic/Azores",
		"Africa/Cairo", "Asia/Beirut", "Australia/Lord_Howe", "Pacific/Kiritimati", "Pacific/Pago_Pago",
	} {
		zone, err := time.LoadLocation(name)
		require.NoError(t, err)
		first := time.Date(2017, time.January, 1, 12, 0, 0, 0, time.UTC)
		for offset := range 12 * 365 {
			day := domain.DateOf(first.AddDate(0, 0, offset), time.UTC)
			start := domain.Date("2017-01-01").Start(offset, zone)
			require.Equal(t, day, domain.DateOf(start, zone), name)
			require.Less(t, domain.DateOf(start.Add(-time.Second), zone), day, name)
		}
	}
}

// Over a few days, every pair of ranges can be compared with the days that each allows.
func TestRangesAgreeWithTheDaysTheyAllow(t *testing.T) {
	days := []domain.Date{"2026-12-30", "2026-12-31", "2027-01-01", "2027-01-02", "2027-01-10"}
	ends := append([]domain.Date{""}, days[1:4]...)
	var ranges []domain.Dates
	for i, start := range ends {
		for j, due := range ends {
			dates := domain.Dates{Start: start, Due: due}
			require.Equal(t, j == 0 || i <= j, dates.Ordered(), "%v", dates)
			if dates.Ordered() {
				ranges = append(ranges, dates)
			}
		}
	}
	allowed := func(d domain.Dates) []domain.Date {
		from, to := max(slices.Index(days, d.Start), 0), len(days)
		if d.Due != "" {
			to = slices.Index(days, d.Due) + 1
		}
		return days[from:to]
	}
	for _, a := range ranges {
		leftOut := func(day domain.Date) bool { return day != "" && !slices.Contains(allowed(a), day) }
		for _, b := range ranges {
			assert.Equal(t, !leftOut(b.Start) && !leftOut(b.Due), a.Contain(b), "%v contains %v", a, b)
			assert.Equal(t, slices.ContainsFunc(allowed(b), leftOut), a.Narrows(b), "%v narrows %v", a, b)
		}
	}
}

func TestStartAndLatenessGoByTheProjectsDay(t *testing.T) {
	project := &domain.Project{Timezone: "America/Sao_Paulo", Workflow: domain.DefaultWorkflow()}
	for instant, want := range map[string]struct{ started, late bool }{
		"2027-03-12T02:59:59Z": {},
		"2027-03-12T03:00:00Z": {started: true},
		"2027-03-13T02:59:59Z": {started: true},
		"2027-03-13T03:00:00Z": {started: true, late: true},
	} {
		now, err := time.Parse(time.RFC3339, instant)
		require.NoError(t, err)
		task := &domain.Task{Dates: domain.Dates{Start: "2027-03-12", Due: "2027-03-12"}}
		assert.Equal(t, want.started, task.Started(project, now), instant)
		task.Complete(project.Workflow.First(domain.Done), project, domain.SignOff{At: now})
		assert.Equal(t, want.late, task.Late, instant)
	}
}
