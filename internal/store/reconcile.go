package store

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Reconcile stages what makes a project's counters the sum of its contributions, and reports
// whether all of it fits this commit.
//
// It reads the counters before the contributions, and corrects each counter only if it has not
// changed since. Then no contribution to that counter has changed either.
func (s *Session) Reconcile(ctx context.Context, scope domain.Scope) (bool, error) {
	overview, err := Overview(scope).Get(ctx, s)
	if err != nil {
		return false, err
	}
	counted := scores{}
	everyScore := userScores.list(table.Query{PK: scopePK(scope, statsPart), Prefix: prefix("SCORE")}).Whole()
	err = everyScore.Each(ctx, s, func(score *UserScore) error {
		counted[ScoreID{Place: score.Place, User: score.User}] = score.Score
		return nil
	})
	if err != nil {
		return false, err
	}
	total, summed, err := s.sumContributions(ctx, scope)
	if err != nil {
		return false, err
	}
	if domain.Value(overview) != total {
		s.requireUnchanged(s.shiftOverview(scope, domain.Value(overview), total), nil)
	}
	ids, all := differing(counted, summed)
	for _, id := range ids {
		s.requireUnchanged(s.shiftScore(scope, id, counted[id], summed[id]), nil)
	}
	return all, nil
}

func (s *Session) sumContributions(ctx context.Context, scope domain.Scope) (domain.Overview, scores, error) {
	var total domain.Overview
	summed := scores{}
	err := ContributionsIn(scope).Whole().Each(ctx, s, func(contribution *Contribution) error {
		overviewCounters(&total).add(overviewCounters(&contribution.Overview))
		for _, share := range contribution.Shares {
			sum := summed[share.ScoreID]
			scoreCounters(&sum).add(scoreCounters(&share.Score))
			summed[share.ScoreID] = sum
		}
		return nil
	})
	return total, summed, err
}

// ReconcileTaskCounts is Reconcile for the TaskCounts.
func (s *Session) ReconcileTaskCounts(ctx context.Context, scope domain.Scope) (bool, error) {
	missing := tallies{}
	all := taskCounts.list(table.Query{PK: scopePK(scope, statsPart), Prefix: prefix("COUNTS")}).Whole()
	err := all.Each(ctx, s, func(stored *TaskCounts) error {
		for name, count := range stored.counts {
			missing[tally{stored.Place, name}] -= count
		}
		return nil
	})
	if err != nil {
		return false, err
	}
	err = ContributionsIn(scope).Whole().Each(ctx, s, func(contribution *Contribution) error {
		missing.add(contribution, 1)
		return nil
	})
	wrong := missing.differences()
	for _, id := range wrong[:min(len(wrong), maxScoreWrites)] {
		s.requireUnchanged(s.shiftTally(scope, id, missing[id]), nil)
	}
	return len(wrong) <= maxScoreWrites, err
}
