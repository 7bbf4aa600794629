package store

import (
	"context"
	"slices"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Quota is one subject's share of a rate. As a Source it can be fetched ahead.
type Quota struct {
	Rate    domain.Rate
	Subject string // an account or an address; empty for an organization's own
	Org     string
}

// usage holds the times of recent uses, so that the window slides exactly.
type usage struct {
	Times []int64 `json:"times"` // Unix seconds, oldest first

	quota Quota
}

var usages = &Kind[usage]{name: "rate", bookkeeping: true, place: func(u *usage) table.Item {
	return table.Item{Key: u.quota.key(), ExpiresAt: u.Times[len(u.Times)-1] + int64(u.quota.Rate.Window.Seconds())}
}}

func (a Quota) key() table.Key {
	if a.Org != "" {
		return table.Key{PK: orgPK(a.Org, workPart), SK: join("RATE", a.Rate.Name)}
	}
	return single("RATE", join(a.Rate.Name, domain.Hash(a.Subject)))
}

func (a Quota) addTo(p *plan) { usages.at(a.key()).addTo(p) }

// Check refuses if the allowance is used up.
func (a Quota) Check(ctx context.Context, s *Session) error {
	_, err := a.recent(ctx, s)
	return err
}

// Consume stages one use of the allowance, or refuses if it is used up.
func (a Quota) Consume(ctx context.Context, s *Session) error {
	times, err := a.recent(ctx, s)
	if err == nil {
		usages.Put(s, &usage{Times: append(times, s.Now.Unix()), quota: a})
	}
	return err
}

// Consume commits one use of an allowance at once, so that it counts even if the
// request then fails.
func (s *Store) Consume(ctx context.Context, a Quota) error {
	return s.Update(ctx, func(session *Session) error { return a.Consume(ctx, session) })
}

func (a Quota) recent(ctx context.Context, s *Session) ([]int64, error) {
	used, err := usages.at(a.key()).Get(ctx, s)
	if err != nil {
		return nil, err
	}
	since := s.Now.Add(-a.Rate.Window).Unix()
	times := slices.DeleteFunc(slices.Clone(domain.Value(used).Times), func(t int64) bool { return t <= since })
	if len(times) < a.Rate.Limit {
		return times, nil
	}
	wait := time.Duration(times[0]-since) * time.Second
	return nil, domain.ErrRateLimited.Saying("The limit is %d %s. Wait for Retry-After seconds.", a.Rate.Limit, a.Rate.What).After(wait)
}
