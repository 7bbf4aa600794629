package search

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// nextCandidates returns the next ones that the caller may be able to see, and moves the walks past them.
func (s *searcher) nextCandidates(ctx context.Context, walks []*walk, wanted int) (next []candidate, err error) {
	known, ends := s.knownCandidates(walks)
	if err := s.loadFacts(ctx, known[:min(len(known), window)]); err != nil {
		return nil, err
	}
	sure, unsure := 0, 0
	for i, c := range known {
		if s.hidden(c.id) {
			continue
		}
		// Reading on is cheaper than guessing, where there is already something to show.
		guessing := !c.sure && (unsure == maxUnsure || (sure > 0 && s.hasSeenEnough(c.walk)))
		if sure+unsure == wanted || guessing || s.facts[c.id.Project] == nil {
			known, ends = known[:i], slices.DeleteFunc(ends, func(end candidate) bool { return end.tier >= c.tier })
			break
		}
		if next = append(next, c); c.sure {
			sure++
		} else {
			unsure++
		}
	}
	for _, passed := range slices.Concat(known, ends) {
		passed.walk.after = max(passed.walk.after, passed.rank)
	}
	return next, nil
}

// knownCandidates returns the candidates in order, up to the first tier that may have unread ones, and
// the place up to which each tier has been read.
func (s *searcher) knownCandidates(walks []*walk) (known, ends []candidate) {
	for _, w := range walks {
		found, horizon := w.candidates(s.Scope.Org)
		known = append(known, slices.DeleteFunc(found, func(c candidate) bool { return s.hidden(c.id) })...)
		if ends = append(ends, candidate{place: place{w.tier, horizon}, walk: w}); horizon != everything {
			break
		}
	}
	return known, ends
}

func (s *searcher) loadFacts(ctx context.Context, candidates []candidate) error {
	var scopes []domain.Scope
	for _, c := range candidates {
		if s.facts[c.id.Project] == nil && !slices.Contains(scopes, c.id.Scope) {
			scopes = append(scopes, c.id.Scope)
		}
	}
	if err := s.Store.Load(ctx, store.ForEach(scopes, func(scope domain.Scope) store.Source { return store.FactsOf(s.User.ID, scope) })); err != nil {
		return err
	}
	for _, scope := range scopes {
		s.facts[scope.Project] = s.FactsIn(scope)
	}
	return nil
}

// hidden reports whether a document is known, without reading it, not to be for the caller.
func (s *searcher) hidden(id domain.DocumentID) bool {
	switch f := s.facts[id.Project]; {
	case s.project != "" && id.Project != s.project:
		return true
	case f == nil:
		return false
	case id.Number == 0:
		return !f.SeesProject()
	case id.ReportID != "" && s.ownTasks[id.Project] != nil && !s.ownTasks[id.Project][id.Number]:
		return true
	default:
		return !f.SeesTask(id.Number)
	}
}

// hasSeenEnough reports whether a walk has read enoughSeen postings that the caller may see, so that
// the page may end short.
func (s *searcher) hasSeenEnough(w *walk) bool {
	lead, horizon := w.leading()
	seen := 0
	for _, rank := range lead.between("", horizon) {
		id := rank.Document(s.Scope.Org)
		if f := s.facts[id.Project]; f != nil && !s.hidden(id) && (id.ReportID == "" || f.Role() == domain.Manager) {
			if seen++; seen == enoughSeen {
				return true
			}
		}
	}
	return false
}
