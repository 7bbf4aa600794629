package search

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// everything is the horizon of a list that has been read to its end. It sorts after every rank.
const everything domain.Rank = "~"

// postingList is the documents that have one word in their title, or in their text, as far as they
// have been read. For a prefix it takes in all longer words too.
type postingList struct {
	after  domain.Rank      // those up to it are of no interest
	ranks  []domain.Rank    // sorted
	unread []store.Postings // the next page of each range that has more
}

func newPostingList(org string, lookup domain.Lookup, inTitle bool, after domain.Rank, limit int) *postingList {
	// Longer words are by word and not by rank, so none of them is of use until all have been passed.
	const longerLimit = 800
	list := &postingList{after: after, unread: []store.Postings{{Org: org, InTitle: inTitle, Word: lookup.Word, After: after, Limit: limit}}}
	if lookup.Prefix {
		list.unread = append(list.unread, store.Postings{Org: org, InTitle: inTitle, Word: lookup.Word, PastWord: lookup.Word, Limit: longerLimit})
	}
	return list
}

// next names the pages that readMore takes.
func (l *postingList) next() store.Source {
	return store.ForEach(l.unread, func(page store.Postings) store.Source { return page })
}

// readMore takes one more page of each range. Each is larger than the last, so that a long list
// takes few round trips.
func (l *postingList) readMore(ctx context.Context, s *store.Session) error {
	const growth, largest = 4, 8000
	pages := l.unread
	l.unread = nil
	for _, page := range pages {
		postings, more, err := page.Read(ctx, s)
		if err != nil {
			return err
		}
		for _, posting := range postings {
			if posting.Rank > l.after {
				l.ranks = append(l.ranks, posting.Rank)
			}
		}
		if !more {
			continue
		}
		last, rest := postings[len(postings)-1], page
		rest.Word, rest.PastWord, rest.After = last.Word, "", max(last.Rank, l.after)
		if page.PastWord == "" {
			rest.Limit = min(growth*page.Limit, largest)
		} else { // the rest of its last word goes on by itself, so that one common word holds up no other
			page.PastWord, page.Limit = last.Word, min(growth*page.Limit, largest)
			l.unread = append(l.unread, page)
		}
		l.unread = append(l.unread, rest)
	}
	slices.Sort(l.ranks)
	l.ranks = slices.Compact(l.ranks)
	return nil
}

// horizon returns the rank up to which the list has been read without a gap.
func (l *postingList) horizon() domain.Rank {
	horizon := everything
	for _, page := range l.unread {
		if page.PastWord != "" {
			return ""
		}
		horizon = min(horizon, page.After)
	}
	return horizon
}

// term is the lists in any of which a document has one word of the query.
type term []*postingList

func (t term) horizon() domain.Rank {
	horizon := everything
	for _, list := range t {
		horizon = min(horizon, list.horizon())
	}
	return horizon
}

func (t term) has(rank domain.Rank) bool {
	return slices.ContainsFunc(t, func(list *postingList) bool { _, found := slices.BinarySearch(list.ranks, rank); return found })
}

// between returns its ranks after one and up to another, in order.
func (t term) between(after, upTo domain.Rank) (ranks []domain.Rank) {
	for _, list := range t {
		for _, rank := range list.ranks {
			if after < rank && rank <= upTo {
				ranks = append(ranks, rank)
			}
		}
	}
	slices.Sort(ranks)
	return slices.Compact(ranks)
}
