package store

import (
	"maps"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// maxScoreWrites leaves room in a commit for the overview, the task counts, the contribution and guards.
const maxScoreWrites = table.MaxWrites - 10

// Contribution is what one task has added to its project's counters: the overview, the task counts and the scores.
// It changes in the same commit as they do, so each counter is the sum of the contributions.
type Contribution struct {
	domain.Scope
	Number   int             `json:"number"`
	Overview domain.Overview `json:"overview,omitzero"`
	Column   string          `json:"column,omitempty"`   // see ColumnCount
	Sections []domain.Place  `json:"sections,omitempty"` // the collection and the phase that hold it
	Shares   []Share         `json:"shares,omitempty"`
}

// Share is a task's part in one person's score in one place.
type Share struct {
	ScoreID
	Score domain.Score `json:"score"`
}

// ScoreID says whose score it is, and where.
type ScoreID struct {
	Place domain.Place  `json:"place"`
	User  domain.Person `json:"user"`
}

var (
	contributions = &Kind[Contribution]{name: "ledger", bookkeeping: true, place: func(c *Contribution) table.Item {
		return table.Item{Key: contributionKey(c.Scope, c.Number)}
	}}
	// overviewItems writes the overview's item. The overviews Kind only reads its counts.
	overviewItems = &Kind[domain.Scope]{name: overviews.name, bookkeeping: true, place: func(scope *domain.Scope) table.Item {
		return table.Item{Key: Overview(*scope).key}
	}}
)

func contributionKey(scope domain.Scope, number int) table.Key {
	return table.Key{PK: scopePK(scope, statsPart), SK: join("LEDGER", padded(number))}
}

// ContributionOf names a task's contribution, which is absent until the task is first counted.
func ContributionOf(scope domain.Scope, number int) Ref[Contribution] {
	return contributions.at(contributionKey(scope, number))
}

// ContributionsOf names the contributions of several tasks.
func ContributionsOf(scope domain.Scope, numbers []int) Source {
	return ForEach(numbers, func(number int) Source { return ContributionOf(scope, number) })
}

// ContributionsIn lists a project's contributions by task number, those of deleted tasks too.
func ContributionsIn(scope domain.Scope) List[Contribution] {
	return contributions.list(table.Query{PK: scopePK(scope, statsPart), Prefix: prefix("LEDGER")})
}

// Equal reports whether two contributions count the same.
func (c *Contribution) Equal(other *Contribution) bool {
	return c.Overview == other.Overview && c.Column == other.Column && slices.Equal(c.Sections, other.Sections) && maps.Equal(c.scores(), other.scores())
}

type scores map[ScoreID]domain.Score

func (c *Contribution) scores() scores {
	all := make(scores, len(c.Shares))
	for _, share := range c.Shares {
		all[share.ScoreID] = share.Score
	}
	return all
}

// differing returns whose scores differ, as many as fit a commit, and whether that is all.
func differing(from, to scores) (some []ScoreID, all bool) {
	either := maps.Clone(from)
	maps.Copy(either, to)
	for id := range either {
		if from[id] != to[id] {
			some = append(some, id)
		}
	}
	return some[:min(len(some), maxScoreWrites)], len(some) <= maxScoreWrites
}

// HasRoomFor reports whether the commit can take all of ApplyContribution, beside what is staged.
func (s *Session) HasRoomFor(want *Contribution) bool {
	applied := domain.Value(ContributionOf(want.Scope, want.Number).In(s))
	return len(applied.Shares)+len(want.Shares) <= s.Room()-(table.MaxWrites-maxScoreWrites)
}

// ApplyContribution stages the replacement of a task's stored contribution, which must have been
// loaded, by want, and adds the difference to the counters. It reports whether all of it fits this
// commit.
//
// It rewrites the contribution even if nothing differs, so that a concurrent run that read an older
// state of the task fails its commit.
func (s *Session) ApplyContribution(want *Contribution) bool {
	applied := domain.Value(ContributionOf(want.Scope, want.Number).In(s))
	from, to := applied.scores(), want.scores()
	ids, all := differing(from, to)
	for _, id := range ids {
		s.shiftScore(want.Scope, id, from[id], to[id])
		from[id] = to[id]
	}
	if applied.Overview != want.Overview {
		s.shiftOverview(want.Scope, applied.Overview, want.Overview)
	}
	shifts := tallies{}
	shifts.add(&applied, -1)
	shifts.add(want, 1)
	for _, id := range shifts.differences() {
		s.shiftTally(want.Scope, id, shifts[id])
	}
	next := &Contribution{Scope: want.Scope, Number: want.Number, Overview: want.Overview, Column: want.Column, Sections: want.Sections}
	for id, score := range from {
		if score != (domain.Score{}) {
			next.Shares = append(next.Shares, Share{ScoreID: id, Score: score})
		}
	}
	contributions.Put(s, next)
	return all
}

func (s *Session) shiftScore(scope domain.Scope, id ScoreID, from, to domain.Score) table.Key {
	key := userScores.stage(s, &UserScore{Scope: scope, Place: id.Place, User: id.User})
	s.shift(key, scoreCounters(&from), scoreCounters(&to))
	return key
}

func (s *Session) shiftOverview(scope domain.Scope, from, to domain.Overview) table.Key {
	key := overviewItems.stage(s, &scope)
	s.shift(key, overviewCounters(&from), overviewCounters(&to))
	return key
}

func (s *Session) shift(key table.Key, from, to counters) {
	for name := range to {
		s.add(key, name, *to[name]-*from[name])
	}
}
