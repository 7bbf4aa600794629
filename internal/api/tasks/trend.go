package tasks

import (
	"cmp"
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

// TrendDay is how a project's tasks and subtasks stood at the end of a day.
type TrendDay struct {
	Date domain.Date `json:"date" format:"date"`
	Open int         `json:"open" example:"18"`
	Done int         `json:"done" example:"42" doc:"By then, and not on that day alone."`
}

type trendQuery struct {
	Days int `json:"days,omitempty" minimum:"1" maximum:"365" default:"30" doc:"Ending with today, in the project's time zone."`
}

// trend goes by when today's tasks were created and completed, so it keeps no history of its own.
func trend(ctx context.Context, c *rest.Call, in *trendQuery) (*rest.Page[TrendDay], error) {
	summaries, err := visibleSummaries(ctx, c, false)
	if err != nil {
		return nil, err
	}
	days := make([]TrendDay, cmp.Or(in.Days, 30))
	zone := c.Project.Zone()
	// dateOf gives a day of the zone as its midnight in UTC, where every day has 24 hours.
	dateOf := func(t time.Time) time.Time {
		year, month, day := t.In(zone).Date()
		return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	}
	today := dateOf(c.Now)
	for i := range days {
		days[i].Date = domain.DateOf(today.AddDate(0, 0, i+1-len(days)), time.UTC)
	}
	// dayOf gives the first day for anything earlier, and the last for what a clock ahead of ours wrote.
	dayOf := func(minutes int64) *TrendDay {
		ago := int(today.Sub(dateOf(time.Unix(minutes*60, 0))) / (24 * time.Hour))
		return &days[len(days)-1-min(max(ago, 0), len(days)-1)]
	}
	for _, summary := range summaries {
		if summary.Deleted {
			continue
		}
		dayOf(summary.CreatedAt).Open++
		if summary.Status == domain.Done {
			day := dayOf(max(summary.CompletedAt, summary.CreatedAt))
			day.Open, day.Done = day.Open-1, day.Done+1
		}
	}
	for i := 1; i < len(days); i++ {
		days[i].Open, days[i].Done = days[i].Open+days[i-1].Open, days[i].Done+days[i-1].Done
	}
	return &rest.Page[TrendDay]{Items: days}, nil
}
