package store

import (
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// UserScore is a person's score in a project, phase or collection.
type UserScore struct {
	domain.Scope
	Place domain.Place  `json:"place"`
	User  domain.Person `json:"user"`
	Score domain.Score  `json:"-"`
}

var userScores = &Kind[UserScore]{
	name:        "score",
	bookkeeping: true,
	place: func(s *UserScore) table.Item {
		return table.Item{Key: table.Key{PK: scopePK(s.Scope, statsPart), SK: scorePrefix(s.Place) + escaped(s.User.ID)}}
	},
	counts: func(s *UserScore, counts table.Counts) { scoreCounters(&s.Score).read(counts) },
}

func scorePrefix(place domain.Place) string { return prefix("SCORE", levelName(place.Level), place.ID) }

// Scores lists everyone's score in a place, in no useful order.
func Scores(scope domain.Scope, place domain.Place) List[UserScore] {
	return userScores.list(table.Query{PK: scopePK(scope, statsPart), Prefix: scorePrefix(place)}).Whole()
}

var overviews = &Kind[domain.Overview]{
	name:        "overview",
	bookkeeping: true,
	counts:      func(o *domain.Overview, counts table.Counts) { overviewCounters(o).read(counts) },
}

// Overview names a project's overview, which is absent before its first task.
func Overview(scope domain.Scope) Ref[domain.Overview] {
	return overviews.at(table.Key{PK: scopePK(scope, statsPart), SK: "OVERVIEW"})
}

// counters ties the names of an item's counts to the fields that show them.
type counters map[string]*int64

func (c counters) read(counts table.Counts) {
	for name, field := range c {
		*field = counts[name]
	}
}

func scoreCounters(s *domain.Score) counters {
	return counters{
		"points": &s.TotalPoints, "assigned": &s.Assigned, "onTime": &s.DoneOnTime, "late": &s.DoneLate,
		"approved": &s.ApprovedReports, "rejected": &s.RejectedReports,
	}
}

func overviewCounters(o *domain.Overview) counters {
	return counters{
		"total": &o.Tasks.Total, "open": &o.Tasks.Open, "onTime": &o.Tasks.DoneOnTime, "late": &o.Tasks.DoneLate, "cancelled": &o.Tasks.Cancelled,
		"pending": &o.Reports.Pending, "approved": &o.Reports.Approved, "rejected": &o.Reports.Rejected,
	}
}

func (c counters) add(other counters) {
	for name, field := range c {
		*field += *other[name]
	}
}
