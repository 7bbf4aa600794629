package store

import (
	"context"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// postings are items that say in their key alone that a document has a word: WORD#RANK. Words are
// letters and digits, so the separator sorts before any longer word.
var postings = &Kind[struct{}]{name: "posting"}

func postingsPK(org string, inTitle bool) string {
	if inTitle {
		return orgPK(org, titleWordsPart)
	}
	return orgPK(org, textWordsPart)
}

// Postings is a page of one word's postings by rank, or of those of all longer words that start with
// it, by word. They may lag.
type Postings struct {
	Org     string
	InTitle bool
	Word    string
	Limit   int

	After domain.Rank
	// PastWord selects the longer words that sort after it. It is Word for all of them.
	PastWord string
}

// Posting says that the document of a rank has a word.
type Posting struct {
	Word string
	Rank domain.Rank
}

func (p Postings) query() table.Query {
	query := table.Query{PK: postingsPK(p.Org, p.InTitle), Limit: p.Limit, Eventual: true}
	if p.PastWord != "" {
		query.Prefix, query.After = p.Word, join(p.PastWord, last)
	} else {
		query.Prefix, query.After = prefix(p.Word), join(p.Word, string(p.After))
	}
	return query
}

func (p Postings) addTo(plan *plan) { plan.queries = append(plan.queries, p.query()) }

// Read returns the page, and whether more may follow.
func (p Postings) Read(ctx context.Context, s *Session) ([]Posting, bool, error) {
	page, err := s.takePage(ctx, p.query())
	found := make([]Posting, len(page.Items))
	for i := range page.Items {
		word, rank, _ := strings.Cut(page.Items[i].SK, "#")
		found[i] = Posting{word, domain.Rank(rank)}
	}
	return found, page.More, err
}
