package search

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

const (
	// enoughSeen is how many postings of what the caller may see let a page with a hit end short.
	// Others never count, so that a short page hints at nothing hidden.
	enoughSeen = 50
	// maxUnsure is how many documents a round reads although they may lack a word.
	maxUnsure = 30
	// window is how many candidates' projects a round checks.
	window = 200
)

// searcher finds one page.
type searcher struct {
	*rest.Call
	query   domain.Query
	project string // if only in one
	limit   int

	// By project key.
	facts         map[string]*access.Facts
	hiddenReports map[string]int          // how many were read in vain
	ownTasks      map[string]map[int]bool // see narrowReports
}

type match struct {
	place
	document *domain.Document
}

// run returns the matches after a place, and whether more may follow. It goes on in rounds: postings,
// the caller's rights in their projects, and the documents. One round is nearly always enough.
func (s *searcher) run(ctx context.Context, from place) (found []match, more bool, err error) {
	walks := s.walks(from)
	s.facts, s.hiddenReports, s.ownTasks = map[string]*access.Facts{}, map[string]int{}, map[string]map[int]bool{}
	for reading, spare := walks, 0; len(walks) > 0; reading, spare = walks[:min(len(walks), 1)], min(2*spare+manyHidden, window) {
		if err := s.readPostings(ctx, reading); err != nil {
			return nil, false, err
		}
		candidates, err := s.nextCandidates(ctx, walks, s.limit+1-len(found)+spare)
		if err != nil {
			return nil, false, err
		}
		if found, err = s.check(ctx, candidates, found); err != nil || len(found) > s.limit {
			return found[:min(len(found), s.limit)], true, err
		}
		walks = slices.DeleteFunc(walks, func(w *walk) bool { return w.after == everything })
		if len(found) > 0 && len(walks) > 0 && s.hasSeenEnough(walks[0]) {
			return found, true, nil
		}
		if err := s.narrowReports(ctx); err != nil {
			return nil, false, err
		}
	}
	return found, false, nil
}

func (s *searcher) readPostings(ctx context.Context, walks []*walk) error {
	var lists []*postingList
	for _, w := range walks {
		for _, list := range slices.Concat(w.terms...) {
			if !slices.Contains(lists, list) {
				lists = append(lists, list)
			}
		}
	}
	if err := s.Store.Load(ctx, store.ForEach(lists, (*postingList).next)); err != nil {
		return err
	}
	for _, list := range lists {
		if err := list.readMore(ctx, s.Store); err != nil {
			return err
		}
	}
	return nil
}

// check reads some candidates, and adds those that match and that the caller may read.
func (s *searcher) check(ctx context.Context, candidates []candidate, found []match) ([]match, error) {
	if err := s.Store.Load(ctx, store.ForEach(candidates, func(c candidate) store.Source { return store.DocumentOf(c.id) })); err != nil {
		return nil, err
	}
	for _, c := range candidates {
		if document := s.Store.Document(c.id); document != nil && s.seesReport(c.id) && tierOf(s.query, document) == c.tier {
			found = append(found, match{c.place, document})
		}
	}
	return found, nil
}
