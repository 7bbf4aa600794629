package search

import (
	"slices"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
)

// tier is how well a document matches. The results have one tier after another.
type tier int

const (
	byKey tier = iota
	byTitle
	byText
	noMatch
)

// tierOf checks a document's present text.
func tierOf(query domain.Query, document *domain.Document) tier {
	title := domain.Searchable(document.Title)
	switch {
	case document.Keyed() && query.Names(document.Project, document.Number),
		query.SourceKey != "" && query.SourceKey == domain.Searchable(document.SourceKey):
		return byKey
	case query.Matches(title):
		return byTitle
	case query.Matches(title + " " + domain.Searchable(document.Text)):
		return byText
	default:
		return noMatch
	}
}

// walk goes through the documents that may be in one tier, by rank.
type walk struct {
	tier  tier
	terms []term
	after domain.Rank // all up to it have been dealt with
	// earlier are terms that, if a document has them all, put it in an earlier tier.
	earlier []term
}

// candidate is a document that has each term, or may have where a term has not been read so far.
type candidate struct {
	place
	walk *walk
	id   domain.DocumentID
	sure bool
}

// leading returns the term that has been read the furthest, and how far.
func (w *walk) leading() (term, domain.Rank) {
	lead := slices.MaxFunc(w.terms, func(a, b term) int { return strings.Compare(string(a.horizon()), string(b.horizon())) })
	return lead, lead.horizon()
}

// candidates returns all that are known so far, in order, and the rank up to which there are no others.
func (w *walk) candidates(org string) (found []candidate, horizon domain.Rank) {
	lead, horizon := w.leading()
	horizons := make([]domain.Rank, len(w.terms))
	for i, t := range w.terms {
		horizons[i] = t.horizon()
	}
	for _, rank := range lead.between(w.after, horizon) {
		possible, sure := true, true
		for i, t := range w.terms {
			if !t.has(rank) {
				possible, sure = possible && rank > horizons[i], false
			}
		}
		if possible && (w.earlier == nil || slices.ContainsFunc(w.earlier, func(t term) bool { return !t.has(rank) })) {
			found = append(found, candidate{place{w.tier, rank}, w, rank.Document(org), sure})
		}
	}
	return found, horizon
}

// walks returns one for each tier from a place on that can have a match.
func (s *searcher) walks(from place) (walks []*walk) {
	after := func(t tier) domain.Rank {
		if t == from.tier {
			return from.rank
		}
		return ""
	}
	if keys := s.keyTerm(after(byKey)); keys != nil && from.tier <= byKey {
		walks = append(walks, &walk{tier: byKey, terms: []term{keys}, after: after(byKey)})
	}
	lookups, whole := s.query.Lookups()
	if len(lookups) == 0 {
		return walks
	}
	// One word's list is itself the result. Of several words' lists, few may be left.
	limit := s.limit + enoughSeen
	if len(lookups) > 1 {
		limit = 400
	}
	titles, texts := &walk{tier: byTitle, after: after(byTitle)}, &walk{tier: byText, after: after(byText)}
	for _, lookup := range lookups {
		inTitle := newPostingList(s.Scope.Org, lookup, true, texts.after, limit)
		texts.terms = append(texts.terms, term{inTitle, newPostingList(s.Scope.Org, lookup, false, texts.after, limit)})
		if whole {
			texts.earlier = append(texts.earlier, term{inTitle})
		}
		if titles.after != "" {
			inTitle = newPostingList(s.Scope.Org, lookup, true, titles.after, limit)
		}
		titles.terms = append(titles.terms, term{inTitle})
	}
	if from.tier <= byTitle {
		walks = append(walks, titles)
	}
	return append(walks, texts)
}

// keyTerm has the documents whose key the query is, here or in the file that they came from, or is nil.
func (s *searcher) keyTerm(after domain.Rank) (keys term) {
	indexedUnder := func(word string) *postingList {
		return newPostingList(s.Scope.Org, domain.Lookup{Word: word}, true, after, 200)
	}
	q := s.query
	if q.SourceKey != "" {
		keys = term{indexedUnder(domain.SourceKeyWord(q.SourceKey))}
	}
	if q.Project == "" && q.Number != 0 {
		if q.Project = s.project; q.Project == "" {
			return term{indexedUnder(domain.NumberWord(q.Number))}
		}
	}
	if q.Project == "" {
		return keys
	}
	// Only one has the key now, and it goes before any that had it elsewhere.
	id := domain.DocumentID{Thread: domain.Thread{Scope: domain.Scope{Project: q.Project}, Number: q.Number}}
	return append(keys, &postingList{ranks: []domain.Rank{domain.RankOf(id, domain.LatestRankTime)}})
}
