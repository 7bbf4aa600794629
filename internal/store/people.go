package store

import (
	"context"
	"strings"
	"unicode/utf8"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
)

// Lookup is the first of the two reads that People makes, for use as a prefetch. For someone named
// by a UUID it is the only one.
func Lookup(scope domain.Scope, names ...string) Source {
	var sources Sources
	for _, name := range names {
		reservation, isHandle := ReservationOf(name)
		id, isID := asID(name)
		switch {
		case isHandle && isID: // an id need not be a UUID
			sources = append(sources, reservation, User(id))
		case isHandle:
			sources = append(sources, reservation)
		case isID:
			sources = append(sources, FactsOf(id, scope))
		}
	}
	return sources
}

// People returns the facts about people named by id, username or email, in order, with nil for a
// name that nobody has.
func (s *Session) People(ctx context.Context, scope domain.Scope, names ...string) ([]*access.Facts, error) {
	if err := s.Load(ctx, Lookup(scope, names...)); err != nil {
		return nil, err
	}
	ids := make([]string, len(names))
	var factsOfAll Sources
	for i, name := range names {
		if ids[i] = s.identify(name); ids[i] != "" {
			factsOfAll = append(factsOfAll, FactsOf(ids[i], scope))
		}
	}
	if err := s.Load(ctx, factsOfAll); err != nil {
		return nil, err
	}
	people := make([]*access.Facts, len(names))
	for i, id := range ids {
		if id != "" && User(id).In(s) != nil && !User(id).In(s).Deleted {
			people[i] = s.Facts(id, scope)
		}
	}
	return people, nil
}

func (s *Session) identify(name string) string {
	if id, ok := asID(name); ok && User(id).In(s) != nil {
		return id
	}
	if ref, ok := ReservationOf(name); ok {
		return domain.Value(ref.In(s)).ID
	}
	return ""
}

func asID(name string) (string, bool) {
	id := strings.TrimSpace(name)
	return id, id != "" && len(id) <= domain.MaxUserID && utf8.ValidString(id) && !strings.Contains(id, "@")
}
